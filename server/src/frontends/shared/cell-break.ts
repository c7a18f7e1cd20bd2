/** What separates the cells of a notebook in the text that a frontend reads. Every language takes it for a statement. */
export const CODE_CELL_BREAK = "\n\npass\f\n\n";

/** Whether a cell ends at `offset`. No string or comment runs on into the next. */
export function endsCell(text: string, offset: number): boolean {
  return text.startsWith(CODE_CELL_BREAK, offset);
}
