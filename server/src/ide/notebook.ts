/** Between a notebook's cells and the one document that the service sees. */
import { applyEdits, type TextEdit } from "../base/span";
import { type CellPlace, joinTexts, splitTexts } from "../frontends/notebook/cells";
import type { Document } from "./api";
import { languageOfId, SESSION_LANGUAGE } from "./languages";

export interface Cell {
  /** A cell of any language that Glue does not run, such as Markdown or SQL, is left out. */
  readonly languageId: string;
  readonly text: string;
}

export interface JoinedNotebook {
  readonly document: Document;
  /** For each cell, where it lies in the document's text. Nothing for one that is left out. */
  readonly places: readonly (CellPlace | undefined)[];
}

/** The language is that of most of the code cells. */
export function joinCells(uri: string, cells: readonly Cell[]): JoinedNotebook {
  const languages = cells.map(({ languageId }) => languageOfId(languageId));
  const count = (language: unknown): number => languages.filter((other) => other === language).length;
  const [language] = [...new Set(languages)].filter(Boolean).sort((a, b) => count(b) - count(a));
  const isCode = (index: number): boolean => language !== undefined && languages[index] === language;
  const { text, places } = joinTexts(cells.filter((_, index) => isCode(index)).map((cell) => cell.text));
  const isSession = cells.some((cell, index) => isCode(index) && cell.languageId === SESSION_LANGUAGE);
  const languageId = isSession ? SESSION_LANGUAGE : language?.ids[0];
  return {
    document: { uri, languageId, text, notebook: true },
    places: cells.map((_, index) => (isCode(index) ? places.shift() : undefined)),
  };
}

/** The cell that holds an offset, or the code cell before it. */
export function cellAt({ places }: JoinedNotebook, offset: number): number {
  return places.findLastIndex((place) => place !== undefined && place.start <= offset);
}

/** The text of each cell after edits that may reach across cells. Nothing for a cell that stays as it is. */
export function cellsAfter(
  { document, places }: JoinedNotebook,
  edits: readonly TextEdit[],
): (string | undefined)[] {
  const texts = splitTexts(applyEdits(document.text, edits));
  if (texts.length !== places.filter(Boolean).length) return places.map(() => undefined);
  return places.map((place) => {
    const text = place && texts.shift();
    return text === document.text.slice(place?.start, place?.end) ? undefined : text;
  });
}
