/** The one representation of a string in every language: characters, holes, and a source map. */
import type { Span } from "../base/span";
import { HOLE } from "../base/text";

/** A string whose text is known. */
export interface StringValue {
  readonly kind: "string";
  readonly span: Span;
  readonly text: string;
  /** Absent when no string literal spells the text, as for the name of a keyword argument. */
  readonly segments?: readonly Segment[];
  /** The string is the result of an operation, so `span` is not a literal that a fix could replace. */
  readonly computed?: boolean;
}

/** A string that has at least one hole. */
export interface PartialString {
  readonly kind: "partial";
  readonly span: Span;
  readonly segments: readonly Segment[];
  /** The known text before the first hole. */
  readonly prefix: string;
  /** The known text after the last hole. */
  readonly suffix: string;
}

/** A run of a string's text. Every span lies inside the expression that builds the string, in source order. */
export type Segment =
  | LiteralSegment
  /** The known value of the expression at `span`. */
  | { readonly kind: "computed"; readonly span: Span; readonly text: string }
  /** The unknown value, or an unknown part of the value, of the expression at `span`. */
  | { readonly kind: "hole"; readonly span: Span; readonly text?: undefined };

export interface LiteralSegment {
  readonly kind: "literal";
  readonly span: Span;
  readonly text: string;
  /** Absent when the text equals the source, with no escape sequence or removed margin. */
  readonly sourceMap: SourceMap | undefined;
  /** The offset of the whole literal. The segments of one interpolated literal share it. */
  readonly literalStart: number;
  /** The enclosing statement does not parse, so the literal may not end where it appears to. */
  readonly hasSyntaxError: boolean;
}

/** The offsets at which the source of each character starts and ends. */
export interface SourceMap {
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

/** The input of an embedded language's parser. Each expression inside the string is one `HOLE`. */
export interface MappedText extends SourceMap {
  readonly characters: string;
}

export function toMappedText(segments: readonly Segment[]): MappedText {
  const starts: number[] = [];
  const ends: number[] = [];
  let characters = "";
  for (const [position, segment] of segments.entries()) {
    const { span } = segment;
    if (segment.kind === "literal") {
      characters += segment.text;
      for (let index = 0; index < segment.text.length; index++) {
        starts.push(segment.sourceMap?.starts[index] ?? span.start + index);
        ends.push(segment.sourceMap?.ends[index] ?? span.start + index + 1);
      }
    } else if (segments[position - 1]?.span !== span) {
      characters += HOLE;
      starts.push(span.start);
      ends.push(span.end);
    }
  }
  return { characters, starts, ends };
}
