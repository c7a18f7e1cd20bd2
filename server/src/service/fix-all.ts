import type { Diagnostic } from "../api";
import type { Source } from "../model/frontend";
import { applyEdits, type TextEdit } from "../model/span";

/** A fix can bring another finding to light, as when a corrected type gets its options checked. */
const MAX_ROUNDS = 10;

export function fixAll(source: Source, check: (source: Source) => readonly Diagnostic[]): TextEdit[] {
  const rounds: TextEdit[][] = [];
  let { text } = source;
  while (rounds.length < MAX_ROUNDS) {
    const edits = safeEdits(check({ ...source, text }));
    if (edits.length === 0) break;
    rounds.push(edits);
    text = applyEdits(text, edits);
  }
  return rounds.length > 1 ? [difference(source, text)] : (rounds[0] ?? []);
}

/** A fix that touches what an earlier one changed waits for the next round. */
function safeEdits(diagnostics: readonly Diagnostic[]): TextEdit[] {
  const edits: TextEdit[] = [];
  let reached = -1;
  for (const fix of diagnostics.flatMap(({ fixes }) => fixes.filter(({ safe }) => safe))) {
    if (fix.edits.some(({ span }) => span.start <= reached)) continue;
    edits.push(...fix.edits);
    reached = Math.max(...fix.edits.map(({ span }) => span.end));
  }
  return edits;
}

function difference({ id, text: before }: Source, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let kept = 0;
  while (start + kept < shorter && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return {
    span: { document: id, start, end: before.length - kept },
    text: after.slice(start, after.length - kept),
  };
}
