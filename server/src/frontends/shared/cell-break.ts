/** Separates notebook cells in the text that a frontend parses. It is a valid statement in every language. */
export const CODE_CELL_BREAK = "\n\npass\f\n\n";

/** Whether a cell ends at `offset`. Strings and comments never continue into the next cell. */
export function endsCell(text: string, offset: number): boolean {
  return text.startsWith(CODE_CELL_BREAK, offset);
}
