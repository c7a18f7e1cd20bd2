import type { CompletionContext, Insertion } from "../../frontends/frontend";
import type { CompletionItem } from "../api";
import type { Opened } from "../workspace";
import type { Candidate } from "./candidate";
import { candidatesAtCursor } from "./options";

/** Tries each reading of the half-typed text, and gathers what those that reach a Glue call can offer. */
export function complete(opened: Opened, offset: number): CompletionItem[] {
  return opened.frontend
    .completionContexts(opened.source, offset)
    .flatMap((probe) => toItems(probe, candidatesAtCursor(opened.modelOf(probe.source))));
}

/** Pairs each candidate that is valid at the probe's position with the edit that inserts it. */
export function toItems(probe: CompletionContext, candidates: readonly Candidate[]): CompletionItem[] {
  return candidates.flatMap((candidate): CompletionItem[] => {
    const insertion = write(probe, candidate);
    if (insertion === undefined) return [];
    const { label, kind, detail, documentation } = candidate;
    const { span, text: insert, suffix, inString } = insertion;
    const continues = insertion.onValue && "hasChoices" in candidate && candidate.hasChoices;
    return [
      {
        label,
        kind,
        detail,
        documentation,
        span,
        insert,
        suffix,
        inString,
        extraEdits: probe.extraEdits,
        continues,
      },
    ];
  });
}

function write(probe: CompletionContext, candidate: Candidate): Insertion | undefined {
  if (candidate.kind === "method") return { span: probe.span, text: candidate.label, onValue: false };
  return "valueKind" in candidate
    ? probe.writeKey(candidate.label, candidate.valueKind)
    : probe.writeValue(candidate.value);
}
