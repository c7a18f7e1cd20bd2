import { type Rewrite, rewriteFurther, unchanged } from "../host/rewrite";
import type { Diagnostic, Document } from "../ide/api";
import { fixesFor, type FixReach, MAX_ROUNDS } from "../ide/code-actions/fix-all";

export interface Fixed {
  readonly rewrite: Rewrite;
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
  let state: Fixed = { rewrite: unchanged(document.text), count: 0, diagnostics };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fixes = fixesFor(state.diagnostics, reach);
    const edits = fixes
      .flatMap((fix) => fix.edits)
      .map(({ span: { start, end }, text }) => ({ start, end, text }));
    const rewrite = rewriteFurther(state.rewrite, edits);
    if (rewrite.after === state.rewrite.after) break;
    const remaining = await check({ ...document, text: rewrite.after });
    state = { rewrite, count: state.count + fixes.length, diagnostics: remaining };
  }
  return state;
}
