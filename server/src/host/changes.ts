/** The least that must be rewritten to turn one text into another. */
import { type ChangeObject, diffChars, diffLines } from "diff";
import { editedLines, type Replacement, type Rewrite } from "./rewrite";

/** Comparing takes time in the square of this. Past it, the known edits say where the differences are. */
const MAX_DIFFERENCES = 500;

/** In characters. Comparing them makes a string of each, so past this too the known edits are used. */
const MAX_COMPARED = 100_000;

/** Down to the character, and in order. */
export function changedCharacters(rewrite: Rewrite): Replacement[] {
  const { before, edits } = rewrite;
  const narrowed = changedLines(rewrite).map((lines) => compareCharacters(before, lines));
  return narrowed.every((changes) => changes !== undefined)
    ? narrowed.flat()
    : edits.flatMap((edit) => compareCharacters(before, edit) ?? edit);
}

/** Whole lines, in order. Where it is cheap, all the text is compared, which gives the shortest diff. */
export function changedLines(rewrite: Rewrite): Replacement[] {
  const { before, after } = rewrite;
  return (
    compareLines(before, { start: 0, end: before.length, text: after }) ??
    editedLines(rewrite).flatMap((lines) => compareLines(before, lines) ?? lines)
  );
}

function compareLines(before: string, { start, end, text }: Replacement): Replacement[] | undefined {
  const parts = diffLines(before.slice(start, end), text, { maxEditLength: MAX_DIFFERENCES });
  return parts && replacementsOf(parts, start);
}

function compareCharacters(before: string, { start, end, text }: Replacement): Replacement[] | undefined {
  if (end - start > MAX_COMPARED) return undefined;
  const parts = diffChars(before.slice(start, end), text, { maxEditLength: MAX_DIFFERENCES });
  return parts && replacementsOf(parts, start);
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
