/** Mends the slips of a statement that is still being typed, so that the parser sees its true shape. */
import { CLOSER_OF, codeTokens, endsValue, onLaterLine, type Token } from "./tokens";

export interface Repair {
  readonly at: number;
  readonly text: string;
}

interface Bracket {
  readonly opener: string;
  /** Where the item being read stands, between braces. */
  item: "empty" | "key" | "value" | "other";
}

/** A name that stands in for a missing value. */
const FILLER = " _";

/** Closes strings and brackets, and adds missing commas, colons and values. In order of position. */
export function findRepairs(text: string): Repair[] {
  const tokens = codeTokens(text);
  const repairs: Repair[] = [];
  const open: Bracket[] = [];
  let previous: Token | undefined;

  const add = (addition: string): void => {
    if (addition !== "") repairs.push({ at: previous?.end ?? 0, text: addition });
  };
  const closeDownTo = (depth: number): void => {
    let innermost = true;
    for (const bracket of open.splice(depth).reverse()) {
      add(restOfItem(bracket, innermost ? previous : undefined) + (CLOSER_OF[bracket.opener] ?? ""));
      innermost = false;
    }
  };

  for (const [index, token] of tokens.entries()) {
    const bracket = open.at(-1);
    if (token.kind === "close") {
      const depth = open.findLastIndex(({ opener }) => CLOSER_OF[opener] === token.text);
      const closed = open[depth];
      if (closed !== undefined) {
        closeDownTo(depth + 1);
        add(restOfItem(closed, closed === bracket ? previous : undefined));
        open.pop();
      }
    } else if (bracket !== undefined && previous !== undefined) {
      const call = open.findLastIndex(({ opener }) => opener === "(");
      if (bracket.opener !== "(" && call >= 0 && token.kind === "word" && tokens[index + 1]?.text === "=") {
        // A keyword shows that the brackets of the argument before it were left open.
        closeDownTo(call + 1);
        add(",");
      } else if (token.text === ",") {
        add(restOfItem(bracket, previous));
      } else if (startsNextItem(text, bracket, previous, token, tokens[index + 1])) {
        add(`${restOfItem(bracket, previous)},`);
        bracket.item = "empty";
      }
      advance(bracket, token);
    }
    if (token.kind === "open") open.push({ opener: token.text, item: "empty" });
    previous = token;
    add(token.lacks ?? "");
  }
  if (open.length === 0 && previous?.text === "=") add(FILLER);
  closeDownTo(0);
  return repairs;
}

function advance(bracket: Bracket, token: Token): void {
  if (bracket.opener !== "{" || bracket.item === "other") return;
  if (token.text === "for" || token.text === "lambda") bracket.item = "other";
  else if (token.text === ",") bracket.item = "empty";
  else if (token.text === ":" || (token.text === "**" && bracket.item === "empty")) bracket.item = "value";
  else if (bracket.item === "empty") bracket.item = "key";
}

function restOfItem(bracket: Bracket, last: Token | undefined): string {
  if (bracket.item === "key") return `:${FILLER}`;
  return last?.text === "=" || (bracket.opener === "{" && last?.text === ":") ? FILLER : "";
}

function startsNextItem(
  text: string,
  bracket: Bracket,
  previous: Token,
  token: Token,
  next: Token | undefined,
): boolean {
  if (bracket.opener === "(") {
    return token.kind === "word" && next?.text === "=" && (endsValue(previous) || previous.text === "=");
  }
  if (
    bracket.opener !== "{" ||
    token.kind !== "string" ||
    bracket.item === "empty" ||
    bracket.item === "other"
  ) {
    return false;
  }
  if (next?.text === ":") return endsValue(previous) || previous.text === ":";
  // Two closed strings in a row are one string.
  const joins = previous.kind === "string" && previous.lacks === undefined && token.lacks === undefined;
  return endsValue(previous) && !joins && onLaterLine(text, previous, token.start);
}

export function applyRepairs(text: string, repairs: readonly Repair[]): string {
  let result = "";
  let position = 0;
  for (const repair of repairs) {
    result += text.slice(position, repair.at) + repair.text;
    position = repair.at;
  }
  return result + text.slice(position);
}

/** Where an offset in the mended text lies in the real one. Added text has no width. */
export function offsetBeforeRepairs(offset: number, repairs: readonly Repair[]): number {
  let result = offset;
  for (const repair of repairs) {
    if (result <= repair.at) break;
    result = Math.max(repair.at, result - repair.text.length);
  }
  return result;
}
