/** Reads what is being typed at the cursor, and writes what a completion puts there. */
import type { Source } from "../../base/span";
import { CURSOR } from "../../ir/completion-marker";
import type { CompletionContext, Insertion } from "../frontend";
import { MAX_NAME, memberContexts } from "../shared/completion-context";
import { insertKeyword, insertString, keyWriter, type Target, valueWriter } from "../shared/insertion";
import { logicalLines, type Range } from "./lines";
import { escapeString, quoteString, splitString } from "./strings";
import { CLOSER_OF, codeTokens, endOfLine, endsValue, onLaterLine, type Token, tokenize } from "./tokens";
import { canBeKeyword, quoteStyle, writeLiteral } from "./write";

/** The string or word that the cursor is in. It may be empty. */
interface Slot extends Range {
  /** Present in a string: its quote, where its text starts, and whether the slot ends with the closing quote. */
  readonly string?: { readonly quote: string; readonly textStart: number; readonly closed: boolean };
}

/** What surrounds the slot. */
interface Place {
  readonly source: Source;
  readonly slot: Slot;
  readonly quote: string;
  readonly previous: Token | undefined;
  /** The tokens before it. */
  readonly before: readonly Token[];
  readonly next: Token | undefined;
  /** The brackets that are open at the slot, outermost first. */
  readonly open: readonly string[];
}

/** `setter` is the key in Spark's `.option(key, value)`. */
type Role = "key" | "keyword" | "setter" | "value";

/** What stands between a key and its value. */
const SEPARATORS: Readonly<Record<Role, string>> = { key: ": ", keyword: "=", setter: ", ", value: "" };

/** `from` is the start of any section before the cursor. */
export function probe(source: Source, offset: number, from: number): CompletionContext[] {
  const { text } = source;
  let start: number | undefined;
  for (const line of logicalLines(text, from)) {
    if (line.start >= offset) break;
    start = line.start;
  }
  if (start === undefined) return [];
  const tokens = tokenize(text, start, offset);
  const inTemplate = templateKeyProbe(source, tokens.at(-1), offset);
  if (inTemplate !== undefined) return [inTemplate];
  const slot = findSlot(text, tokens, offset);
  if (slot === undefined) return [];
  return [...itemProbes(source, start, tokens, slot), ...(slot.string ? [] : memberContexts(source, offset))];
}

/** A key that is looked up inside an f-string: `f"{args['|']}"`. */
function templateKeyProbe(
  { id: document, text }: Source,
  last: Token | undefined,
  offset: number,
): CompletionContext | undefined {
  if (last?.kind !== "string" || last.end < offset || !splitString(last.text)?.prefix.includes("f"))
    return undefined;
  const before = text.slice(Math.max(offset - MAX_NAME, last.start), offset);
  const [, bracket, quote, typed] = /(?<!\{)\{[\w.]+(\[|\.get\()(["'])([\w-]*)$/.exec(before) ?? [];
  if (quote === undefined || typed === undefined) return undefined;
  const span = { document, start: offset - typed.length, end: endOfName(text, offset) };
  const hasCloser = /^[\])]/.test(text.charAt(span.end));
  const closed = text[span.end] === quote;
  const target: Target = { span, quote, quoting: closed ? "closed" : "unclosed", escape: (key) => key };
  const ending = closed ? "" : quote + (hasCloser ? "" : bracket === "[" ? "]" : ")");
  return {
    source: { id: document, text: text.slice(0, span.start) + CURSOR + ending + text.slice(span.end) },
    span,
    extraEdits: [],
    writeKey: () => undefined,
    writeValue: (value) => insertString(target, String(value)),
  };
}

function itemProbes(
  source: Source,
  start: number,
  tokens: readonly Token[],
  slot: Slot,
): CompletionContext[] {
  const { text } = source;
  if (slot.string === undefined && text[slot.start] === ".") return [];

  const before = tokens.filter((token) => token.kind !== "comment" && token.end <= slot.start);
  const open = openBrackets(before);
  const previous = before.at(-1);
  if (previous === undefined || (open.length === 0 && onLaterLine(text, previous, slot.start))) return [];
  const quote = slot.string?.quote.charAt(0) ?? quoteStyle(text, { start, end: slot.start });
  const place: Place = { source, slot, quote, previous, before, next: nextToken(text, start, slot), open };
  if (isBareSubscript(before, place)) return [subscriptProbe(place), probeFor(place, "value")];
  if (previous.text === "(" && before.at(-2)?.text === "option") return [probeFor(place, "setter")];
  return rolesAt(place).map((role) => probeFor(place, role));
}

function findSlot(text: string, tokens: readonly Token[], offset: number): Slot | undefined {
  const last = tokens.at(-1);
  if (last !== undefined && last.end >= offset) {
    if (last.kind === "comment") return undefined;
    if (last.kind === "string") return stringSlot(text, last, offset);
  }
  const head = /[\w.]*$/.exec(text.slice(Math.max(offset - MAX_NAME, 0), offset))?.[0] ?? "";
  return { start: offset - head.length, end: endOfName(text, offset) };
}

function endOfName(text: string, from: number): number {
  const name = /[\w.-]*/y;
  name.lastIndex = from;
  name.test(text);
  return name.lastIndex;
}

function stringSlot(text: string, token: Token, offset: number): Slot | undefined {
  const parts = splitString(token.text);
  if (parts === undefined) return undefined;
  const textStart = token.start + parts.prefix.length + parts.quote.length;
  const closed = token.lacks === undefined;
  if (offset < textStart || (closed && offset > token.end - parts.quote.length)) return undefined;
  if (endOfLine(text, token.start) < token.end) return undefined;
  const reallyClosed = closed && !closedByNextString(text, token, offset, parts.quote);
  const string = { quote: parts.quote, textStart, closed: reallyClosed };
  return { start: token.start, end: reallyClosed ? token.end : endOfName(text, offset), string };
}

/** In `{"pa|, "recurse": True}` the quote that seems to close the string opens the next one. */
function closedByNextString(text: string, token: Token, offset: number, quote: string): boolean {
  const rest = tokenize(text, token.end, endOfLine(text, token.end));
  if (rest[0]?.kind === "word" && rest[0].start === token.end) return true;
  return (
    /[\s,:=)\]}]/.test(text.slice(offset, token.end - quote.length)) &&
    rest.some(({ lacks }) => lacks !== undefined)
  );
}

function openBrackets(tokens: readonly Token[]): string[] {
  const open: string[] = [];
  for (const token of tokens) {
    if (token.kind === "open") open.push(token.text);
    else if (token.kind === "close") open.pop();
  }
  return open;
}

/** The first token after the slot, if it belongs to the same statement. */
function nextToken(text: string, statementStart: number, slot: Slot): Token | undefined {
  const indent = /[ \t]*$/.exec(text.slice(Math.max(statementStart - 400, 0), statementStart))?.[0] ?? "";
  const filled = indent + text.slice(statementStart, slot.start) + "_".repeat(slot.end - slot.start + 1);
  const [line] = logicalLines(filled + text.slice(slot.end));
  return codeTokens(text, slot.end, slot.end + (line?.end ?? 0) - filled.length)[0];
}

function rolesAt({ slot, previous, open }: Place): Role[] {
  const bracket = open.at(-1);
  const startsItem = previous?.kind === "open" || previous?.text === ",";
  const followsItem = endsValue(previous) && previous?.end !== slot.start;
  if (bracket === "{" && (startsItem || followsItem)) return ["key"];
  if (bracket === "(" && slot.string === undefined) {
    if (startsItem) return ["keyword", "value"];
    if (followsItem) return ["keyword"];
  }
  const leadsToValue = startsItem || [":", "=", "else", "or", "return"].includes(previous?.text ?? "");
  return leadsToValue ? ["value"] : [];
}

function targetOf({ source, slot: { start, end, string }, quote }: Place): Target {
  const textEnd = string?.closed === true ? end - string.quote.length : end;
  return {
    span: { document: source.id, start: string?.textStart ?? start, end: textEnd },
    quote: string?.quote ?? quote,
    quoting: string === undefined ? "bare" : string.closed ? "closed" : "unclosed",
    escape: (text) => escapeString(text, quote),
  };
}

function probeFor(place: Place, role: Role): CompletionContext {
  const { source, slot, quote, next } = place;
  const { id: document, text } = source;
  const hasValue = role !== "value" && next?.text === SEPARATORS[role].trim();
  const separator = role === "value" || hasValue ? undefined : SEPARATORS[role];
  const marker =
    (role === "keyword" ? CURSOR : `"${CURSOR}"`) + (separator === undefined ? "" : `${separator}_`);
  const commaAt = missingComma(place, role);
  const target = targetOf(place);
  const { span } = target;
  const writeKeyword: CompletionContext["writeKey"] = (key) => {
    if (canBeKeyword(key)) return insertKeyword(span, key, separator);
    return hasValue
      ? undefined
      : { ...insertKeyword(span, `**{${quoteString(key, quote)}`, SEPARATORS.key), suffix: "}" };
  };

  return {
    source: {
      id: document,
      text: text.slice(0, slot.start) + marker + (hasValue ? "" : endingOf(place)) + text.slice(slot.end),
    },
    span,
    extraEdits:
      commaAt === undefined ? [] : [{ span: { document, start: commaAt, end: commaAt }, text: "," }],
    writeValue: valueWriter(target, (value) => writeLiteral(value, text, quote)),
    writeKey: role === "keyword" ? writeKeyword : keyWriter(target, separator),
  };
}

/** Where the comma that should end the item before this one belongs. */
function missingComma({ source, before, previous, open }: Place, role: Role): number | undefined {
  if (role !== "value") return endsValue(previous) ? previous?.end : undefined;
  const [last, key] = [before.at(-3), before.at(-2)];
  const isKeyed = open.length > 0 && (previous?.text === "=" || previous?.text === ":");
  return isKeyed && last && key && endsValue(last) && onLaterLine(source.text, last, key.start)
    ? last.end
    : undefined;
}

/** `options["…"]` as a statement of its own: an assignment that has no value yet. */
function isBareSubscript(before: readonly Token[], { source, slot, next }: Place): boolean {
  if (!/^\w+(?:\.\w+)*\[$/.test(before.map(({ text }) => text).join(""))) return false;
  const rest = codeTokens(source.text, slot.end, endOfLine(source.text, slot.end));
  return next === undefined || (next.text === "]" && rest.length === 1);
}

function subscriptProbe(place: Place): CompletionContext {
  const { id, text } = place.source;
  const end = place.next?.end ?? place.slot.end;
  const target = targetOf(place);
  const { span, quote, quoting } = target;
  const opening = quoting === "bare" ? quote : "";
  return {
    source: { id, text: `${text.slice(0, place.slot.start)}"${CURSOR}"] = _${text.slice(end)}` },
    span,
    extraEdits: [],
    writeValue: () => undefined,
    writeKey(key, valueKind): Insertion {
      const name = `${opening}${target.escape(key)}${quote}]`;
      if (valueKind !== "string" || quoting === "bare") return insertKeyword({ ...span, end }, name, " = ");
      return { ...insertKeyword({ ...span, end }, name, ` = ${quote}`), inString: { quote, closed: false } };
    },
  };
}

/** What must follow the item for the statement to parse: a comma before the next item, or the closers. */
function endingOf({ source: { text }, slot, next, open }: Place): string {
  const closersFrom = (depth: number): string =>
    open.slice(depth).reduceRight((closers, opener) => closers + (CLOSER_OF[opener] ?? ""), "");
  if (next === undefined) return closersFrom(0);
  if (next.kind === "close") {
    const pair = open.findLastIndex((opener) => CLOSER_OF[opener] === next.text);
    return pair < 0 ? "" : closersFrom(pair + 1);
  }
  // The next step of a chain, below a call that is still open.
  if (next.text === "." && endOfLine(text, slot.end) < next.start) return open.at(-1) === "(" ? ")" : "";
  const isKeyword = next.kind === "word" && /^\s*=(?!=)/.test(text.slice(next.end, next.end + MAX_NAME));
  if (isKeyword && open.includes("(")) return `${closersFrom(open.lastIndexOf("(") + 1)},`;
  const startsItem =
    next.kind === "string" || next.text === "**" || (next.kind === "word" && endsValue(next));
  return open.length > 0 && startsItem ? "," : "";
}
