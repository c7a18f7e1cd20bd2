import type { CompletionItem } from "../api";
import { candidatesAtCursor } from "../features/completion";
import type { Opened } from "./workspace";

/** Tries each reading of the half-typed text, and answers from the first that reaches a Glue call. */
export function complete(opened: Opened, offset: number): CompletionItem[] {
  for (const probe of opened.frontend.probe(opened.source, offset)) {
    const items = candidatesAtCursor(opened.analysisOf(probe.source)).flatMap(
      (candidate): CompletionItem[] => {
        const { label, kind, detail, documentation } = candidate;
        const isKey = candidate.kind === "key";
        const insertion = isKey ? probe.writeKey(label, candidate.blank) : probe.writeValue(candidate.value);
        if (insertion === undefined) return [];
        const continues = isKey && insertion.onValue && candidate.hasChoices;
        const { span, extraEdits } = probe;
        return [{ label, kind, detail, documentation, span, extraEdits, insert: insertion.text, continues }];
      },
    );
    if (items.length > 0) return items;
  }
  return [];
}
