/** What `--diff` prints. */
import path from "node:path";
import { changedCharacters } from "../../host/changes";
import type { Replacement, Rewrite } from "../../host/rewrite";
import type { Part } from "../../host/sources/source";
import { type Colors, printable } from "../terminal";
import { hunksOf } from "./hunks";

/** The document's two texts, with their secrets overwritten. */
export interface Masked {
  readonly before: string;
  readonly after: string;
}

/** A unified diff, with one pair of headings for each cell of a notebook. `mark` is the file's byte order mark. */
export function diffOf(
  file: string,
  parts: readonly Part[],
  masked: Masked,
  mark: string,
  colors: Colors,
): string {
  const lines = parts.flatMap((part) => {
    const { cell } = part;
    const hunks = hunksOf(prefixed(maskAlike(part, masked), cell === undefined ? mark : ""));
    if (hunks.length === 0) return [];
    const name = printable(file.replaceAll(path.sep, "/")) + (cell === undefined ? "" : `:cell ${cell}`);
    // Without the tab, `patch` ends a name at its first space.
    const heading = cell === undefined && name.includes(" ") ? `${name}\t` : name;
    return [
      colors.bold(`--- ${heading}`),
      colors.bold(`+++ ${heading}`),
      ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
        colors.cyan(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
        ...lines.map((line) => paint(line, colors)),
      ]),
    ];
  });
  return lines.map((line) => `${line}\n`).join("");
}

function prefixed({ before, after, edits }: Rewrite, prefix: string): Rewrite {
  const { length } = prefix;
  const moved = edits.map(({ start, end, text }) => ({ start: start + length, end: end + length, text }));
  return { before: prefix + before, after: prefix + after, edits: moved };
}

function paint(line: string, colors: Colors): string {
  const ending = line.endsWith("\r") ? "\r" : "";
  const shown = line.slice(0, line.length - ending.length).replace(/[^\t]+/g, printable);
  return (
    (line.startsWith("+") ? colors.green(shown) : line.startsWith("-") ? colors.red(shown) : shown) + ending
  );
}

/** A fix can show a value to be a secret, or hide that it is. So what either side masks, both do. */
function maskAlike(part: Part, masked: Masked): Rewrite {
  const older = masked.before.slice(part.oldStart, part.oldStart + part.before.length);
  const newer = masked.after.slice(part.newStart, part.newStart + part.after.length);
  let [before, after] = ["", ""];
  const edits: Replacement[] = [];
  const keepUntil = (end: number): void => {
    const other = newer.slice(after.length, after.length + end - before.length);
    const own = older.slice(before.length, end);
    const kept =
      own === other
        ? own
        : own.replace(/[^*]/g, (character, index: number) => (other[index] === "*" ? "*" : character));
    before += kept;
    after += kept;
  };
  for (const { start, end, text } of changedCharacters(part)) {
    keepUntil(start);
    const inserted = newer.slice(after.length, after.length + text.length);
    edits.push({ start, end, text: inserted });
    before += older.slice(start, end);
    after += inserted;
  }
  keepUntil(older.length);
  return { before, after, edits };
}
