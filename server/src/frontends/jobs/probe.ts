/** Mends half-typed text in a definition, with a marker in place of the word at the cursor. */
import { CURSOR, type Source } from "../../model/frontend";
import type { Span } from "../../model/span";

export interface DefinitionProbe {
  /** Likeliest first. */
  readonly readings: readonly Source[];
  /** The word with its quotes, which a completion replaces. */
  readonly span: Span;
  readonly quote: string;
  /** A separator and a value follow the word already. */
  readonly hasValue: boolean;
}

const LONGEST_WORD = 200;

export function probeDefinition(
  { id, text }: Source,
  offset: number,
  separator: string,
): DefinitionProbe | undefined {
  const before = /(?:^|[\s{,=:])((["']?)[\w.-]*)$/.exec(
    text.slice(Math.max(0, offset - LONGEST_WORD), offset),
  );
  if (before === null) return undefined;
  const [, typed = "", quote = ""] = before;
  const after = new RegExp(`^[\\w.-]*${quote === "" ? "" : `${quote}?`}`).exec(
    text.slice(offset, offset + LONGEST_WORD),
  );
  const span = { document: id, start: offset - typed.length, end: offset + (after?.[0].length ?? 0) };
  const [head, tail] = [text.slice(0, span.start), text.slice(span.end)];
  const hasValue = /^[ \t]*[:=]/.test(tail);
  const isValue = /[:=][ \t]*$/.test(head.slice(-LONGEST_WORD));
  const word = hasValue || isValue ? `"${CURSOR}"` : `"${CURSOR}"${separator}""`;
  // In JSON, the comma on either side may be still to come.
  const readings = [word, `${word},`, `,${word}`].map((middle) => ({ id, text: head + middle + tail }));
  return { readings, span, quote: quote || '"', hasValue };
}
