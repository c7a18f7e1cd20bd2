/** An error-tolerant parser for JSON inside a string: segments in, an IR map with source spans and the first error out. */
import { MAX_NESTING } from "../base/limits";
import type { Span } from "../base/span";
import { HOLE, matchEnd } from "../base/text";
import type { Container, Expression, Item } from "../ir/script";
import { type LiteralSegment, type MappedText, type Segment, toMappedText } from "../ir/string";
import { stringExpression } from "../ir/string-expressions";

export interface ParsedJson {
  /** After a syntax error the map is partial: it has the entries before the error. */
  readonly value: Expression;
  readonly error: JsonError | undefined;
}

export interface JsonError {
  readonly span: Span;
  readonly message: string;
}

interface Parser {
  readonly text: MappedText;
  readonly document: string;
  /** Fixes can add and remove entries only if the JSON is in a single literal. */
  readonly editable: boolean;
  offset: number;
  failed: boolean;
  error: JsonError | undefined;
  /** The end of the latest hole outside quotes. Its value may include commas and brackets. */
  afterHole: number | undefined;
}

/** An interpolation, or a placeholder for a template engine or a person to fill in. */
const PLACEHOLDER = String.raw`${HOLE}|\$\{[^{}\n]*\}|\{\{[^{}\n]*\}\}|<[^<>\n]+>|\.\.\.|__\w+__`;
const BARE_HOLE = new RegExp(String.raw`[\w.-]{0,40}(?:(?:${PLACEHOLDER})[\w.-]*)+`, "y");
const SCALAR = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?)(?![\w.])/y;
/** A string whose quotes are interpolated: `${quote}s3://bucket/${quote}`. */
const QUOTED_BY_HOLES = new RegExp(String.raw`${HOLE}[^"{}[\],\s${HOLE}]+${HOLE}(?=\s*[,\]}])`, "y");
const ESCAPE = new RegExp(String.raw`\\(?:["\\/bfnrt]|u[\da-fA-F]{4}|u?[\da-fA-F]*${HOLE})`, "y");
const STRING_TEXT = /[ !#-[\]-\uffff]*/y;
const SPACE = /[ \t\r\n]*/y;
const UNEXPECTED_TOKEN = /[\w.]+|[^]/y;

export function looksLikeJson(characters: string): boolean {
  return /^\s*\{/.test(characters) && !/^\s*\{\{/.test(characters);
}

/** Returns `undefined` unless the string starts like a JSON object. */
export function parseJsonObject(segments: readonly Segment[]): ParsedJson | undefined {
  const [first] = segments;
  if (first?.kind !== "literal" || !looksLikeJson(first.text)) return undefined;
  const text = toMappedText(segments);
  const { document } = first.span;
  const editable = isOneLiteral(segments);
  const parser: Parser = {
    text,
    document,
    editable,
    offset: 0,
    failed: false,
    error: undefined,
    afterHole: undefined,
  };
  const value = parseValue(parser, 0);
  if (peek(parser) !== "" && parser.afterHole === undefined && consume(parser, BARE_HOLE) === undefined)
    fail(parser, "Unexpected text after the closing brace.");
  const isReliable = segments.every((segment) => segment.kind !== "literal" || !segment.hasSyntaxError);
  return { value, error: isReliable ? parser.error : undefined };
}

function isOneLiteral(segments: readonly Segment[]): boolean {
  const [first, last] = [segments[0], segments.at(-1)];
  return first?.kind === "literal" && last?.kind === "literal" && first.literalStart === last.literalStart;
}

function opaque(span: Span): Expression {
  return { kind: "opaque", span, parts: [] };
}

function consume(parser: Parser, pattern: RegExp): string | undefined {
  pattern.lastIndex = parser.offset;
  const found = pattern.exec(parser.text.characters)?.[0];
  parser.offset += found?.length ?? 0;
  return found;
}

/** Skips whitespace and returns the next character. */
function peek(parser: Parser): string {
  parser.offset = matchEnd(SPACE, parser.text.characters, parser.offset);
  return parser.text.characters.charAt(parser.offset);
}

function spanFrom({ text: { starts, ends }, document, offset }: Parser, from: number, to = offset): Span {
  const start = starts[from] ?? ends.at(-1) ?? 0;
  return { document, start, end: Math.max(ends[to - 1] ?? 0, start) };
}

/** Stops parsing and records the error, unless a hole may explain it. Messages never quote text, which may be secret. */
function fail(parser: Parser, message: string | undefined, from?: number): void {
  if (parser.failed) return;
  parser.failed = true;
  const { characters } = parser.text;
  const start = from ?? parser.offset;
  const found = characters.charAt(start);
  const hasHole = parser.afterHole !== undefined;
  const followsHole = hasHole && characters.slice(parser.afterHole, start).trim() === "";
  // Before Scala 2.13 a Unicode escape is also decoded between triple quotes, so it may be the missing character.
  if (/^\\u[\da-fA-F]{4}/.test(characters.slice(start, start + 6))) return;
  if (message === undefined || followsHole || found === HOLE || (hasHole && /^[\]}]?$/.test(found))) return;
  // An interpolation may supply the quote that the text lacks.
  if (characters.includes(HOLE) && (characters.replace(/\\./g, "").match(/"/g)?.length ?? 0) % 2 === 1)
    return;
  parser.offset = start;
  consume(parser, UNEXPECTED_TOKEN);
  const hint =
    found === "'" ? " JSON requires double quotes." : found === "|" ? " Is stripMargin missing?" : "";
  parser.error = { span: spanFrom(parser, start), message: message + hint };
}

function consumeHole(parser: Parser): boolean {
  if ((consume(parser, QUOTED_BY_HOLES) ?? consume(parser, BARE_HOLE)) === undefined) return false;
  parser.afterHole = parser.offset;
  return true;
}

function parseValue(parser: Parser, depth: number): Expression {
  const first = peek(parser);
  const from = parser.offset;
  if (first === '"') return parseString(parser);
  if (consumeHole(parser)) return opaque(spanFrom(parser, from));
  if (depth > MAX_NESTING) fail(parser, undefined);
  else if (first === "{" || first === "[") return parseCollection(parser, first === "{" ? "}" : "]", depth);
  const scalar = consume(parser, SCALAR);
  const span = spanFrom(parser, from);
  if (scalar === "null") return { kind: "null", span };
  if (scalar === "true" || scalar === "false") return { kind: "boolean", span, value: scalar === "true" };
  if (scalar !== undefined) return { kind: "number", span, value: Number(scalar) };
  // An unexpected end of input is reported at the unclosed bracket.
  if (first !== "") fail(parser, "Expected a value. A string needs double quotes.");
  return opaque(span);
}

function parseString(parser: Parser): Expression {
  const { characters } = parser.text;
  const from = parser.offset++;
  while (!parser.failed && characters[parser.offset] !== '"') {
    const character = characters.charAt(parser.offset);
    if (character < " ") {
      const what = character === "\t" ? "A tab" : "A control character";
      const endsLine = /^[\r\n]?$/.test(character);
      fail(parser, endsLine ? "Unterminated string." : `${what} in a string must be escaped.`, from);
    } else if (character !== "\\") parser.offset = matchEnd(STRING_TEXT, characters, parser.offset);
    else if (consume(parser, ESCAPE) === undefined)
      fail(parser, "Invalid escape sequence. Double the backslash.");
  }
  if (parser.failed) return opaque(spanFrom(parser, from));
  const runs = characters.slice(from + 1, parser.offset++).split(HOLE);
  const parts: (LiteralSegment | Expression)[] = [];
  let start = from + 1;
  for (const run of runs) {
    if (parts.length > 0) parts.push(opaque(spanFrom(parser, start - 1, start)));
    parts.push(decodeRun(parser, run, start, from) ?? opaque(spanFrom(parser, start, start + run.length)));
    start += run.length + 1;
  }
  return stringExpression(spanFrom(parser, from), parts);
}

/** Decodes the text at `start` in the string that opens at `quote`. Returns `undefined` if a hole splits an escape. */
function decodeRun(parser: Parser, run: string, start: number, quote: number): LiteralSegment | undefined {
  let text = run;
  let [starts, ends] = [
    parser.text.starts.slice(start, start + run.length),
    parser.text.ends.slice(start, start + run.length),
  ];
  if (run.includes("\\")) {
    try {
      text = String(JSON.parse(`"${run}"`));
    } catch {
      return undefined;
    }
    const matches = [...run.matchAll(/\\u.{4}|\\.|[^]/g)];
    [starts, ends] = [
      matches.map(({ index }) => starts[index] ?? 0),
      matches.map(({ index, 0: match }) => ends[index + match.length - 1] ?? 0),
    ];
  }
  const span = spanFrom(parser, start, start + run.length);
  const literalStart = parser.text.starts[quote] ?? 0;
  return { kind: "literal", span, text, sourceMap: { starts, ends }, literalStart, hasSyntaxError: false };
}

function parseCollection(parser: Parser, closer: "}" | "]", depth: number): Expression {
  const from = parser.offset++;
  const items: Item[] = [];
  let isComplete = true;
  let comma: number | undefined;
  while (!parser.failed && peek(parser) !== closer) {
    const start = parser.offset;
    const expectsItem = items.length === 0 || comma !== undefined;
    const followsHole =
      parser.afterHole !== undefined && parser.text.characters.slice(parser.afterHole, start).trim() === "";
    if (peek(parser) === "") {
      fail(parser, parser.afterHole === undefined ? `Expected a closing ${closer}.` : undefined, from);
    } else if (consumeHole(parser)) {
      // The hole may expand to any number of items, or to a key.
      isComplete = false;
      if (peek(parser) === ":") skipValue(parser, depth);
    } else if (!expectsItem && !followsHole) {
      fail(parser, `Expected a comma or ${closer}.`);
    } else {
      isComplete &&= expectsItem;
      const item = closer === "}" ? parseEntry(parser, depth) : parseItem(parser, depth);
      if (item !== undefined) items.push(item);
    }
    comma = peek(parser) === "," ? parser.offset++ : undefined;
  }
  if (comma !== undefined) fail(parser, "Trailing commas are not allowed.", comma);
  if (!parser.failed) parser.offset++;
  isComplete &&= !parser.failed;

  const span = spanFrom(parser, from);
  const form = closer === "}" ? "pairs" : "items";
  const container: Container | undefined =
    isComplete && parser.editable
      ? { form, span, items: items.map((item) => item.span), hasSyntaxError: false }
      : undefined;
  if (!isComplete)
    items.push({ kind: closer === "}" ? "spreadMap" : "spreadList", span, value: opaque(span) });
  return closer === "}"
    ? { kind: "map", span, items, container }
    : { kind: "list", shape: "list", span, items, container };
}

function skipValue(parser: Parser, depth: number): void {
  parser.offset++;
  parseValue(parser, depth + 1);
}

function parseItem(parser: Parser, depth: number): Item {
  const value = parseValue(parser, depth + 1);
  return { kind: "plain", span: value.span, value };
}

function parseEntry(parser: Parser, depth: number): Item | undefined {
  const from = parser.offset;
  if (peek(parser) !== '"') fail(parser, "Expected a key in double quotes.");
  const key = parser.failed ? undefined : parseString(parser);
  if (key === undefined || peek(parser) === "") return undefined;
  if (peek(parser) !== ":") fail(parser, "Expected a colon after the key.");
  if (parser.failed) return undefined;
  parser.offset++;
  const value = parseValue(parser, depth + 1);
  return { kind: "keyed", span: spanFrom(parser, from), key, value };
}
