/** Splits Scala into tokens. What stands between braces is folded into one token. */
import { LimitError, MAX_NESTING } from "../../base/limits";
import { endsCell } from "../shared/cell-break";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** `$name` or `${…}` in a string. */
export interface Hole extends Range {
  readonly tokens: readonly Token[];
}

export interface Quoting {
  /** The interpolator: `s`, `raw`. */
  readonly prefix: string;
  readonly quote: string;
  readonly body: Range;
  readonly closed: boolean;
  readonly holes: readonly Hole[];
}

export interface Token extends Range {
  /** `other` is a character, a symbol literal, or what a repair puts in the place of a missing value. */
  readonly kind: "word" | "keyword" | "number" | "string" | "sign" | "open" | "close" | "block" | "other";
  /** Empty for a string or a block. */
  readonly text: string;
  /** Its column, if it is the first on its line. */
  readonly indent?: number;
  readonly quoting?: Quoting;
  readonly inner?: readonly Token[];
}

export interface Scanned {
  readonly tokens: readonly Token[];
  readonly comments: readonly Range[];
}

/** Those of Scala 2, which is what Glue runs. */
const KEYWORDS = new Set(
  `abstract case catch class def do else extends false final finally for forSome if implicit import lazy match new null
  object override package private protected return sealed throw trait true try type val var while with yield _`.split(
    /\s+/,
  ),
);

const SPACE = /\s*/y;
const WORD = /[\p{L}_$][\p{L}\p{N}_$]*|`[^`\r\n]+`/uy;
const NUMBER = /0[xX][\da-fA-F_]+[lL]?|(?:\d[\d_]*(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?[lLfFdD]?/y;
// The arrows are escaped: one wide character would make V8 hold the whole bundle as UTF-16.
const SIGN = /(?:[-!#%&*+:<=>?@\\^|~\u2192\u2190\u21d2]|\/(?![/*]))+/y;
const CHARACTER = /'(?:\\u[\da-fA-F]{4}|\\.|[^\\\r\n])'|'\w+/y;
const HOLE_NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;
const REST_OF_LINE = /[^\r\n]*/y;
const MAX_LOOKAHEAD = 400;
const PLAIN_ARROWS: Readonly<Record<string, string>> = { "→": "->", "←": "<-", "⇒": "=>" };

interface Scanner {
  readonly text: string;
  readonly comments: Range[];
  at: number;
}

export function scan(text: string): Scanned {
  const scanner: Scanner = { text, comments: [], at: 0 };
  return { tokens: readTokens(scanner, 0, text.length), comments: scanner.comments };
}

/** The end of a match at `from`, which is `from` itself if there is none. */
function reach(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

export function endOfLine(text: string, from: number): number {
  return reach(REST_OF_LINE, text, from);
}

/** Reads up to `limit`, or inside braces past the one that closes them. */
function readTokens(scanner: Scanner, depth: number, limit: number): Token[] {
  const { text } = scanner;
  const tokens: Token[] = [];
  let brackets = 0;
  for (;;) {
    if (depth + brackets > MAX_NESTING)
      throw new LimitError(`brackets nest more than ${String(MAX_NESTING)} deep`);
    const indent = skipBlanks(scanner, limit);
    const start = scanner.at;
    if (start >= limit) return tokens;
    scanner.at++;
    if (text[start] === "}" && depth > 0) return tokens;
    const token = readToken(scanner, start, indent, depth + brackets, limit);
    if (token.kind === "open") brackets++;
    else if (token.kind === "close" && brackets > 0) brackets--;
    tokens.push(token);
  }
}

/** Gives the column that it stops at, if it passed a line break. */
function skipBlanks(scanner: Scanner, limit: number): number | undefined {
  const { text } = scanner;
  let lineStart: number | undefined;
  for (;;) {
    const start = Math.max(Math.min(reach(SPACE, text, scanner.at), limit), scanner.at);
    for (let at = scanner.at; at < start; at++)
      if (text[at] === "\n" || text[at] === "\r") lineStart = at + 1;
    scanner.at = start;
    const second = text[start] === "/" && start < limit ? text[start + 1] : "";
    if (second !== "/" && second !== "*") return lineStart === undefined ? undefined : start - lineStart;
    scanner.at = second === "/" ? endOfLine(text, start) : endOfComment(text, start);
    scanner.comments.push({ start, end: scanner.at });
  }
}

/** Block comments nest. */
function endOfComment(text: string, start: number): number {
  const marks = /\/\*|\*\/|\n/g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark !== null; mark = marks.exec(text)) {
    if (endsCell(text, mark.index)) return mark.index;
    if (mark[0] !== "\n") depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}

function readToken(
  scanner: Scanner,
  start: number,
  indent: number | undefined,
  depth: number,
  limit: number,
): Token {
  const { text } = scanner;
  const first = text.charAt(start);
  const upTo = (kind: Token["kind"], end: number, written = text.slice(start, end)): Token => {
    scanner.at = end;
    return { kind, text: written, start, end, indent };
  };
  if (first === "(" || first === "[") return upTo("open", start + 1);
  if (first === ")" || first === "]") return upTo("close", start + 1);
  if (first === "{") {
    const inner = readTokens(scanner, depth + 1, limit);
    return { kind: "block", text: "", start, end: scanner.at, indent, inner };
  }
  const wordEnd = reach(WORD, text, start);
  const word = text.slice(start, wordEnd);
  if (KEYWORDS.has(word)) return upTo("keyword", wordEnd, word);
  if (text[wordEnd] === '"' && first !== "`") {
    const quoting = readString(scanner, word, wordEnd, depth);
    return { kind: "string", text: "", start, end: scanner.at, indent, quoting };
  }
  if (word !== "") return upTo("word", wordEnd, first === "`" ? word.slice(1, -1) : word);
  const numberEnd = reach(NUMBER, text, start);
  if (numberEnd > start) return upTo("number", numberEnd);
  const characterEnd = reach(CHARACTER, text, start);
  if (characterEnd > start) return upTo("other", characterEnd);
  const sign = text.slice(start, Math.max(reach(SIGN, text, start), start + 1));
  return upTo("sign", start + sign.length, PLAIN_ARROWS[sign] ?? sign);
}

function readString(scanner: Scanner, prefix: string, opening: number, depth: number): Quoting {
  const { text } = scanner;
  const quote = text.startsWith('"""', opening) ? '"""' : '"';
  const start = opening + quote.length;
  const holes: Hole[] = [];
  const finish = (end: number, closed: boolean): Quoting => {
    scanner.at = closed ? end + quote.length : end;
    return { prefix, quote, body: { start, end }, closed, holes };
  };
  let at = start;
  while (at < text.length) {
    const character = text[at];
    if (quote === '"' ? character === "\n" || character === "\r" : character === "\n" && endsCell(text, at))
      break;
    // Of a longer run of quotes, the last three close the string.
    if (character === '"' && (quote === '"' || (text.startsWith(quote, at) && text[at + 3] !== '"')))
      return finish(at, true);
    const hole = character === "$" && prefix !== "" ? readHole(scanner, at, quote, depth) : undefined;
    if (hole !== undefined) holes.push(hole);
    const escapes =
      character === "$" ? prefix !== "" && text[at + 1] === "$" : character === "\\" && quote === '"';
    at = hole?.end ?? at + (escapes && !/[\r\n]/.test(text.charAt(at + 1)) ? 2 : 1);
  }
  return finish(Math.min(at, text.length), false);
}

function readHole(scanner: Scanner, start: number, quote: string, depth: number): Hole | undefined {
  const { text } = scanner;
  if (text[start + 1] === "{") {
    scanner.at = start + 2;
    // Where the string's own closing quote is on this line, so is the end of the hole, even when it is half-typed.
    const ahead = text.slice(start, start + MAX_LOOKAHEAD);
    const isOnLine = quote === '"' && ahead.slice(0, endOfLine(ahead, 0)).split('"').length % 2 === 0;
    const tokens = readTokens(scanner, depth + 1, isOnLine ? endOfLine(text, start) : text.length);
    return { start, end: scanner.at, tokens };
  }
  const end = reach(HOLE_NAME, text, start + 1);
  const name: Token = { kind: "word", text: text.slice(start + 1, end), start: start + 1, end };
  return name.text === "" ? undefined : { start, end, tokens: [name] };
}

/** Whether it is this keyword, sign or bracket. */
export function is(token: Token | undefined, ...texts: readonly string[]): boolean {
  return token !== undefined && token.kind !== "word" && texts.includes(token.text);
}

export function endsValue(token: Token | undefined): boolean {
  if (token?.kind === "keyword") return is(token, "true", "false", "null", "_");
  return token !== undefined && token.kind !== "sign" && token.kind !== "open";
}

/** Every token, those in blocks too, in the order of the text. */
export function flatten(tokens: readonly Token[], into: Token[] = []): Token[] {
  for (const token of tokens) {
    into.push(token);
    if (token.inner !== undefined) flatten(token.inner, into);
  }
  return into;
}

/** The innermost list of tokens around an offset, and the string whose own text holds the offset, if one does. */
export function tokensAround(
  tokens: readonly Token[],
  offset: number,
): { readonly tokens: readonly Token[]; readonly string?: Token } {
  const token = tokens.findLast(({ start }) => start < offset);
  if (token?.inner !== undefined) {
    const isUnclosed = token.end === (token.inner.at(-1)?.end ?? token.start + 1);
    return offset < token.end || isUnclosed ? tokensAround(token.inner, offset) : { tokens };
  }
  if (token?.quoting === undefined) return { tokens };
  const { body, holes } = token.quoting;
  const hole = holes.find(({ start, end }) => start < offset && offset < end);
  if (hole !== undefined) return tokensAround(hole.tokens, offset);
  return body.start <= offset && offset <= body.end ? { tokens, string: token } : { tokens };
}
