/** Reads an `.ipynb` file as one document, and maps positions and edits back into its JSON. */
import { createLineIndex, type LineIndex, rangeAt } from "../../base/line-index";
import {
  changedCharacters,
  createRewrite,
  type Replacement,
  type Rewrite,
  shiftEdit,
} from "../../base/text-edits";
import { cellIndexAt, changedCells, joinCells, type JoinedNotebook } from "../../ide/notebook";
import { type MappedDocument, toLineColumn } from "./mapped-document";
import { readCells, type StoredCell } from "./notebook-json";

interface MappedCell extends StoredCell {
  readonly text: string;
  readonly lines: LineIndex;
  offsetInJson(offset: number): number;
}

interface CellRewrite extends Rewrite {
  readonly cellIndex: number;
}

export function mapNotebook(uri: string, json: string): MappedDocument {
  const cells = readCells(json).map((cell): MappedCell => {
    const text = cell.strings.map(({ value }) => value).join("");
    return { ...cell, text, lines: createLineIndex(text), offsetInJson: createOffsetMap(json, cell) };
  });
  const joined = joinCells(uri, cells);
  const jsonLines = createLineIndex(json);

  const locate = (offset: number): { cell: MappedCell | undefined; offsetInCell: number } => {
    const index = cellIndexAt(joined, offset);
    return { cell: cells[index], offsetInCell: offset - (joined.cellRanges[index]?.start ?? 0) };
  };
  const offsetInFile = (offset: number): number => {
    const { cell, offsetInCell } = locate(offset);
    return cell?.offsetInJson(offsetInCell) ?? 0;
  };

  return {
    document: joined.document,
    cellOf: (offset) => cellIndexAt(joined, offset) + 1,
    lineColumnAt(offset) {
      const { cell, offsetInCell } = locate(offset);
      return cell ? toLineColumn(cell.lines.positionAt(offsetInCell)) : { line: 1, column: 1 };
    },
    rangeInFile: ({ start, end }) => rangeAt(jsonLines, offsetInFile(start), offsetInFile(end)),
    offsetInFile,
    changesFor(rewrite) {
      const cellRewrites = splitByCell(joined, rewrite);
      if (cellRewrites.length === 0) throw new Error("a fix would reach across cells");
      return cellRewrites.flatMap((cellRewrite) => {
        const cell = cells[cellRewrite.cellIndex];
        if (!cell?.strings.length) throw new Error("a fix would write into an empty cell");
        return changedCharacters(cellRewrite).map((change) => changeInJson(json, cell, change));
      });
    },
  };
}

/** The result is empty if the rewrite joins or splits cells. */
function splitByCell(joined: JoinedNotebook, { before, after, edits }: Rewrite): CellRewrite[] {
  const texts = changedCells(joined, after);
  let next = 0;
  return joined.cellRanges.flatMap((range, cellIndex) => {
    const text = texts[cellIndex];
    if (range === undefined || text === undefined) return [];
    const inside: Replacement[] = [];
    for (let edit = edits[next]; edit !== undefined && edit.end <= range.end; edit = edits[++next])
      if (edit.start >= range.start) inside.push(shiftEdit(edit, -range.start));
    const old = before.slice(range.start, range.end);
    const known = createRewrite(old, inside);
    // An edit that spans cells but preserves their separators is not in `inside`.
    const cellEdits = known.after === text ? known.edits : [{ start: 0, end: old.length, text }];
    return { cellIndex, before: old, after: text, edits: cellEdits };
  });
}

/** The map is built at the first call. An offset between two strings of a list maps to the start of the second. */
function createOffsetMap(json: string, { strings }: StoredCell): (offset: number) => number {
  let offsets: Uint32Array | undefined;
  return (offset) => (offsets ??= jsonOffsetsOf(json, strings))[offset] ?? strings.at(-1)?.end ?? 0;
}

/** The offset in the JSON of each decoded character. */
function jsonOffsetsOf(json: string, strings: StoredCell["strings"]): Uint32Array {
  const offsets = new Uint32Array(strings.reduce((sum, { value }) => sum + value.length, 0));
  let index = 0;
  for (const { start, end } of strings) {
    for (let at = start; at < end; at += json[at] !== "\\" ? 1 : json[at + 1] === "u" ? 6 : 2)
      offsets[index++] = at;
  }
  return offsets;
}

/** In a list, each new line gets a string of its own, as Jupyter writes it. */
function changeInJson(json: string, cell: MappedCell, change: Replacement): Replacement {
  const lines = cell.isList ? change.text.split(/(?<=\n)/) : [change.text];
  if (cell.isList && change.text.endsWith("\n") && change.end < cell.text.length) lines.push("");
  return {
    start: cell.offsetInJson(change.start),
    end: cell.offsetInJson(change.end),
    text: lines.map((line) => JSON.stringify(line).slice(1, -1)).join(separatorOf(json, cell)),
  };
}

/** The JSON between the contents of two strings in the cell's list, including their quotes. */
function separatorOf(json: string, { strings: [first, second] }: StoredCell): string {
  if (first === undefined) return "";
  if (second !== undefined) return json.slice(first.end, second.start);
  return `",${json.slice(json.lastIndexOf("[", first.start - 1) + 1, first.start)}`;
}
