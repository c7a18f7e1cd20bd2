/** An `.ipynb` file as one document, with places and changes mapped back into its JSON. */
import { changesBetween, type Replacement } from "../changes";
import { cellAt, cellsAfter, joinCells } from "../../service/notebook";
import { readCells, type StoredCell } from "./notebook-json";
import { placesIn, type Source } from "./source";

export function notebookSource(uri: string, json: string): Source {
  const cells = readCells(json).map((cell) => {
    const text = cell.strings.map(({ value }) => value).join("");
    return { ...cell, text, placeOf: placesIn(text) };
  });
  const joined = joinCells(uri, cells);
  const { document, places } = joined;
  const placeInJson = placesIn(json);

  const locate = (offset: number): { cell: (typeof cells)[number] | undefined; within: number } => {
    const index = cellAt(joined, offset);
    return { cell: cells[index], within: offset - (places[index]?.start ?? 0) };
  };
  const textsAfter = (text: string): (string | undefined)[] =>
    cellsAfter(joined, [{ span: { document: uri, start: 0, end: document.text.length }, text }]);

  return {
    document,
    cellOf: (offset) => cellAt(joined, offset) + 1,
    placeOf(offset) {
      const { cell, within } = locate(offset);
      return cell?.placeOf(within) ?? { line: 1, column: 1 };
    },
    placeInFile(offset) {
      const { cell, within } = locate(offset);
      return placeInJson(cell ? offsetInJson(json, cell, within) : 0);
    },
    partsOf(text) {
      const texts = textsAfter(text);
      return cells.flatMap((cell, index) =>
        places[index] ? { cell: index + 1, text: texts[index] ?? cell.text } : [],
      );
    },
    changesFor(text) {
      const texts = textsAfter(text);
      if (texts.every((after) => after === undefined)) throw new Error("a fix would reach across cells");
      return cells.flatMap((cell, index) => {
        const after = texts[index];
        if (after === undefined) return [];
        if (cell.strings.length === 0) throw new Error("a fix would write into an empty cell");
        return changesBetween(cell.text, after).map((change) => changeInJson(json, cell, cell.text, change));
      });
    },
  };
}

/** Between two strings of a list, it is the start of the second. */
function offsetInJson(json: string, { strings }: StoredCell, offset: number): number {
  let rest = offset;
  for (const { value, start } of strings) {
    if (rest < value.length) {
      let position = start;
      for (; rest > 0; rest--) position += json[position] !== "\\" ? 1 : json[position + 1] === "u" ? 6 : 2;
      return position;
    }
    rest -= value.length;
  }
  return strings.at(-1)?.end ?? 0;
}

/** In a list, each new line gets a string of its own, as Jupyter writes it. */
function changeInJson(json: string, cell: StoredCell, cellText: string, change: Replacement): Replacement {
  const lines = cell.isList ? change.text.split(/(?<=\n)/) : [change.text];
  if (cell.isList && change.text.endsWith("\n") && change.end < cellText.length) lines.push("");
  return {
    start: offsetInJson(json, cell, change.start),
    end: offsetInJson(json, cell, change.end),
    text: lines.map((line) => JSON.stringify(line).slice(1, -1)).join(separatorOf(json, cell)),
  };
}

/** What stands between the text of two strings, quotes included. */
function separatorOf(json: string, { strings: [first, second] }: StoredCell): string {
  if (first === undefined) return "";
  if (second !== undefined) return json.slice(first.end, second.start);
  return `",${json.slice(json.lastIndexOf("[", first.start - 1) + 1, first.start)}`;
}
