/** Lays changed lines out as a unified diff does. */
import { changedLines } from "../../host/changes";
import type { Replacement, Rewrite } from "../../host/rewrite";

export interface Hunk {
  /** Both starts count from 1. */
  readonly oldStart: number;
  readonly newStart: number;
  oldLines: number;
  newLines: number;
  /** Each with its sign, and without its `\n`. */
  readonly lines: string[];
}

/** In lines, on each side of a change. */
const CONTEXT = 3;

export function hunksOf(rewrite: Rewrite): Hunk[] {
  const { before } = rewrite;
  const hunks: Hunk[] = [];
  let [position, oldLine, newLine] = [0, 1, 1];
  for (const { start, end, text } of joinAdjacent(changedLines(rewrite))) {
    const kept = linesOf(before.slice(position, start));
    oldLine += kept.length;
    newLine += kept.length;
    let hunk = hunks.at(-1);
    if (hunk !== undefined && kept.length <= 2 * CONTEXT) add(hunk, " ", kept);
    else {
      if (hunk !== undefined) add(hunk, " ", kept.slice(0, CONTEXT));
      const lead = kept.slice(-CONTEXT);
      hunk = {
        oldStart: oldLine - lead.length,
        newStart: newLine - lead.length,
        oldLines: 0,
        newLines: 0,
        lines: [],
      };
      hunks.push(hunk);
      add(hunk, " ", lead);
    }
    add(hunk, "-", linesOf(before.slice(start, end)));
    add(hunk, "+", linesOf(text));
    [position, oldLine, newLine] = [end, hunk.oldStart + hunk.oldLines, hunk.newStart + hunk.newLines];
  }
  const last = hunks.at(-1);
  if (last !== undefined) add(last, " ", linesOf(before.slice(position)).slice(0, CONTEXT));
  return hunks;
}

/** A run of changed lines shows all that goes, then all that comes. */
function joinAdjacent(changes: readonly Replacement[]): Replacement[] {
  const runs: Replacement[] = [];
  for (const change of changes) {
    const open = runs.at(-1)?.end === change.start ? runs.pop() : undefined;
    runs.push(open ? { start: open.start, end: change.end, text: open.text + change.text } : change);
  }
  return runs;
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
