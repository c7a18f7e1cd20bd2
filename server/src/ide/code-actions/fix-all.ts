import { applyEdits, type Source, type TextEdit } from "../../base/span";
import type { Diagnostic, QuickFix } from "../api";

export type FixReach = "safe" | "unsafe";

/** A fix can bring another finding to light, as when a corrected type gets its options checked. */
export const MAX_ROUNDS = 10;

export function fixAll(source: Source, check: (source: Source) => readonly Diagnostic[]): TextEdit[] {
  const rounds: TextEdit[][] = [];
  let { text } = source;
  while (rounds.length < MAX_ROUNDS) {
    const edits = fixesFor(check({ ...source, text }), "safe").flatMap((fix) => fix.edits);
    if (edits.length === 0) break;
    rounds.push(edits);
    text = applyEdits(text, edits);
  }
  return rounds.length > 1 ? [difference(source, text)] : (rounds[0] ?? []);
}

/** One round's fixes. A fix that touches what an earlier one changed waits for the next round. */
export function fixesFor(diagnostics: readonly Diagnostic[], reach: FixReach): QuickFix[] {
  const chosen: QuickFix[] = [];
  let reached = -1;
  for (const fix of diagnostics.flatMap(({ fixes }) => fixes[0] ?? [])) {
    const isAllowed = fix.safe || (reach === "unsafe" && fix.manual !== true);
    if (!isAllowed || fix.edits.some(({ span }) => span.start <= reached)) continue;
    chosen.push(fix);
    reached = Math.max(reached, ...fix.edits.map(({ span }) => span.end));
  }
  return chosen;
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
