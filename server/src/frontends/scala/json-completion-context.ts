/** Finds the completion context inside a string that contains JSON, however incomplete. */
import type { Source } from "../../base/span";
import { looksLikeJson } from "../../embedded/json";
import { CURSOR } from "../../ir/completion-marker";
import { indexAtOffset, sourceEndOf, sourceStartOf } from "../../ir/string";
import type { CompletionContext } from "../frontend";
import { commaEdits } from "../shared/completion-context";
import { type InsertionTarget, keyWriter, valueWriter } from "../shared/insertion";
import { syntaxAround } from "./cursor-syntax";
import { decode, encode, MARGINS, removeMatches, yieldsString } from "./strings";
import type { StringLiteral, Token } from "./tokens";

/** The state of the JSON at the cursor. Offsets index the decoded characters. */
interface JsonCursor {
  /** The closing brackets still needed, outermost first. */
  readonly closers: readonly string[];
  /** The start of the string or word at the cursor. */
  readonly start: number;
  readonly quoted: boolean;
  /** The end of the preceding token. */
  readonly previousEnd: number;
}

function cursorAfter(json: string): JsonCursor {
  const closers: string[] = [];
  let previousEnd = 0;
  for (const { 0: token, 1: closing, index } of json.matchAll(/"(?:\\.|[^"\\\n])*("?)|[\w.-]+|\S/g)) {
    const isOpen = token.startsWith('"') ? closing === "" : /^[\w.-]/.test(token);
    if (isOpen && index + token.length === json.length)
      return { closers, start: index, quoted: token.startsWith('"'), previousEnd };
    if (token === "{" || token === "[") closers.push(token === "{" ? "}" : "]");
    else if (token === "}" || token === "]") closers.pop();
    previousEnd = index + token.length;
  }
  return { closers, start: json.length, quoted: false, previousEnd };
}

/** The quotes that appear to close a string may open the next one. */
function isReallyClosed(text: string, { end }: Token, { closed, body, quote }: StringLiteral): boolean {
  const opensNext =
    quote !== '"' && /[(=]\s*\w*$/.test(text.slice(Math.max(body.end - 80, body.start), body.end));
  return closed && !opensNext && !/^[\w{]/.test(text.charAt(end));
}

/** The length of the JSON at the start of `text` that closes `depth` open brackets, if it closes them all. */
function lengthToClose(text: string, depth: number): number | undefined {
  let open = depth;
  for (const { 0: token, index } of text.matchAll(/[\s,:]+|"(?:\\.|[^"\\\n])*"|[\w.$-]+|[{}[\]]/gy)) {
    if (token === "{" || token === "[") open++;
    else if ((token === "}" || token === "]") && --open === 0) return index + 1;
  }
  return undefined;
}

/** Returns `undefined` if the string does not contain JSON. */
export function jsonContexts(
  { id: document, text }: Source,
  token: Token,
  offset: number,
): CompletionContext[] | undefined {
  const { literal } = token;
  if (literal === undefined || !yieldsString(literal)) return undefined;
  const decoded = removeMatches(decode(text, literal), MARGINS);
  const { characters } = decoded;
  const cursor = indexAtOffset(decoded, offset);
  const head = characters.slice(0, cursor);
  if (!looksLikeJson(head)) return undefined;
  const { closers, start, quoted, previousEnd } = cursorAfter(head);
  const previous = head.charAt(previousEnd - 1);
  const followsItem = !"{[,:".includes(previous);
  const isKey = closers.at(-1) === "}" && previous !== ":";
  if (closers.length === 0 || (followsItem && (!isKey || previousEnd === start))) return [];

  const closed = isReallyClosed(text, token, literal);
  const tail = characters.slice(cursor);
  const endOf = (length: number): number =>
    length > 0 ? (sourceEndOf(decoded, cursor + length - 1) ?? offset) : offset;
  const throughQuote = quoted ? /^[^"\n,}\]]*"(?![\w$])/.exec(tail)?.[0].length : undefined;
  const tokenLength = throughQuote ?? /^[\w.-]*/.exec(tail)?.[0].length ?? 0;
  const tokenStart = start < cursor ? (sourceStartOf(decoded, start) ?? offset) : offset;
  const tokenEnd = endOf(tokenLength);
  const rest = tail.slice(tokenLength);
  // An editor auto-closes the JSON's brackets, but not the triple quote around them.
  const restLength = closed ? undefined : lengthToClose(rest, closers.length);
  const next =
    closed || restLength !== undefined
      ? rest.trimStart().charAt(0)
      : (/^[ \t]*([:,}\]])/.exec(rest)?.[1] ?? "");

  const json = (raw: string): string => encode(raw, literal);
  const hasValue = isKey && next === ":";
  const inner = closers.slice(next === "" ? 0 : closers.lastIndexOf(next) + 1).toReversed();
  const suffix = next === '"' ? "," : /^[\]}]?$/.test(next) ? inner.join("") : "";
  let after = text.slice(tokenEnd);
  if (!closed && (next === "" || restLength !== undefined)) {
    const end = endOf(tokenLength + (restLength ?? 0));
    const hasMargins = text.slice(literal.body.start, offset).search(MARGINS) >= 0;
    after =
      text.slice(tokenEnd, end) +
      literal.quote +
      (hasMargins ? ".stripMargin" : "") +
      (syntaxAround(text, { start: token.start, end })?.closers ?? "") +
      text.slice(end).replace(/^"{1,2}(?!")/, "");
  }
  const commaAt = followsItem ? sourceEndOf(decoded, previousEnd - 1) : undefined;
  const before =
    commaAt === undefined
      ? text.slice(0, tokenStart)
      : `${text.slice(0, commaAt)},${text.slice(commaAt, tokenStart)}`;
  const marker = json(`"${CURSOR}"${isKey && !hasValue ? ": null" : ""}`);
  const textStart = quoted ? (sourceEndOf(decoded, start) ?? offset) : tokenStart;
  const textEnd = throughQuote === undefined ? tokenEnd : endOf(throughQuote - 1);
  const target: InsertionTarget = {
    span: { document, start: textStart, end: textEnd },
    quote: json('"'),
    quoting: !quoted ? "bare" : throughQuote === undefined ? "unclosed" : "closed",
    escape: (name) => json(JSON.stringify(name).slice(1, -1)),
  };

  return [
    {
      source: { id: document, text: before + marker + suffix + after },
      span: target.span,
      extraEdits: commaEdits(document, commaAt),
      writeValue: valueWriter(target, String),
      writeKey: keyWriter(target, hasValue ? undefined : ": "),
    },
  ];
}
