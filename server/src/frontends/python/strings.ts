/** Splits, decodes and escapes Python string literals. */
import type { LiteralSegment } from "../../ir/string";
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

const ESCAPE = String.raw`\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(\r\n?|[^{}]))`;
const LINE_BREAK = String.raw`\r\n?`;
const DOUBLED_BRACE = String.raw`\{\{|\}\}`;

/** The sequences that do not stand for themselves, by the `r` and `f` in a literal's prefix. */
const SEQUENCES = {
  plain: new RegExp(`${ESCAPE}|${LINE_BREAK}`, "g"),
  f: new RegExp(`${ESCAPE}|${LINE_BREAK}|${DOUBLED_BRACE}`, "g"),
  r: new RegExp(LINE_BREAK, "g"),
  rf: new RegExp(`${LINE_BREAK}|${DOUBLED_BRACE}`, "g"),
};

/** Decodes a literal's `body`, which is at `offset`. Returns `undefined` for `\N{NAME}`, which needs Unicode's names. */
export function decodeString(
  body: string,
  prefix: string,
  offset = 0,
): Pick<LiteralSegment, "text" | "sourceMap"> | undefined {
  const [isRaw, isFormat] = [prefix.includes("r"), prefix.includes("f")];
  const sequences = isRaw ? SEQUENCES[isFormat ? "rf" : "r"] : SEQUENCES[isFormat ? "f" : "plain"];
  if (body.search(sequences) < 0) return { text: body, sourceMap: undefined };
  if (!isRaw && body.includes("\\N{")) return undefined;
  const starts: number[] = [];
  const ends: number[] = [];
  let [text, position] = ["", 0];
  const append = (decoded: string, end: number): void => {
    const isVerbatim = decoded.length === end - position;
    for (let index = 0; index < decoded.length; index++) {
      starts.push(offset + (isVerbatim ? position + index : position));
      ends.push(offset + (isVerbatim ? position + index + 1 : end));
    }
    text += decoded;
    position = end;
  };
  for (const match of body.matchAll(sequences)) {
    append(body.slice(position, match.index), match.index);
    append(decodeSequence(match), match.index + match[0].length);
  }
  append(body.slice(position), body.length);
  return { text, sourceMap: { starts, ends } };
}

function decodeSequence([sequence, octal, x, u, wide, other]: RegExpExecArray): string {
  if (!sequence.startsWith("\\")) return sequence.startsWith("\r") ? "\n" : sequence.charAt(0);
  if (other !== undefined) return other.startsWith("\r") ? "" : (SIMPLE_ESCAPES[other] ?? sequence);
  return String.fromCodePoint(octal === undefined ? parseInt(x ?? u ?? wide ?? "", 16) : parseInt(octal, 8));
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
