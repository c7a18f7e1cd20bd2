import type { Source, Span, TextEdit } from "../base/span";
import type { Change } from "../ir/change";
import type { Script } from "../ir/script";

/** One reading of the text at the cursor, mended so that it parses. */
export interface CompletionContext {
  /** The source with `CURSOR` written as a key or as a string. */
  readonly source: Source;
  /** The text at the cursor that the marker replaces. */
  readonly span: Span;
  readonly extraEdits: readonly TextEdit[];
  /** A key, with its separator unless it has a value already. `undefined` when the key is not valid here. */
  writeKey(key: string, valueKind: ValueKind): Insertion | undefined;
  writeValue(value: string | boolean): Insertion | undefined;
}

/** What follows a key: a value that is written in quotes, any other expression, or nothing. */
export type ValueKind = "string" | "expression" | "none";

/** The edit that accepts a completion. It leaves the cursor at the end of `text`. */
export interface Insertion {
  /** The range to replace. It lies on one line and contains the cursor. */
  readonly span: Span;
  readonly text: string;
  /** It goes after the cursor, and closes a bracket that `text` opens and that the user never typed. */
  readonly suffix?: string;
  /** The cursor lands on a value that is still to be written. */
  readonly onValue: boolean;
  readonly inString?: EnclosingString;
}

/** The string in which an insertion leaves the cursor. */
export interface EnclosingString {
  readonly quote: string;
  /** The closing quote follows the cursor. */
  readonly closed: boolean;
}

/** Where a statement can be added: on a new line after the one that ends at `lineEnd`, or on that line if it is blank. */
export interface InsertionPoint {
  readonly lineEnd: number;
  readonly indent: string;
}

/** A syntax error in the host language. The range is that of the statement that holds it. */
export interface ParseError {
  /** `block` is a wrong indentation, or a clause that is missing or out of place. */
  readonly kind: "statement" | "block";
  readonly start: number;
  readonly end: number;
}

/** All that the rest of the product knows of a language. */
export interface Frontend {
  /** The syntax trees of unchanged statements are memoized by `source.id`, until `forget` is called with it. */
  parse(source: Source): Script;
  forget(id: string): void;
  /** In order of position, and empty for valid code. The last parse stays valid. */
  syntaxErrors(source: Source): readonly ParseError[];
  /** Likeliest first. */
  completionContexts(source: Source, offset: number): readonly CompletionContext[];
  /** The first slot at or below `offset`. `undefined` where no statement is valid. */
  insertionPointAt(source: Source, offset: number): InsertionPoint | undefined;
  /** Nothing when the change can't be written without harm to the code around it. */
  write(change: Change, source: Source): readonly TextEdit[] | undefined;
}
