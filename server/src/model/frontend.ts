import type { Change, Literal } from "./finding";
import type { Script } from "./script";
import type { Span, TextEdit } from "./span";

/** The text of a document, or of a notebook's joined cells. */
export interface Source {
  readonly id: string;
  readonly text: string;
}

/** Stands for the half-typed name in a probe, so that it can be found wherever flow takes it. */
export const CURSOR = "__cursor__";

/** One reading of the text at the cursor, mended so that it parses. */
export interface Probe {
  /** The source with `CURSOR` written as a key or as a string. */
  readonly source: Source;
  /** The stretch of the real source that a completion replaces. */
  readonly span: Span;
  readonly extraEdits: readonly TextEdit[];
  /** A key, followed by `blank` unless it has a value already. Nothing when it can't stand here. */
  writeKey(key: string, blank: Literal): Insertion | undefined;
  writeValue(value: string | number | boolean): Insertion | undefined;
}

export interface Insertion {
  /** Split where the cursor goes. */
  readonly text: readonly [before: string, after: string];
  /** The cursor lands in a value that is still to be written. */
  readonly onValue: boolean;
}

/** All that the rest of the product knows of a language. */
export interface Frontend {
  /**
   * Reuses the work of the last parse with the same id, until that id is forgotten. The script may hold the very
   * statements of the last one, in their old order and with their spans moved. The last one is then spent.
   */
  parse(source: Source): Script;
  forget(id: string): void;
  /** Likeliest first. */
  probe(source: Source, offset: number): readonly Probe[];
  /** Nothing when the change can't be written without harm to the code around it. */
  write(change: Change, source: Source): readonly TextEdit[] | undefined;
}

/** The input is past one of the limits in docs/limits.md. The message is for the user. */
export class LimitError extends Error {}
