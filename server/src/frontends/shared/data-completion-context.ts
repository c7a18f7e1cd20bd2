/** Finds the completion contexts in JSON, YAML and HCL, by replacing the word at the cursor with a marker. */
import type { Source } from "../../base/span";
import { CURSOR } from "../../ir/completion-marker";
import type { CompletionContext } from "../frontend";
import { MAX_NAME_LENGTH } from "./completion-context";
import { type InsertionTarget, keyWriter, valueWriter } from "./insertion";

/** The contexts differ only in their `source`, and the most likely one is first. */
export function dataCompletionContexts(
  { id, text }: Source,
  offset: number,
  separator: string,
): CompletionContext[] {
  const before = /(?:^|[\s{,=:])(["']?)([\w.-]*)$/.exec(
    text.slice(Math.max(0, offset - MAX_NAME_LENGTH), offset),
  );
  if (before === null) return [];
  const [, quote = "", typed = ""] = before;
  const rest = /^[\w.-]*/.exec(text.slice(offset, offset + MAX_NAME_LENGTH))?.[0] ?? "";
  const span = { document: id, start: offset - typed.length, end: offset + rest.length };
  const closed = quote !== "" && text[span.end] === quote;
  const target: InsertionTarget = {
    span,
    quote: quote || '"',
    quoting: quote === "" ? "bare" : closed ? "closed" : "unclosed",
    escape: (name) => name,
  };
  const [head, tail] = [text.slice(0, span.start - quote.length), text.slice(span.end + (closed ? 1 : 0))];
  const hasValue = /^[ \t]*[:=]/.test(tail);
  const isValue = /[:=][ \t]*$/.test(head.slice(-MAX_NAME_LENGTH));
  const word = hasValue || isValue ? `"${CURSOR}"` : `"${CURSOR}"${separator}""`;
  // In JSON, the comma on either side may still be missing.
  return [word, `${word},`, `,${word}`].map((middle) => ({
    source: { id, text: head + middle + tail },
    span,
    extraEdits: [],
    writeKey: keyWriter(target, hasValue ? undefined : separator),
    writeValue: valueWriter(target, () => undefined),
  }));
}
