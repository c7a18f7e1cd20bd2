/** The least that must be rewritten to turn one text into another. */
import { type ChangeObject, diffChars, diffLines } from "diff";

/** `end` is exclusive. */
export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Comparing takes time in the square of this. Past it, a stretch is replaced whole. */
const MAX_DIFFERENCES = 2000;

/** In order, and apart from each other. */
export function changesBetween(before: string, after: string): Replacement[] {
  return changedLines(before, after).flatMap((hunk) => {
    const parts = diffChars(before.slice(hunk.start, hunk.end), hunk.text, {
      maxEditLength: MAX_DIFFERENCES,
    });
    return parts === undefined ? hunk : replacementsOf(parts, hunk.start);
  });
}

function changedLines(before: string, after: string): Replacement[] {
  const parts = diffLines(before, after, { maxEditLength: MAX_DIFFERENCES });
  return parts === undefined ? [{ start: 0, end: before.length, text: after }] : replacementsOf(parts, 0);
}

function replacementsOf(parts: readonly ChangeObject<string>[], offset: number): Replacement[] {
  const replacements: Replacement[] = [];
  let position = offset;
  for (const { added, removed, value } of parts) {
    const end = added ? position : position + value.length;
    if (added || removed) {
      const open = replacements.at(-1)?.end === position ? replacements.pop() : undefined;
      replacements.push({
        start: open?.start ?? position,
        end,
        text: (open?.text ?? "") + (added ? value : ""),
      });
    }
    position = end;
  }
  return replacements;
}
