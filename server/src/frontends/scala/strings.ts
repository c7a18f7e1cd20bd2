/** Decodes Scala string literals to their values, and encodes text as a literal. */
import { HOLE, matchEnd } from "../../base/text";
import type { MappedText } from "../../ir/string";
import type { StringLiteral } from "./tokens";

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r" };
const ESCAPE = /\\(?:u+([\da-fA-F]{4})|([btnfr"'\\]))/y;
const PLAIN_TEXT = /[^\\$%]*/y;
const FORMAT = /%[-#+ 0,(]*\d*(?:\.\d+)?[a-zA-Z]/y;

/** Any other interpolator may return any type. */
export function yieldsString({ prefix }: StringLiteral): boolean {
  return ["", "s", "f", "raw"].includes(prefix);
}

function hasEscapes({ prefix, quote }: StringLiteral): boolean {
  return prefix === "" ? quote === '"' : prefix !== "raw";
}

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

export function decode(source: string, literal: StringLiteral): MappedText {
  const { prefix, body, interpolations } = literal;
  const escapes = hasEscapes(literal);
  const starts: number[] = [];
  const ends: number[] = [];
  let characters = "";
  let nextHole = 0;
  for (let start = body.start; start < body.end;) {
    const plainEnd = matchEnd(PLAIN_TEXT, source.slice(0, body.end), start);
    characters += source.slice(start, plainEnd);
    while (start < plainEnd) {
      starts.push(start);
      ends.push(++start);
    }
    if (start === body.end) break;
    let character = source.charAt(start);
    let end = start + 1;
    const hole = interpolations[nextHole];
    const escape = character === "\\" && escapes ? matchAt(ESCAPE, source, start) : null;
    if (hole?.start === start) {
      character = HOLE;
      end = hole.end + (prefix === "f" ? (matchAt(FORMAT, source, hole.end)?.[0].length ?? 0) : 0);
      nextHole++;
    } else if (escape !== null) {
      const [sequence, code, letter = ""] = escape;
      character = code === undefined ? (ESCAPES[letter] ?? letter) : String.fromCharCode(parseInt(code, 16));
      end = start + sequence.length;
    } else if ((character === "$" && prefix !== "") || (character === "%" && prefix === "f")) {
      if (source[end] === "n" && character === "%") character = "\n";
      if (source[end] === source[start] || character === "\n") end++;
    }
    characters += character;
    starts.push(start);
    ends.push(end);
    start = end;
  }
  return { characters, starts, ends };
}

/** `pattern` must be global. */
export function removeMatches({ characters, starts, ends }: MappedText, pattern: RegExp): MappedText {
  const dropped = new Uint8Array(characters.length);
  for (const { index, 0: match } of characters.matchAll(pattern))
    dropped.fill(1, index, index + match.length);
  const isKept = (_: number, index: number): boolean => !dropped[index];
  return {
    characters: characters.replace(pattern, ""),
    starts: starts.filter(isKept),
    ends: ends.filter(isKept),
  };
}

export const MARGINS = /(?<=^|\n)[ \t]*\|/g;

/** Escapes text for use inside `literal`, or by default inside a plain string. */
export function encode(text: string, literal?: StringLiteral): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  if (literal === undefined) return escaped;
  const { prefix, quote } = literal;
  let result = hasEscapes(literal) ? (quote === '"' ? escaped : text.replaceAll("\\", "\\\\")) : text;
  if (prefix !== "") result = result.replaceAll("$", () => "$$");
  return prefix === "f" ? result.replaceAll("%", "%%") : result;
}

export function quoteString(text: string): string {
  return /["\\]/.test(text) && !/"""|^"|"$|[\r\n]|\\u/.test(text) ? `"""${text}"""` : `"${encode(text)}"`;
}
