/** Reads what is being typed at the cursor, and writes what a completion puts there. */
import type { Source } from "../../base/span";
import { CURSOR } from "../../ir/completion-marker";
import type { CompletionContext, Insertion } from "../frontend";
import { MAX_NAME, memberContexts } from "../shared/completion-context";
import { insertKeyword, keyWriter, type Target, valueWriter } from "../shared/insertion";
import { MAP_NAME } from "./calls";
import { jsonContexts } from "./json-completion-context";
import { type Place, placeOf } from "./place";
import { encode } from "./strings";
import { endOfLine, endsValue, is, type Range, type Scanned, type Token, tokensAround } from "./tokens";

/** The string or word that the cursor is in. It may be empty. */
interface Slot extends Range {
  /** Present in a string. With `closed`, the slot ends with the closing quote. */
  readonly string?: Token["quoting"];
}

/** `first` is the key in `.option(key, value)` and in a tuple. */
type Role = "key" | "keyword" | "first" | "value";

const SEPARATORS: Readonly<Record<Role, string>> = { key: " -> ", keyword: " = ", first: ", ", value: "" };

export function probe(source: Source, { tokens, comments }: Scanned, offset: number): CompletionContext[] {
  const { text } = source;
  const inComment = comments.some(
    ({ start, end }) => start < offset && (offset < end || (offset === end && text[start + 1] === "/")),
  );
  if (inComment) return [];
  const { string } = tokensAround(tokens, offset);
  const json = string && jsonContexts(source, string, offset);
  if (json !== undefined) return json;
  const slot = string ? stringSlot(text, string, offset) : wordSlot(text, offset);
  if (slot === undefined) return [];
  const place = text[slot.start] === "." ? undefined : placeOf(text, slot);
  const probes = place ? rolesAt(place, slot).map((role) => probeFor(source, slot, place, role)) : [];
  return [...probes, ...(string ? [] : memberContexts(source, offset))];
}

function endOfName(text: string, from: number): number {
  return from + (/^[\w.-]*/.exec(text.slice(from, from + MAX_NAME))?.[0].length ?? 0);
}

function wordSlot(text: string, offset: number): Slot {
  const head = /[\w.]*$/.exec(text.slice(Math.max(offset - MAX_NAME, 0), offset))?.[0] ?? "";
  const tail = /^[\w.]*/.exec(text.slice(offset, offset + MAX_NAME))?.[0] ?? "";
  return { start: offset - head.length, end: offset + tail.length };
}

function stringSlot(text: string, { start, end, quoting }: Token, offset: number): Slot | undefined {
  if (quoting === undefined || endOfLine(text, start) < (quoting.closed ? end : offset)) return undefined;
  // In `Map("pa|, "recurse" -> true)` the quote that seems to close the string opens the next one.
  const rest = text.slice(end, endOfLine(text, end));
  const opensNext =
    /^\w/.test(rest) ||
    // In `s"${args("|)}"` it is the quote of the enclosing string.
    /^\w*\)+\}/.test(text.slice(offset, end)) ||
    (/[\s,)]/.test(text.slice(offset, end)) && rest.split('"').length % 2 === 0);
  const closed = quoting.closed && !opensNext;
  return { start, end: closed ? end : endOfName(text, offset), string: { ...quoting, closed } };
}

function holdsEntries(owner: Token | undefined): boolean {
  return is(owner, "+", "+=") || (owner?.kind === "word" && MAP_NAME.test(owner.text));
}

function rolesAt({ previous, owners }: Place, slot: Slot): Role[] {
  const owner = owners.at(-1);
  const startsItem = is(previous, "(", ",");
  const followsItem = owners.length > 0 && endsValue(previous) && previous?.end !== slot.start;
  if (is(previous, "+=") || (holdsEntries(owner) && (startsItem || followsItem))) return ["key"];
  const isTuple = is(owner, "(", ",") && holdsEntries(owners.at(-2));
  if (is(previous, "(") && (isTuple || owner?.text === "option")) return ["first"];
  if (slot.string === undefined && !isTuple && (startsItem || followsItem))
    return startsItem ? ["keyword", "value"] : ["keyword"];
  return startsItem || is(previous, "=", "->", "=>", "else", "return", ")") ? ["value"] : [];
}

function probeFor({ id: document, text }: Source, slot: Slot, place: Place, role: Role): CompletionContext {
  const { previous, next } = place;
  const hasValue = role !== "value" && is(next, SEPARATORS[role].trim());
  const separator = role === "value" || hasValue ? undefined : SEPARATORS[role];
  const marker =
    (role === "keyword" ? CURSOR : `"${CURSOR}"`) + (separator === undefined ? "" : `${separator}_`);
  const startsItem = next?.kind === "string" || (next?.kind === "word" && next.indent !== undefined);
  const ending = hasValue ? "" : place.closers + (startsItem && place.owners.length > 0 ? "," : "");
  const commaAt = role !== "value" && endsValue(previous) ? previous?.end : undefined;
  const comma =
    commaAt === undefined ? [] : [{ span: { document, start: commaAt, end: commaAt }, text: "," }];
  const target = targetOf(document, slot);
  // Spark's options and many maps take only strings, so a boolean is quoted unless the user has begun the keyword.
  const startsBoolean = /^[tf]/.test(text.slice(slot.start, slot.end));

  return {
    source: { id: document, text: text.slice(0, slot.start) + marker + ending + text.slice(slot.end) },
    span: target.span,
    extraEdits: comma,
    writeValue: valueWriter(target, (value) => (startsBoolean ? String(value) : undefined)),
    writeKey:
      role === "keyword"
        ? (key): Insertion => insertKeyword(target.span, key, separator)
        : keyWriter(target, separator),
  };
}

function targetOf(document: string, { start, end, string }: Slot): Target {
  const textEnd = string?.closed === true ? end - string.quote.length : end;
  return {
    span: { document, start: string?.body.start ?? start, end: textEnd },
    quote: string?.quote ?? '"',
    quoting: string === undefined ? "bare" : string.closed ? "closed" : "unclosed",
    escape: (text) => encode(text, string),
  };
}
