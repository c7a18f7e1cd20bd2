/** A stretch of one document or notebook cell, in UTF-16 offsets. `end` is exclusive. */
export interface Span {
  readonly document: string;
  readonly start: number;
  readonly end: number;
}

/**
 * A frontend moves the spans of the statements that it keeps for the next text of a document. So a span that
 * outlives a request is `fixed`, and one that is kept beside a statement is made with `following`.
 */
export type MovableSpan = { -readonly [Field in keyof Span]: Span[Field] };

export function fixed({ document, start, end }: Span): Span {
  return { document, start, end };
}

/** A span whose ends are worked out from other spans each time, and so move with them. */
export function following(document: string, start: () => number, end: () => number): Span {
  return {
    document,
    get start(): number {
      return start();
    },
    get end(): number {
      return end();
    },
  };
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
