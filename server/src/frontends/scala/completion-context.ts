/** Finds the completion contexts at an offset: the source with a marker at the cursor, and the edits that accept an item. */
import { lineEnd } from "../../base/line-index";
import type { OffsetRange, Source } from "../../base/span";
import { CURSOR } from "../../ir/completion-marker";
import type { CompletionContext, Insertion } from "../frontend";
import { MAX_NAME_LENGTH, memberContexts } from "../shared/completion-context";
import { type InsertionTarget, insertKeyword, keyWriter, valueWriter } from "../shared/insertion";
import { MAP_NAME } from "./calls";
import { type CursorSyntax, syntaxAround } from "./cursor-syntax";
import { jsonContexts } from "./json-completion-context";
import { encode } from "./strings";
import {
  endsValue,
  is,
  isOneOf,
  type ScannedSource,
  type StringLiteral,
  type Token,
  tokensAround,
} from "./tokens";

/** The string or word at the cursor, possibly empty. */
interface CursorToken extends OffsetRange {
  /** Present in a string. If the string is closed, the range includes the closing quote. */
  readonly string?: StringLiteral;
}

/** The role of the token at the cursor. `firstArgument` is the key in `.option(key, value)` and in a tuple. */
type Role = "key" | "keyword" | "firstArgument" | "value";

const SEPARATORS: Readonly<Record<Role, string>> = {
  key: " -> ",
  keyword: " = ",
  firstArgument: ", ",
  value: "",
};

export function completionContexts(
  source: Source,
  { tokens, comments }: ScannedSource,
  offset: number,
): CompletionContext[] {
  const { text } = source;
  const inComment = comments.some(
    ({ start, end }) => start < offset && (offset < end || (offset === end && text[start + 1] === "/")),
  );
  if (inComment) return [];
  const { string } = tokensAround(tokens, offset);
  const json = string && jsonContexts(source, string, offset);
  if (json !== undefined) return json;
  const token = string ? stringAt(text, string, offset) : wordAt(text, offset);
  if (token === undefined) return [];
  const syntax = text[token.start] === "." ? undefined : syntaxAround(text, token);
  const contexts = syntax
    ? rolesAt(syntax, token).map((role) => contextFor(source, token, syntax, role))
    : [];
  return [...contexts, ...(string ? [] : memberContexts(source, offset))];
}

function endOfName(text: string, from: number): number {
  return from + (/^[\w.-]*/.exec(text.slice(from, from + MAX_NAME_LENGTH))?.[0].length ?? 0);
}

function wordAt(text: string, offset: number): CursorToken {
  const head = /[\w.]*$/.exec(text.slice(Math.max(offset - MAX_NAME_LENGTH, 0), offset))?.[0] ?? "";
  const tail = /^[\w.]*/.exec(text.slice(offset, offset + MAX_NAME_LENGTH))?.[0] ?? "";
  return { start: offset - head.length, end: offset + tail.length };
}

function stringAt(text: string, { start, end, literal }: Token, offset: number): CursorToken | undefined {
  if (literal === undefined || lineEnd(text, start) < (literal.closed ? end : offset)) return undefined;
  // In `Map("pa|, "recurse" -> true)` the quote that appears to close the string opens the next one.
  const rest = text.slice(end, lineEnd(text, end));
  const opensNext =
    /^\w/.test(rest) ||
    // In `s"${args("|)}"` the closing quote belongs to the enclosing string.
    /^\w*\)+\}/.test(text.slice(offset, end)) ||
    (/[\s,)]/.test(text.slice(offset, end)) && rest.split('"').length % 2 === 0);
  const closed = literal.closed && !opensNext;
  return { start, end: closed ? end : endOfName(text, offset), string: { ...literal, closed } };
}

function takesEntries(owner: Token | undefined): boolean {
  return isOneOf(owner, ["+", "+="]) || (owner?.kind === "identifier" && MAP_NAME.test(owner.text));
}

function rolesAt({ previous, owners }: CursorSyntax, token: CursorToken): Role[] {
  const owner = owners.at(-1);
  const startsItem = isOneOf(previous, ["(", ","]);
  const followsItem = owners.length > 0 && endsValue(previous) && previous?.end !== token.start;
  if (is(previous, "+=") || (takesEntries(owner) && (startsItem || followsItem))) return ["key"];
  const isTuple = isOneOf(owner, ["(", ","]) && takesEntries(owners.at(-2));
  if (is(previous, "(") && (isTuple || owner?.text === "option")) return ["firstArgument"];
  if (token.string === undefined && !isTuple && (startsItem || followsItem))
    return startsItem ? ["keyword", "value"] : ["keyword"];
  return startsItem || isOneOf(previous, ["=", "->", "=>", "else", "return", ")"]) ? ["value"] : [];
}

function contextFor(
  { id: document, text }: Source,
  token: CursorToken,
  syntax: CursorSyntax,
  role: Role,
): CompletionContext {
  const { previous, next } = syntax;
  const hasValue = role !== "value" && is(next, SEPARATORS[role].trim());
  const separator = role === "value" || hasValue ? undefined : SEPARATORS[role];
  const marker =
    (role === "keyword" ? CURSOR : `"${CURSOR}"`) + (separator === undefined ? "" : `${separator}_`);
  const startsItem = next?.kind === "string" || (next?.kind === "identifier" && next.indent !== undefined);
  const suffix = hasValue ? "" : syntax.closers + (startsItem && syntax.owners.length > 0 ? "," : "");
  const commaAt = role !== "value" && endsValue(previous) ? previous?.end : undefined;
  const comma =
    commaAt === undefined ? [] : [{ span: { document, start: commaAt, end: commaAt }, text: "," }];
  const target = targetOf(document, token);
  // Spark's options and many maps take only strings, so a boolean is quoted unless the user has started to type the keyword.
  const startsBoolean = /^[tf]/.test(text.slice(token.start, token.end));

  return {
    source: { id: document, text: text.slice(0, token.start) + marker + suffix + text.slice(token.end) },
    span: target.span,
    extraEdits: comma,
    writeValue: valueWriter(target, (value) => (startsBoolean ? String(value) : undefined)),
    writeKey:
      role === "keyword"
        ? (key): Insertion => insertKeyword(target.span, key, separator)
        : keyWriter(target, separator),
  };
}

function targetOf(document: string, { start, end, string }: CursorToken): InsertionTarget {
  const textEnd = string?.closed === true ? end - string.quote.length : end;
  return {
    span: { document, start: string?.body.start ?? start, end: textEnd },
    quote: string?.quote ?? '"',
    quoting: string === undefined ? "bare" : string.closed ? "closed" : "unclosed",
    escape: (text) => encode(text, string),
  };
}
