/** The fix loop of fix-all and `--fix`: applies fixes and checks the result again, until no fix is left. */
import type { Source, TextEdit } from "../../base/span";
import { changedRange, createRewrite, extendRewrite, type Rewrite } from "../../base/text-edits";
import type { Applicability } from "../../rules/diagnostic";
import type { Diagnostic, QuickFix } from "../api";

/** `unsafe` includes the safe fixes. A manual fix is never applied in bulk. */
export type FixLevel = Exclude<Applicability, "manual">;

export interface FixResult {
  readonly rewrite: Rewrite;
  /** The edits of each pass, relative to the text before that pass. */
  readonly passes: readonly (readonly TextEdit[])[];
  /** The number of fixes that were applied. */
  readonly count: number;
  /** The diagnostics that remain. */
  readonly diagnostics: readonly Diagnostic[];
}

type Check<Document> = (document: Document) => readonly Diagnostic[] | Promise<readonly Diagnostic[]>;

/** One pass is not enough, because a fix can reveal diagnostics: a corrected type gets its options checked. */
const MAX_PASSES = 10;

/** The edits that apply every safe fix. A later pass edits a text that the editor lacks, so several become one edit. */
export async function fixAll(source: Source, check: Check<Source>): Promise<readonly TextEdit[]> {
  const { rewrite, passes } = await fixDocument(source, await check(source), "safe", check);
  if (passes.length <= 1) return passes.flat();
  const { start, end, text } = changedRange(rewrite);
  return [{ span: { document: source.id, start, end }, text }];
}

export async function fixDocument<Document extends { readonly text: string }>(
  document: Document,
  diagnostics: readonly Diagnostic[],
  level: FixLevel,
  check: Check<Document>,
): Promise<FixResult> {
  let result: FixResult = { rewrite: createRewrite(document.text), passes: [], count: 0, diagnostics };
  while (result.passes.length < MAX_PASSES) {
    const fixes = fixesFor(result.diagnostics, level);
    const edits = fixes.flatMap((fix) => fix.edits);
    const rewrite = extendRewrite(result.rewrite, edits);
    if (rewrite.after === result.rewrite.after) break;
    const remaining = await check({ ...document, text: rewrite.after });
    const passes = [...result.passes, edits];
    result = { rewrite, passes, count: result.count + fixes.length, diagnostics: remaining };
  }
  return result;
}

/** Selects the fixes of one pass. A fix that starts before the end of a selected one waits for the next pass. */
export function fixesFor(diagnostics: readonly Diagnostic[], level: FixLevel): QuickFix[] {
  const selected: QuickFix[] = [];
  let lastEnd = -1;
  for (const fix of diagnostics.flatMap(({ fixes }) => fixes[0] ?? [])) {
    const isAllowed = fix.applicability === "safe" || fix.applicability === level;
    if (!isAllowed || fix.edits.some(({ span }) => span.start <= lastEnd)) continue;
    selected.push(fix);
    lastEnd = Math.max(lastEnd, ...fix.edits.map(({ span }) => span.end));
  }
  return selected;
}
