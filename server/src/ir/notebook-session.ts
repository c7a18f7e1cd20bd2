import type { Span } from "../base/span";
import type { JobArgument } from "./job";
import type { StringValue } from "./string";

export interface Magic {
  /** The name includes its one or two percent signs. */
  readonly name: string;
  readonly nameSpan: Span;
  /** The rest of the magic's line, without quotes. */
  readonly value?: StringValue;
}

/** The session settings that a notebook's magics declare. */
export interface NotebookSession {
  readonly magics: readonly Magic[];
  /** The entries of its `%%configure` cells. */
  readonly settings: readonly JobArgument[];
  /** The syntax errors in those cells. */
  readonly syntaxErrors: readonly Span[];
}
