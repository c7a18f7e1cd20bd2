/** Groups the changed lines of a rewrite into the hunks of a unified diff. */
import { changedLines, mergeAdjacent, type Rewrite } from "../../base/text-edits";

export interface Hunk {
  /** Line numbers are one-based. */
  readonly oldStart: number;
  readonly newStart: number;
  oldLines: number;
  newLines: number;
  /** Each line has its sign and no `\n`. */
  readonly lines: string[];
}

const CONTEXT_LINES = 3;

export function hunksOf(rewrite: Rewrite): Hunk[] {
  const { before } = rewrite;
  const hunks: Hunk[] = [];
  let [position, oldLine, newLine] = [0, 1, 1];
  // Merging makes a run of changed lines list all its deletions before its insertions.
  for (const { start, end, text } of mergeAdjacent(changedLines(rewrite))) {
    const unchanged = linesOf(before.slice(position, start));
    oldLine += unchanged.length;
    newLine += unchanged.length;
    let hunk = hunks.at(-1);
    if (hunk !== undefined && unchanged.length <= 2 * CONTEXT_LINES) add(hunk, " ", unchanged);
    else {
      if (hunk !== undefined) add(hunk, " ", unchanged.slice(0, CONTEXT_LINES));
      const leading = unchanged.slice(-CONTEXT_LINES);
      const [oldStart, newStart] = [oldLine - leading.length, newLine - leading.length];
      hunk = { oldStart, newStart, oldLines: 0, newLines: 0, lines: [] };
      hunks.push(hunk);
      add(hunk, " ", leading);
    }
    add(hunk, "-", linesOf(before.slice(start, end)));
    add(hunk, "+", linesOf(text));
    [position, oldLine, newLine] = [end, hunk.oldStart + hunk.oldLines, hunk.newStart + hunk.newLines];
  }
  const last = hunks.at(-1);
  if (last !== undefined) add(last, " ", linesOf(before.slice(position)).slice(0, CONTEXT_LINES));
  return hunks;
}

function add(hunk: Hunk, sign: " " | "-" | "+", lines: readonly string[]): void {
  if (sign !== "+") hunk.oldLines += lines.length;
  if (sign !== "-") hunk.newLines += lines.length;
  for (const line of lines) {
    if (line.endsWith("\n")) hunk.lines.push(sign + line.slice(0, -1));
    else hunk.lines.push(sign + line, "\\ No newline at end of file");
  }
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
