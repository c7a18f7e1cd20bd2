import type { Diagnostic, Document } from "../api";
import { applyEdits } from "../model/span";
import { type FixReach, fixesFor, MAX_ROUNDS } from "../service/fix-all";

export interface Fixed {
  readonly document: Document;
  /** The number of fixes that were applied. */
  readonly count: number;
  /** The findings that remain. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Applies fixes until none is left, those that other fixes bring to light included. */
export async function fixDocument(
  document: Document,
  diagnostics: readonly Diagnostic[],
  reach: FixReach,
  check: (document: Document) => Promise<readonly Diagnostic[]>,
): Promise<Fixed> {
  let state: Fixed = { document, count: 0, diagnostics };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fixes = fixesFor(state.diagnostics, reach);
    const edits = fixes.flatMap((fix) => fix.edits);
    const next = { ...document, text: applyEdits(state.document.text, edits) };
    if (next.text === state.document.text) break;
    state = { document: next, count: state.count + fixes.length, diagnostics: await check(next) };
  }
  return state;
}
