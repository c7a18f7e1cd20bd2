/** What `--diff` prints. */
import path from "node:path";
import { structuredPatch } from "diff";
import { changesBetween } from "../../host/changes";
import type { Source } from "../../host/sources/source";
import { type Colors, printable } from "../terminal";

/** A text, and the same with its secrets overwritten. */
export interface Masked {
  readonly text: string;
  readonly masked: string;
}

/** A unified diff, with one pair of headings for each cell of a notebook. */
export function diffOf(file: string, source: Source, before: Masked, after: Masked, colors: Colors): string {
  const [oldParts = [], newParts = []] = maskAlike(before, after).map((text) => source.partsOf(text));
  const lines = oldParts.flatMap(({ cell, text }, index) => {
    const { hunks } = structuredPatch("", "", text, newParts[index]?.text ?? text, "", "", { context: 3 });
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

function paint(line: string, colors: Colors): string {
  const ending = line.endsWith("\r") ? "\r" : "";
  const shown = line.slice(0, line.length - ending.length).replace(/[^\t]+/g, printable);
  return (
    (line.startsWith("+") ? colors.green(shown) : line.startsWith("-") ? colors.red(shown) : shown) + ending
  );
}

/** A fix can show a value to be a secret, or hide that it is. So what either side masks, both do. */
function maskAlike(before: Masked, after: Masked): [string, string] {
  let [older, newer] = ["", ""];
  const last = { start: before.text.length, end: before.text.length, text: "" };
  for (const { start, end, text } of [...changesBetween(before.text, after.text), last]) {
    const other = after.masked.slice(newer.length, newer.length + start - older.length);
    const kept = before.masked
      .slice(older.length, start)
      .replace(/[^*]/g, (character, index: number) => (other[index] === "*" ? "*" : character));
    older += kept + before.masked.slice(start, end);
    newer += kept;
    newer += after.masked.slice(newer.length, newer.length + text.length);
  }
  return [older, newer];
}
