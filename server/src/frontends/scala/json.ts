/** Reads the JSON in a string as a map whose spans are those of the source. */
import { MAX_NESTING } from "../../base/limits";
import type { Span } from "../../base/span";
import type { Container, Expression, Item, JsonError } from "../../ir/script";
import { HOLE, type Text } from "./strings";
import { opaque } from "./unit";

interface Reader {
  readonly text: Text;
  readonly document: string;
  /** Entries can be added and removed, as all of it stands in one literal. */
  readonly editable: boolean;
  at: number;
  stopped: boolean;
  fault?: JsonError;
  /** Where the latest interpolation outside quotes ends. It may bring commas and brackets along. */
  afterHole?: number;
}

/** An interpolation, or what a template or the reader is to fill in. */
const BLANK = String.raw`${HOLE}|\$\{[^{}\n]*\}|\{\{[^{}\n]*\}\}|<[^<>\n]+>|\.\.\.|__\w+__`;
const BARE_HOLE = new RegExp(String.raw`[\w.-]{0,40}(?:(?:${BLANK})[\w.-]*)+`, "y");
const SCALAR = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?)(?![\w.])/y;
/** `${quote}s3://bucket/${quote}`. */
const QUOTED_BY_HOLES = new RegExp(String.raw`${HOLE}[^"{}[\],\s${HOLE}]+${HOLE}(?=\s*[,\]}])`, "y");
const ESCAPE = new RegExp(String.raw`\\(?:["\\/bfnrt]|u[\da-fA-F]{4}|u?[\da-fA-F]*${HOLE})`, "y");
const SPACE = /[ \t\r\n]*/y;
const OFFENDER = /[\w.]+|[^]/y;

export function looksLikeJson(characters: string): boolean {
  return /^\s*\{/.test(characters) && !/^\s*\{\{/.test(characters);
}

/** After a fault the map holds what came before it, and may hold more. */
export function readJson(
  text: Text,
  document: string,
  editable: boolean,
): { reading: Expression; fault?: JsonError } {
  const reader: Reader = { text, document, editable, at: 0, stopped: false };
  take(reader, SPACE);
  const reading = readValue(reader, 0);
  if (next(reader) !== "" && reader.afterHole === undefined && take(reader, BARE_HOLE) === undefined)
    stop(reader, "Nothing may follow the closing brace.");
  return { reading, fault: reader.fault };
}

function take(reader: Reader, pattern: RegExp): string | undefined {
  pattern.lastIndex = reader.at;
  const found = pattern.exec(reader.text.characters)?.[0];
  reader.at += found?.length ?? 0;
  return found;
}

/** The next character that is not blank. */
function next(reader: Reader): string {
  take(reader, SPACE);
  return reader.text.characters.charAt(reader.at);
}

function spanFrom({ text: { places }, document, at }: Reader, from: number): Span {
  const start = places[from]?.start ?? places.at(-1)?.end ?? 0;
  return { document, start, end: Math.max(places[at - 1]?.end ?? 0, start) };
}

/** The problem never repeats the text, which may be a secret. */
function stop(reader: Reader, problem: string | undefined, from?: number): void {
  if (reader.stopped) return;
  reader.stopped = true;
  const { characters } = reader.text;
  const start = from ?? reader.at;
  const found = characters.charAt(start);
  const hasHole = reader.afterHole !== undefined;
  const followsHole = hasHole && characters.slice(reader.afterHole, start).trim() === "";
  // Before Scala 2.13 a Unicode escape counts between triple quotes too, so it may be the missing character.
  if (/^\\u[\da-fA-F]{4}/.test(characters.slice(start, start + 6))) return;
  if (problem === undefined || followsHole || found === HOLE || (hasHole && /^[\]}]?$/.test(found))) return;
  // An interpolation may supply the quote that the text lacks.
  if (characters.includes(HOLE) && (characters.replace(/\\./g, "").match(/"/g)?.length ?? 0) % 2 === 1)
    return;
  reader.at = start;
  take(reader, OFFENDER);
  const hint = found === "'" ? " JSON takes double quotes." : found === "|" ? " Is stripMargin missing?" : "";
  reader.fault = { span: spanFrom(reader, start), problem: problem + hint };
}

function takeHole(reader: Reader): boolean {
  if ((take(reader, QUOTED_BY_HOLES) ?? take(reader, BARE_HOLE)) === undefined) return false;
  reader.afterHole = reader.at;
  return true;
}

function readValue(reader: Reader, depth: number): Expression {
  const first = next(reader);
  const from = reader.at;
  if (first === '"') return readString(reader);
  if (takeHole(reader)) return opaque(spanFrom(reader, from));
  if (depth > MAX_NESTING) stop(reader, undefined);
  else if (first === "{" || first === "[") return readBrackets(reader, first === "{" ? "}" : "]", depth);
  const scalar = take(reader, SCALAR);
  const span = spanFrom(reader, from);
  if (scalar === "null") return { kind: "null", span };
  if (scalar === "true" || scalar === "false") return { kind: "boolean", span, value: scalar === "true" };
  if (scalar !== undefined) return { kind: "number", span, value: Number(scalar) };
  // An end that comes too soon is reported on the bracket that is open.
  if (first !== "") stop(reader, "A value must stand here, and text needs double quotes.");
  return opaque(span);
}

function readString(reader: Reader): Expression {
  const { characters } = reader.text;
  const from = reader.at++;
  while (!reader.stopped && characters[reader.at] !== '"') {
    const character = characters.charAt(reader.at);
    if (character < " ") {
      const what = character === "\t" ? "A tab" : "A control character";
      const endsLine = /^[\r\n]?$/.test(character);
      stop(
        reader,
        endsLine ? "This quote is not closed on its line." : `${what} in this text must be escaped.`,
        from,
      );
    } else if (character !== "\\") reader.at++;
    else if (take(reader, ESCAPE) === undefined)
      stop(reader, "JSON has no such escape. Double the backslash.");
  }
  if (reader.stopped) return opaque(spanFrom(reader, from));
  const pieces = characters.slice(from + 1, reader.at++).split(HOLE);
  const span = spanFrom(reader, from);
  const parts = pieces.flatMap((piece, index) => [
    ...(index > 0 ? [opaque(span)] : []),
    unescaped(piece) ?? opaque(span),
  ]);
  const [text] = parts;
  return typeof text === "string" && parts.length === 1
    ? { kind: "string", span, text }
    : { kind: "template", span, parts };
}

/** Nothing where an interpolation cuts an escape in two. */
function unescaped(piece: string): string | undefined {
  try {
    return piece.includes("\\") ? String(JSON.parse(`"${piece}"`)) : piece;
  } catch {
    return undefined;
  }
}

function readBrackets(reader: Reader, closer: "}" | "]", depth: number): Expression {
  const from = reader.at++;
  const items: Item[] = [];
  let isWhole = true;
  let comma: number | undefined;
  while (!reader.stopped && next(reader) !== closer) {
    const start = reader.at;
    const isDue = items.length === 0 || comma !== undefined;
    const followsHole =
      reader.afterHole !== undefined && reader.text.characters.slice(reader.afterHole, start).trim() === "";
    if (next(reader) === "") {
      stop(
        reader,
        reader.afterHole === undefined ? `This bracket is never closed with ${closer}.` : undefined,
        from,
      );
    } else if (takeHole(reader)) {
      // It may be any number of items, or a key.
      isWhole = false;
      if (next(reader) === ":") skipValue(reader, depth);
    } else if (!isDue && !followsHole) {
      stop(reader, `A comma or ${closer} must stand here.`);
    } else {
      isWhole &&= isDue;
      const item = closer === "}" ? readEntry(reader, depth) : readItem(reader, depth);
      if (item !== undefined) items.push(item);
    }
    comma = next(reader) === "," ? reader.at++ : undefined;
  }
  if (comma !== undefined) stop(reader, "A comma may not follow the last item.", comma);
  if (!reader.stopped) reader.at++;
  isWhole &&= !reader.stopped;

  const span = spanFrom(reader, from);
  const form = closer === "}" ? "pairs" : "items";
  const container: Container | undefined =
    isWhole && reader.editable
      ? { form, span, items: items.map((item) => item.span), hasSyntaxError: false }
      : undefined;
  if (!isWhole) items.push({ kind: closer === "}" ? "spreadMap" : "spreadList", span, value: opaque(span) });
  return closer === "}"
    ? { kind: "map", span, items, container }
    : { kind: "list", shape: "list", span, items, container };
}

function skipValue(reader: Reader, depth: number): void {
  reader.at++;
  readValue(reader, depth + 1);
}

function readItem(reader: Reader, depth: number): Item {
  const value = readValue(reader, depth + 1);
  return { kind: "plain", span: value.span, value };
}

function readEntry(reader: Reader, depth: number): Item | undefined {
  const from = reader.at;
  if (next(reader) !== '"') stop(reader, "A key in double quotes must stand here.");
  const key = reader.stopped ? undefined : readString(reader);
  if (key === undefined || next(reader) === "") return undefined;
  if (next(reader) !== ":") stop(reader, "A colon must follow the key.");
  if (reader.stopped) return undefined;
  reader.at++;
  const value = readValue(reader, depth + 1);
  return { kind: "keyed", span: spanFrom(reader, from), key, value };
}
