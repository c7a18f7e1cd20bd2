/** A stretch of one document or notebook cell, in UTF-16 offsets. `end` is exclusive. */
export interface Span {
  readonly document: string;
  readonly start: number;
  readonly end: number;
}

export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

/** Both ends count, as a cursor at the edge of a word is still on it. */
export function touches(span: Span, document: string, offset: number): boolean {
  return span.document === document && span.start <= offset && offset <= span.end;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.document === inner.document && outer.start <= inner.start && inner.end <= outer.end;
}

export function spanId(span: Span): string {
  return `${span.start}-${span.end}@${span.document}`;
}

/** The edits must not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    result += text.slice(position, edit.span.start) + edit.text;
    position = edit.span.end;
  }
  return result + text.slice(position);
}

/** The text of a document, or of a notebook's joined cells. */
export interface Source {
  readonly id: string;
  readonly text: string;
}
