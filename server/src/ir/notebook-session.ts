import type { Span } from "../base/span";
import type { JobArgument } from "./job";
import type { StringValue } from "./string";

export interface Magic {
  /** With its one or two percent signs. */
  readonly name: string;
  readonly nameSpan: Span;
  /** The rest of its line, without quotes. */
  readonly value?: StringValue;
}

/** What a notebook's magics say about the session that runs it. */
export interface NotebookSession {
  readonly magics: readonly Magic[];
  /** The entries of its `%%configure` cells. */
  readonly settings: readonly JobArgument[];
  /** Where the syntax of such a cell breaks. */
  readonly syntaxErrors: readonly Span[];
}
