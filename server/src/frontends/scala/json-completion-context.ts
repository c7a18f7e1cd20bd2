/** Completion inside a string that holds JSON, however little of it is written. */
import type { Source } from "../../base/span";
import { CURSOR } from "../../ir/completion-marker";
import type { CompletionContext } from "../frontend";
import { keyWriter, type Target, valueWriter } from "../shared/insertion";
import { looksLikeJson } from "./json";
import { placeOf } from "./place";
import { decode, encode, isText, MARGINS, without } from "./strings";
import type { Quoting, Token } from "./tokens";

/** How the JSON stands at the cursor. Positions count its characters. */
interface Standing {
  /** The closers of the open brackets, outermost first. */
  readonly closers: readonly string[];
  /** Where the string or word at the cursor starts. */
  readonly start: number;
  readonly quoted: boolean;
  /** Where the token before it ends. */
  readonly previousEnd: number;
}

function standingAfter(json: string): Standing {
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

/** The quotes that seem to close a string may open the next one. */
function isReallyClosed(text: string, { end }: Token, { closed, body, quote }: Quoting): boolean {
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

/** Nothing for a string that holds no JSON. */
export function jsonContexts(
  { id: document, text }: Source,
  token: Token,
  offset: number,
): CompletionContext[] | undefined {
  const { quoting } = token;
  if (quoting === undefined || !isText(quoting)) return undefined;
  const decoded = decode(text, quoting);
  const { characters, places } = without(decoded, MARGINS);
  const cursor = places.findLastIndex(({ end }) => end <= offset) + 1;
  const head = characters.slice(0, cursor);
  if (!looksLikeJson(head)) return undefined;
  const { closers, start, quoted, previousEnd } = standingAfter(head);
  const previous = head.charAt(previousEnd - 1);
  const followsItem = !"{[,:".includes(previous);
  const isKey = closers.at(-1) === "}" && previous !== ":";
  if (closers.length === 0 || (followsItem && (!isKey || previousEnd === start))) return [];

  const closed = isReallyClosed(text, token, quoting);
  const tail = characters.slice(cursor);
  const endOf = (length: number): number =>
    length > 0 ? (places[cursor + length - 1]?.end ?? offset) : offset;
  const throughQuote = quoted ? /^[^"\n,}\]]*"(?![\w$])/.exec(tail)?.[0].length : undefined;
  const taken = throughQuote ?? /^[\w.-]*/.exec(tail)?.[0].length ?? 0;
  const slotStart = start < cursor ? (places[start]?.start ?? offset) : offset;
  const slotEnd = endOf(taken);
  const rest = tail.slice(taken);
  // An editor auto-closes the JSON's brackets, but not the triple quote around them.
  const restLength = closed ? undefined : lengthToClose(rest, closers.length);
  const next =
    closed || restLength !== undefined
      ? rest.trimStart().charAt(0)
      : (/^[ \t]*([:,}\]])/.exec(rest)?.[1] ?? "");

  const json = (written: string): string => encode(written, quoting);
  const hasValue = isKey && next === ":";
  const inner = closers.slice(next === "" ? 0 : closers.lastIndexOf(next) + 1).toReversed();
  const ending = next === '"' ? "," : /^[\]}]?$/.test(next) ? inner.join("") : "";
  let after = text.slice(slotEnd);
  if (!closed && (next === "" || restLength !== undefined)) {
    const end = endOf(taken + (restLength ?? 0));
    const hasMargins = text.slice(quoting.body.start, offset).search(MARGINS) >= 0;
    after =
      text.slice(slotEnd, end) +
      quoting.quote +
      (hasMargins ? ".stripMargin" : "") +
      (placeOf(text, { start: token.start, end })?.closers ?? "") +
      text.slice(end).replace(/^"{1,2}(?!")/, "");
  }
  const commaAt = followsItem ? places[previousEnd - 1]?.end : undefined;
  const before =
    commaAt === undefined
      ? text.slice(0, slotStart)
      : `${text.slice(0, commaAt)},${text.slice(commaAt, slotStart)}`;
  const marker = json(`"${CURSOR}"${isKey && !hasValue ? ": null" : ""}`);
  const target: Target = {
    span: {
      document,
      start: quoted ? (places[start]?.end ?? offset) : slotStart,
      end: throughQuote === undefined ? slotEnd : endOf(throughQuote - 1),
    },
    quote: json('"'),
    quoting: !quoted ? "bare" : throughQuote === undefined ? "unclosed" : "closed",
    escape: (name) => json(JSON.stringify(name).slice(1, -1)),
  };

  return [
    {
      source: { id: document, text: before + marker + ending + after },
      span: target.span,
      extraEdits:
        commaAt === undefined ? [] : [{ span: { document, start: commaAt, end: commaAt }, text: "," }],
      writeValue: valueWriter(target, String),
      writeKey: keyWriter(target, hasValue ? undefined : ": "),
    },
  ];
}
