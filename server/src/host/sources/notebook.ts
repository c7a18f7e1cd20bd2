/** An `.ipynb` file as one document, with places and changes mapped back into its JSON. */
import { cellAt, cellsAfter, joinCells, type JoinedNotebook } from "../../ide/notebook";
import { changedCharacters } from "../changes";
import { type Replacement, type Rewrite, rewriteFurther, unchanged } from "../rewrite";
import { readCells, type StoredCell } from "./notebook-json";
import { type Place, placesIn, type Source } from "./source";

interface Cell extends StoredCell {
  readonly text: string;
  placeOf(offset: number): Place;
  offsetInJson(offset: number): number;
}

interface CellRewrite extends Rewrite {
  /** From 1, counting all cells. */
  readonly cell: number;
}

export function notebookSource(uri: string, json: string): Source {
  const cells = readCells(json).map((cell): Cell => {
    const text = cell.strings.map(({ value }) => value).join("");
    return { ...cell, text, placeOf: placesIn(text), offsetInJson: offsetsInJson(json, cell) };
  });
  const joined = joinCells(uri, cells);
  const { document, places } = joined;
  const placeInJson = placesIn(json);

  const locate = (offset: number): { cell: Cell | undefined; within: number } => {
    const index = cellAt(joined, offset);
    return { cell: cells[index], within: offset - (places[index]?.start ?? 0) };
  };

  return {
    document,
    cellOf: (offset) => cellAt(joined, offset) + 1,
    placeOf(offset) {
      const { cell, within } = locate(offset);
      return cell?.placeOf(within) ?? { line: 1, column: 1 };
    },
    placeInFile(offset) {
      const { cell, within } = locate(offset);
      return placeInJson(cell?.offsetInJson(within) ?? 0);
    },
    changesFor(rewrite) {
      const parts = rewrittenCells(joined, rewrite);
      if (parts.length === 0) throw new Error("a fix would reach across cells");
      return parts.flatMap((part) => {
        const cell = cells[part.cell - 1];
        if (!cell?.strings.length) throw new Error("a fix would write into an empty cell");
        return changedCharacters(part).map((change) => changeInJson(json, cell, change));
      });
    },
  };
}

/** None if the rewrite joins or splits cells. */
function rewrittenCells(joined: JoinedNotebook, { before, after, edits }: Rewrite): CellRewrite[] {
  const whole = { document: joined.document.uri, start: 0, end: before.length };
  const texts = cellsAfter(joined, [{ span: whole, text: after }]);
  let next = 0;
  return joined.places.flatMap((place, index) => {
    const text = texts[index];
    if (place === undefined || text === undefined) return [];
    const inside: Replacement[] = [];
    for (let edit = edits[next]; edit !== undefined && edit.end <= place.end; edit = edits[++next]) {
      if (edit.start >= place.start)
        inside.push({ start: edit.start - place.start, end: edit.end - place.start, text: edit.text });
    }
    const old = before.slice(place.start, place.end);
    const known = rewriteFurther(unchanged(old), inside);
    // An edit may span cells and yet leave the breaks between them.
    const own = known.after === text ? known.edits : [{ start: 0, end: old.length, text }];
    return { cell: index + 1, before: old, after: text, edits: own };
  });
}

/** Between two strings of a list, it gives the start of the second. The cell is read at the first call. */
function offsetsInJson(json: string, { strings }: StoredCell): (offset: number) => number {
  let positions: Uint32Array | undefined;
  return (offset) => (positions ??= positionsOf(json, strings))[offset] ?? strings.at(-1)?.end ?? 0;
}

/** Where each character of the strings is written. */
function positionsOf(json: string, strings: StoredCell["strings"]): Uint32Array {
  const positions = new Uint32Array(strings.reduce((sum, { value }) => sum + value.length, 0));
  let offset = 0;
  for (const { start, end } of strings) {
    for (let at = start; at < end; at += json[at] !== "\\" ? 1 : json[at + 1] === "u" ? 6 : 2)
      positions[offset++] = at;
  }
  return positions;
}

/** In a list, each new line gets a string of its own, as Jupyter writes it. */
function changeInJson(json: string, cell: Cell, change: Replacement): Replacement {
  const lines = cell.isList ? change.text.split(/(?<=\n)/) : [change.text];
  if (cell.isList && change.text.endsWith("\n") && change.end < cell.text.length) lines.push("");
  return {
    start: cell.offsetInJson(change.start),
    end: cell.offsetInJson(change.end),
    text: lines.map((line) => JSON.stringify(line).slice(1, -1)).join(separatorOf(json, cell)),
  };
}

/** What stands between the text of two strings, quotes included. */
function separatorOf(json: string, { strings: [first, second] }: StoredCell): string {
  if (first === undefined) return "";
  if (second !== undefined) return json.slice(first.end, second.start);
  return `",${json.slice(json.lastIndexOf("[", first.start - 1) + 1, first.start)}`;
}
