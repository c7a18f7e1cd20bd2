/** Splits, decodes and escapes Python string literals. */
import { isQuote, quoteAt } from "./tokens";

export interface StringParts {
  /** The prefix in lowercase, such as `r`, `f` or `rb`. */
  readonly prefix: string;
  readonly quote: string;
  readonly closed: boolean;
  /** The source text between the quotes. */
  readonly body: string;
}

export function splitString(literal: string): StringParts | undefined {
  const prefix = isQuote(literal.charAt(0)) ? "" : /^[a-z]{1,2}(?=["'])/i.exec(literal)?.[0].toLowerCase();
  if (prefix === undefined) return undefined;
  const quote = quoteAt(literal, prefix.length);
  const rest = literal.slice(prefix.length + quote.length);
  const closed = rest.endsWith(quote);
  return { prefix, quote, closed, body: closed ? rest.slice(0, -quote.length) : rest };
}

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\n": "",
};

const ESCAPE =
  /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([^]))/g;

/** Returns `undefined` for a `\N{NAME}` escape, which would need a table of Unicode names. */
export function decodeString(body: string, prefix: string): string | undefined {
  let text = body.includes("\r") ? body.replace(/\r\n?/g, "\n") : body;
  if (prefix.includes("f")) text = text.replace(/([{}])\1/g, "$1");
  if (prefix.includes("r") || !text.includes("\\")) return text;
  if (text.includes("\\N{")) return undefined;
  return text.replace(
    ESCAPE,
    (escape, octal?: string, x?: string, u?: string, wide?: string, other?: string) => {
      if (other !== undefined) return SIMPLE_ESCAPES[other] ?? escape;
      return String.fromCodePoint(
        octal === undefined ? parseInt(x ?? u ?? wide ?? "", 16) : parseInt(octal, 8),
      );
    },
  );
}

/** Escapes `text` for a literal that is delimited by `quote`. */
export function escapeString(text: string, quote: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote.startsWith('"') ? escaped : escaped.replace(/\\.|'/g, (part) => SINGLE_QUOTED[part] ?? part);
}

const SINGLE_QUOTED: Readonly<Record<string, string>> = { '\\"': '"', "'": "\\'" };

/** Writes a literal with the preferred quote, or with the other quote if that avoids escapes. */
export function quoteString(text: string, preferred: string): string {
  const other = preferred === '"' ? "'" : '"';
  const quote = text.includes(preferred) && !text.includes(other) ? other : preferred;
  return quote + escapeString(text, quote) + quote;
}
