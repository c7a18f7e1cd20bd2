/** Reads and writes Scala's string literals. */
import type { Quoting, Range } from "./tokens";

/** Stands for an interpolation among the characters of a `Text`. */
export const HOLE = "\uFFFC";

/** The value of a string, with the place in the source of each character. */
export interface Text {
  readonly characters: string;
  readonly places: readonly Range[];
}

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r" };
const ESCAPE = /\\(?:u+([\da-fA-F]{4})|([btnfr"'\\]))/y;
const FORMAT = /%[-#+ 0,(]*\d*(?:\.\d+)?[a-zA-Z]/y;

/** Other interpolators need not give a string at all. */
export function isText({ prefix }: Quoting): boolean {
  return ["", "s", "f", "raw"].includes(prefix);
}

function hasEscapes({ prefix, quote }: Quoting): boolean {
  return prefix === "" ? quote === '"' : prefix !== "raw";
}

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

export function decode(source: string, quoting: Quoting): Text {
  const { prefix, body, holes } = quoting;
  const escapes = hasEscapes(quoting);
  const places: Range[] = [];
  let characters = "";
  let nextHole = 0;
  for (let start = body.start; start < body.end;) {
    let character = source.charAt(start);
    let end = start + 1;
    const hole = holes[nextHole];
    const escape = character === "\\" && escapes ? matchAt(ESCAPE, source, start) : null;
    if (hole?.start === start) {
      character = HOLE;
      end = hole.end + (prefix === "f" ? (matchAt(FORMAT, source, hole.end)?.[0].length ?? 0) : 0);
      nextHole++;
    } else if (escape !== null) {
      const [written, code, letter = ""] = escape;
      character = code === undefined ? (ESCAPES[letter] ?? letter) : String.fromCharCode(parseInt(code, 16));
      end = start + written.length;
    } else if ((character === "$" && prefix !== "") || (character === "%" && prefix === "f")) {
      if (source[end] === "n" && character === "%") character = "\n";
      if (source[end] === source[start] || character === "\n") end++;
    }
    characters += character;
    places.push({ start, end });
    start = end;
  }
  return { characters, places };
}

/** Leaves out what the global `pattern` matches. */
export function without({ characters, places }: Text, pattern: RegExp): Text {
  const dropped = new Uint8Array(characters.length);
  for (const { index, 0: match } of characters.matchAll(pattern))
    dropped.fill(1, index, index + match.length);
  return {
    characters: characters.replace(pattern, ""),
    places: places.filter((_, index) => !dropped[index]),
  };
}

export const MARGINS = /(?<=^|\n)[ \t]*\|/g;

/** The text as it must stand inside a string that is quoted so. Without `quoting`, a plain one. */
export function encode(text: string, quoting?: Quoting): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  if (quoting === undefined) return escaped;
  const { prefix, quote } = quoting;
  let result = hasEscapes(quoting) ? (quote === '"' ? escaped : text.replaceAll("\\", "\\\\")) : text;
  if (prefix !== "") result = result.replaceAll("$", () => "$$");
  return prefix === "f" ? result.replaceAll("%", "%%") : result;
}

export function quoteString(text: string): string {
  return /["\\]/.test(text) && !/"""|^"|"$|[\r\n]|\\u/.test(text) ? `"""${text}"""` : `"${encode(text)}"`;
}
