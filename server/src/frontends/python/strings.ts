/** Splits, decodes and escapes Python string literals. */
import { type MappedText, MappedTextBuilder, replaceMatches } from "../../ir/string";
import { isQuote, quoteAt } from "./tokens";

export interface StringParts {
  readonly prefix: string;
  readonly quote: string;
  /** The source text between the quotes. */
  readonly body: string;
}

export function splitString(literal: string): StringParts {
  const prefix = prefixAt(literal, 0);
  const quote = quoteAt(literal, prefix.length);
  const rest = literal.slice(prefix.length + quote.length);
  return { prefix, quote, body: rest.endsWith(quote) ? rest.slice(0, -quote.length) : rest };
}

/** The prefix of the literal at `start` in lowercase, such as `r`, `f` or `rb`. */
export function prefixAt(text: string, start: number): string {
  if (isQuote(text.charAt(start))) return "";
  return text.slice(start, start + (isQuote(text.charAt(start + 1)) ? 1 : 2)).toLowerCase();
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

/** Whether a literal's `body` is its own value. Most are, and so need neither decoding nor a source map. */
export function isVerbatim(body: string, prefix: string): boolean {
  const hasBraces = prefix !== "" && (body.includes("{") || body.includes("}"));
  return !hasBraces && !body.includes("\\") && !body.includes("\r");
}

/** Decodes a literal's `body`, which is at `offset`. Returns `undefined` for `\N{NAME}`, which needs Unicode's names. */
export function decodeString(body: string, prefix: string, offset = 0): MappedText | undefined {
  const [isRaw, isFormat] = [prefix.includes("r"), prefix.includes("f")];
  if (!isRaw && body.includes("\\N{")) return undefined;
  const sequences = isRaw ? SEQUENCES[isFormat ? "rf" : "r"] : SEQUENCES[isFormat ? "f" : "plain"];
  const source = new MappedTextBuilder().append(body, offset, offset + body.length);
  return replaceMatches(source, sequences, decodeSequence);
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
