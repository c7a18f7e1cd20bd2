/** Error recovery: finds the insertions that make an incomplete statement parse with its intended structure. */
import { CLOSER_OF, codeTokens, endsValue, onLaterLine, type Token } from "./tokens";

export interface Repair {
  readonly at: number;
  readonly text: string;
}

interface Bracket {
  readonly opener: string;
  /** The part of the current dict entry that is being scanned. `other` is a comprehension or a lambda. */
  item: "empty" | "key" | "value" | "other";
}

const PLACEHOLDER_VALUE = " _";

/** Closes strings and brackets, and adds missing commas, colons and values. The repairs are in source order. */
export function findRepairs(text: string): Repair[] {
  const tokens = codeTokens(text);
  const repairs: Repair[] = [];
  const open: Bracket[] = [];
  let previous: Token | undefined;

  const add = (addition: string): void => {
    if (addition !== "") repairs.push({ at: previous?.end ?? 0, text: addition });
  };
  const closeDownTo = (depth: number): void => {
    for (const [level, bracket] of open.splice(depth).reverse().entries())
      add(missingItemSuffix(bracket, level === 0 ? previous : undefined) + (CLOSER_OF[bracket.opener] ?? ""));
  };

  for (const [index, token] of tokens.entries()) {
    const bracket = open.at(-1);
    if (token.kind === "close") {
      const depth = open.findLastIndex(({ opener }) => CLOSER_OF[opener] === token.text);
      const closed = open[depth];
      if (closed !== undefined) {
        closeDownTo(depth + 1);
        add(missingItemSuffix(closed, closed === bracket ? previous : undefined));
        open.pop();
      }
    } else if (bracket !== undefined && previous !== undefined) {
      const call = open.findLastIndex(({ opener }) => opener === "(");
      if (bracket.opener !== "(" && call >= 0 && token.kind === "word" && tokens[index + 1]?.text === "=") {
        // A keyword argument shows that the previous argument has unclosed brackets.
        closeDownTo(call + 1);
        add(",");
      } else if (token.text === ",") {
        add(missingItemSuffix(bracket, previous));
      } else if (startsNextItem(text, bracket, previous, token, tokens[index + 1])) {
        add(`${missingItemSuffix(bracket, previous)},`);
        bracket.item = "empty";
      }
      advance(bracket, token);
    }
    if (token.kind === "open") open.push({ opener: token.text, item: "empty" });
    previous = token;
    add(token.missingQuote ?? "");
  }
  if (open.length === 0 && previous?.text === "=") add(PLACEHOLDER_VALUE);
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

function missingItemSuffix(bracket: Bracket, last: Token | undefined): string {
  if (bracket.item === "key") return `:${PLACEHOLDER_VALUE}`;
  return last?.text === "=" || (bracket.opener === "{" && last?.text === ":") ? PLACEHOLDER_VALUE : "";
}

function startsNextItem(
  text: string,
  bracket: Bracket,
  previous: Token,
  token: Token,
  next: Token | undefined,
): boolean {
  const { opener, item } = bracket;
  if (opener === "(")
    return token.kind === "word" && next?.text === "=" && (endsValue(previous) || previous.text === "=");
  if (opener !== "{" || token.kind !== "string" || item === "empty" || item === "other") return false;
  if (next?.text === ":") return endsValue(previous) || previous.text === ":";
  // Adjacent closed strings are concatenated, so they need no comma.
  const isConcatenation =
    previous.kind === "string" && previous.missingQuote === undefined && token.missingQuote === undefined;
  return endsValue(previous) && !isConcatenation && onLaterLine(text, previous, token.start);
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

/** Maps an offset in the repaired text to the original text. Inserted text maps to an empty range. */
export function offsetBeforeRepairs(offset: number, repairs: readonly Repair[]): number {
  let result = offset;
  for (const repair of repairs) {
    if (result <= repair.at) break;
    result = Math.max(repair.at, result - repair.text.length);
  }
  return result;
}
