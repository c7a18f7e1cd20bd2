/** What surrounds a stretch of half-typed text, within its statement. */
import { casesOf, splitStatements } from "./outline";
import { is, type Range, scan, type Token, tokensAround } from "./tokens";

export interface Place {
  readonly previous: Token | undefined;
  /** Its offsets do not hold in the real text. */
  readonly next: Token | undefined;
  /** For each bracket that is open there, outermost first, the name or sign before it. */
  readonly owners: readonly (Token | undefined)[];
  /** What must follow for the statement to be whole, if it ends here. */
  readonly closers: string;
}

export function placeOf(text: string, { start, end }: Range): Place | undefined {
  // The stretch may hold an open quote, which would swallow what follows.
  const { tokens } = tokensAround(scan(`${text.slice(0, start)}"" ${text.slice(end)}`).tokens, start + 2);
  const holdsSlot = (list: readonly Token[]): boolean => list.some((token) => token.start === start);
  const block = casesOf(tokens).find(({ body }) => holdsSlot(body))?.body ?? tokens;
  const statement = splitStatements(block).find(holdsSlot);
  if (statement === undefined) return undefined;
  const at = statement.findIndex((token) => token.start === start);

  const open: number[] = [];
  const owners: (Token | undefined)[] = [];
  let owner: Token | undefined;
  for (const [index, token] of statement.slice(0, at).entries()) {
    if (token.kind === "open") {
      open.push(index);
      owners.push(owner);
    }
    const closed = token.kind === "close" ? owners.pop() : undefined;
    if (token.kind === "close") open.pop();
    // In `Map[String, Any](` the bracket is the name's.
    owner = is(token, "]") ? closed : token;
  }
  const rest = statement.slice(at + 1);
  const isLast = rest.every(({ kind }) => kind === "close");
  // The next step of a chain, below a call that is still open.
  const beforeStep = is(rest[0], ".") && rest[0]?.indent !== undefined && open.length > 0;
  const lacking = isLast ? Math.max(open.length - rest.length, 0) : beforeStep ? 1 : 0;
  return { previous: statement[at - 1], next: rest[0], owners, closers: ")".repeat(lacking) };
}
