import type { CompletionItem } from "../api";
import { candidatesAtCursor, type Candidate } from "../features/completion";
import type { Insertion, Probe } from "../model/frontend";
import type { Opened } from "./workspace";

/** Tries each reading of the half-typed text, and gathers what those that reach a Glue call can offer. */
export function complete(opened: Opened, offset: number): CompletionItem[] {
  return opened.frontend.probe(opened.source, offset).flatMap((probe) =>
    candidatesAtCursor(opened.analysisOf(probe.source)).flatMap((candidate): CompletionItem[] => {
      const insertion = write(probe, candidate);
      if (insertion === undefined) return [];
      const { label, kind, detail, documentation } = candidate;
      const continues = insertion.onValue && "hasChoices" in candidate && candidate.hasChoices;
      const { span, extraEdits } = probe;
      return [{ label, kind, detail, documentation, span, extraEdits, insert: insertion.text, continues }];
    }),
  );
}

function write(probe: Probe, candidate: Candidate): Insertion | undefined {
  if (candidate.kind === "method") return { text: [candidate.label, ""], onValue: false };
  return "blank" in candidate
    ? probe.writeKey(candidate.label, candidate.blank)
    : probe.writeValue(candidate.value);
}
