/** Completion inside a string that holds JSON, however little of it is written. */
import { CURSOR, type Insertion, type Probe, type Source } from "../../model/frontend";
import { looksLikeJson } from "./json";
import { splitBlank } from "./literals";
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

/** Nothing for a string that holds no JSON. */
export function jsonProbes(
  { id: document, text }: Source,
  token: Token,
  offset: number,
): Probe[] | undefined {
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
  const taken =
    ((quoted ? /^[^"\n,}\]]*"(?![\w$])/.exec(tail) : null) ?? /^[\w.-]*/.exec(tail))?.[0].length ?? 0;
  const slotStart = start < cursor ? (places[start]?.start ?? offset) : offset;
  const slotEnd = taken > 0 ? (places[cursor + taken - 1]?.end ?? offset) : offset;
  const rest = tail.slice(taken);
  const next = closed ? rest.trimStart().charAt(0) : (/^[ \t]*([:,}\]])/.exec(rest)?.[1] ?? "");

  const json = (written: string): string => encode(written, quoting);
  const hasValue = isKey && next === ":";
  const inner = closers.slice(next === "" ? 0 : closers.lastIndexOf(next) + 1).toReversed();
  let ending = next === '"' ? "," : /^[\]}]?$/.test(next) ? inner.join("") : "";
  if (!closed && next === "") {
    const hasMargins = text.slice(quoting.body.start, offset).search(MARGINS) >= 0;
    ending +=
      quoting.quote +
      (hasMargins ? ".stripMargin" : "") +
      (placeOf(text, { start: token.start, end: slotEnd })?.closers ?? "");
  }
  const commaAt = followsItem ? places[previousEnd - 1]?.end : undefined;
  const before =
    commaAt === undefined
      ? text.slice(0, slotStart)
      : `${text.slice(0, commaAt)},${text.slice(commaAt, slotStart)}`;
  const marker = json(`"${CURSOR}"${isKey && !hasValue ? ": null" : ""}`);
  const inQuotes = (name: string): string => json(JSON.stringify(name).slice(quoted ? 1 : 0));
  const done = (written: string): Insertion => ({ text: [written, ending], onValue: false });

  return [
    {
      source: { id: document, text: before + marker + ending + text.slice(slotEnd) },
      span: { document, start: quoted ? (places[start]?.end ?? offset) : slotStart, end: slotEnd },
      extraEdits:
        commaAt === undefined ? [] : [{ span: { document, start: commaAt, end: commaAt }, text: "," }],
      writeValue: (value) =>
        done(typeof value === "string" || quoted ? inQuotes(String(value)) : String(value)),
      writeKey: (key, blank): Insertion => {
        if (hasValue) return done(inQuotes(key));
        const [opening, closing] = splitBlank(blank, quoting);
        return { text: [`${inQuotes(key)}: ${opening}`, closing + ending], onValue: true };
      },
    },
  ];
}
