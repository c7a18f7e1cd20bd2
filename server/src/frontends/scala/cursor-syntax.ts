/** Finds the tokens and open brackets around a range of incomplete code, within its statement. */
import type { OffsetRange } from "../../base/span";
import { casesOf, splitStatements } from "./block-structure";
import { is, scan, type Token, tokensAround } from "./tokens";

export interface CursorSyntax {
  readonly previous: Token | undefined;
  /** The offsets of this token refer to a modified copy of the text. */
  readonly next: Token | undefined;
  /** The token before each open bracket, outermost first. */
  readonly bracketHeads: readonly (Token | undefined)[];
  /** The closing parentheses that the statement needs if it ends here. */
  readonly closers: string;
}

export function syntaxAround(text: string, { start, end }: OffsetRange): CursorSyntax | undefined {
  // The range is replaced because an unclosed quote in it would consume the rest of the line.
  const { tokens } = tokensAround(scan(`${text.slice(0, start)}"" ${text.slice(end)}`).tokens, start + 2);
  const containsRange = (list: readonly Token[]): boolean => list.some((token) => token.start === start);
  const block = casesOf(tokens).find(({ body }) => containsRange(body))?.body ?? tokens;
  const statement = splitStatements(block).find(containsRange);
  if (statement === undefined) return undefined;
  const at = statement.findIndex((token) => token.start === start);

  const bracketHeads: (Token | undefined)[] = [];
  let head: Token | undefined;
  for (const token of statement.slice(0, at)) {
    if (token.kind === "open") bracketHeads.push(head);
    const closed = token.kind === "close" ? bracketHeads.pop() : undefined;
    // In `Map[String, Any](` the parenthesis belongs to `Map`.
    head = is(token, "]") ? closed : token;
  }
  const rest = statement.slice(at + 1);
  const isLast = rest.every(({ kind }) => kind === "close");
  // A chained call on the next line implies that the open call ends here.
  const beforeChainedCall = is(rest[0], ".") && rest[0]?.indent !== undefined && bracketHeads.length > 0;
  const missing = isLast ? Math.max(bracketHeads.length - rest.length, 0) : beforeChainedCall ? 1 : 0;
  return { previous: statement[at - 1], next: rest[0], bracketHeads, closers: ")".repeat(missing) };
}
