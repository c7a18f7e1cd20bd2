/** Reads and writes Python's string literals. */
import { quoteAt } from "./tokens";

export interface StringParts {
  /** In lower case: `r`, `f`, `rb`. */
  readonly prefix: string;
  readonly quote: string;
  readonly closed: boolean;
  /** What stands between the quotes, as written. */
  readonly body: string;
}

export function splitString(literal: string): StringParts | undefined {
  const prefix = /^[a-z]{0,2}(?=["'])/i.exec(literal)?.[0];
  if (prefix === undefined) return undefined;
  const quote = quoteAt(literal, prefix.length);
  const rest = literal.slice(prefix.length + quote.length);
  const closed = rest.endsWith(quote);
  return { prefix: prefix.toLowerCase(), quote, closed, body: closed ? rest.slice(0, -quote.length) : rest };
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

/** Nothing for text with a `\N{NAME}` escape, as we carry no table of names. */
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

/** The text as it must stand between two of `quote`. */
export function escapeString(text: string, quote: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote.startsWith('"') ? escaped : escaped.replace(/\\.|'/g, (part) => SINGLE_QUOTED[part] ?? part);
}

const SINGLE_QUOTED: Readonly<Record<string, string>> = { '\\"': '"', "'": "\\'" };

/** Takes the other quote when that saves escapes. */
export function quoteString(text: string, preferred: string): string {
  const other = preferred === '"' ? "'" : '"';
  const quote = text.includes(preferred) && !text.includes(other) ? other : preferred;
  return quote + escapeString(text, quote) + quote;
}
