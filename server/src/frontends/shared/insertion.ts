/**
 * Writes the text that a completion inserts, in every language.
 *
 * An editor types over a closing quote or bracket only if it auto-closed that character itself. So an insertion always
 * leaves the cursor at its end, and never adds or replaces a closer after the cursor: the result is what the user
 * would have after typing the same characters.
 */
import type { Span } from "../../base/span";
import type { CompletionContext, Insertion } from "../frontend";

/** The word or string at the cursor. */
export interface InsertionTarget {
  /** The typed name, without its quotes. */
  readonly span: Span;
  /** The string's quote, or the quote to insert around a bare word. */
  readonly quote: string;
  readonly quoting: "bare" | "unclosed" | "closed";
  /** Escapes text for a string with this quote. */
  escape(text: string): string;
}

export function insertString(target: InsertionTarget, text: string): Insertion {
  const { span, quote, quoting } = target;
  if (quoting === "bare") return { span, text: quote + target.escape(text) + quote, onValue: false };
  const inString = { quote, closed: quoting === "closed" };
  return { span, text: target.escape(text), onValue: false, inString };
}

/** Writes a value as a string, except that a boolean outside quotes is written by `formatBoolean`. */
export function valueWriter(
  target: InsertionTarget,
  formatBoolean: (value: boolean) => string | undefined,
): CompletionContext["writeValue"] {
  return (value) => {
    const text = typeof value === "boolean" && target.quoting === "bare" ? formatBoolean(value) : undefined;
    if (text === undefined) return insertString(target, String(value));
    return { span: target.span, text, onValue: false };
  };
}

/** Writes a quoted key and its `separator`, which is `undefined` when a value follows already. */
export function keyWriter(
  target: InsertionTarget,
  separator: string | undefined,
): CompletionContext["writeKey"] {
  const { span, quote, quoting } = target;
  return (key, valueKind) => {
    if (separator === undefined) return insertString(target, key);
    const text = (quoting === "bare" ? quote : "") + target.escape(key) + quote + separator;
    // The closing quote of the key, which the editor tracks, becomes that of the value.
    if (valueKind === "string" && quoting !== "bare")
      return { span, text: text + quote, onValue: true, inString: { quote, closed: quoting === "closed" } };
    const end = span.end + (quoting === "closed" ? quote.length : 0);
    return { span: { ...span, end }, text, onValue: true };
  };
}

/** Writes an unquoted name and its `separator`, which is `undefined` when a value follows already. */
export function insertKeyword(span: Span, name: string, separator: string | undefined): Insertion {
  return { span, text: name + (separator ?? ""), onValue: separator !== undefined };
}
