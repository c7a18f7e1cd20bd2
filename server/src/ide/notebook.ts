/** Joins a notebook's code cells into the one document that the service analyzes, and splits edited text again. */
import type { OffsetRange } from "../base/span";
import { joinTexts, splitTexts } from "../frontends/notebook/cells";
import type { Document } from "./api";
import { languageOfId, SESSION_LANGUAGE } from "./languages";

export interface CellContent {
  /** A cell in a language that Glue does not run, such as Markdown or SQL, is omitted from the document. */
  readonly languageId: string;
  readonly text: string;
}

export interface JoinedNotebook {
  readonly document: Document;
  /** Each cell's range in the document, or `undefined` for an omitted cell. */
  readonly cellRanges: readonly (OffsetRange | undefined)[];
}

/** The document takes the language of the majority of the code cells. */
export function joinCells(uri: string, cells: readonly CellContent[]): JoinedNotebook {
  const languages = cells.map(({ languageId }) => languageOfId(languageId));
  const count = (language: unknown): number => languages.filter((other) => other === language).length;
  const [language] = [...new Set(languages)].filter(Boolean).sort((a, b) => count(b) - count(a));
  const isCode = (index: number): boolean => language !== undefined && languages[index] === language;
  const { text, ranges } = joinTexts(cells.filter((_, index) => isCode(index)).map((cell) => cell.text));
  const isSession = cells.some((cell, index) => isCode(index) && cell.languageId === SESSION_LANGUAGE);
  const languageId = isSession ? SESSION_LANGUAGE : language?.ids[0];
  return {
    document: { uri, languageId, text, notebook: true },
    cellRanges: cells.map((_, index) => (isCode(index) ? ranges.shift() : undefined)),
  };
}

/** The index of the cell that contains an offset, or of the code cell before it. */
export function cellIndexAt({ cellRanges }: JoinedNotebook, offset: number): number {
  return cellRanges.findLastIndex((range) => range !== undefined && range.start <= offset);
}

/** Each cell's new text, or `undefined` if it is unchanged. No cell changes if `edited` joins or splits cells. */
export function changedCells(
  { document, cellRanges }: JoinedNotebook,
  edited: string,
): (string | undefined)[] {
  const texts = splitTexts(edited);
  if (texts.length !== cellRanges.filter(Boolean).length) return cellRanges.map(() => undefined);
  return cellRanges.map((range) => {
    const text = range && texts.shift();
    return text === document.text.slice(range?.start, range?.end) ? undefined : text;
  });
}
