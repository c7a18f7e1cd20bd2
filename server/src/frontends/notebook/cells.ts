/** A notebook's code cells as one text, so that all else can treat it as one script. */

/** As long as `CODE_CELL_BREAK`, which replaces it for the parser. Its control character is in no cell's text. */
export const CELL_BREAK = "\n\npass\u001e\n\n";

export interface CellPlace {
  readonly start: number;
  readonly end: number;
}

export function joinTexts(texts: readonly string[]): { text: string; places: CellPlace[] } {
  let start = 0;
  const places = texts.map(({ length }) => {
    const place = { start, end: start + length };
    start = place.end + CELL_BREAK.length;
    return place;
  });
  return { text: texts.join(CELL_BREAK), places };
}

export function splitTexts(text: string): string[] {
  return text.split(CELL_BREAK);
}

export function cellAt(text: string, offset: number): CellPlace {
  return joinTexts(splitTexts(text)).places.findLast(({ start }) => start <= offset) ?? { start: 0, end: 0 };
}
