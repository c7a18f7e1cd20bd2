/** Finds the statements, cases and parameters in the tokens of one block. */
import { endsValue, is, type Token } from "./tokens";

const DEFINES = ["val", "var", "def", "import", "object", "class", "trait"];
const CONTINUES = "else catch finally yield match extends with . , = => <- : ++ + && || :: ) ]".split(" ");

/** The brackets that nothing closes. */
function unclosedIn(tokens: readonly Token[]): Set<Token> {
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.kind === "open") open.push(token);
    else if (token.kind === "close") open.pop();
  }
  return new Set(open);
}

/** A bracket that is never closed takes the lines indented under its statement, and no more. */
export function splitStatements(tokens: readonly Token[]): Token[][] {
  const unclosed = unclosedIn(tokens);
  const statements: Token[][] = [];
  let current: Token[] = [];
  let open: Token[] = [];
  /** The token before the latest outermost bracket or block. */
  let header: Token | undefined;
  /** The statement's keywords so far, and the latest token that starts or ends a heading. */
  const seen = new Set<string>();
  let heading: Token | undefined;

  const endsBefore = (token: Token): boolean => {
    const [first, previous, innermost] = [current[0], current.at(-1), open.at(-1)];
    if (token.indent === undefined || (innermost !== undefined && !unclosed.has(innermost))) return false;
    if (is(token, ...DEFINES)) return true;
    if (!(endsValue(previous) || is(previous, "return")) || is(token, ...CONTINUES)) return false;
    if (innermost !== undefined) return token.indent <= (first?.indent ?? 0);
    if (seen.has("do")) return !is(token, "while") || seen.has("while");
    const isClosed = previous?.kind === "close" || previous?.kind === "block";
    if (isClosed && is(header, "if", "while", "for")) return false;
    if (is(token, "(")) return !is(heading, "def", "class");
    return token.kind !== "block" || !(previous?.kind === "word" || previous?.kind === "close");
  };

  for (const [index, token] of tokens.entries()) {
    const isSemicolon = is(token, ";") && open.length === 0;
    if (isSemicolon && is(tokens[index + 1], "else")) continue;
    if (current.length > 0 && (isSemicolon || endsBefore(token))) {
      statements.push(current);
      [current, open, heading] = [[], [], undefined];
      seen.clear();
    }
    if (isSemicolon) continue;
    if (open.length === 0 && (token.kind === "open" || token.kind === "block")) header = current.at(-1);
    if (token.kind === "open") open.push(token);
    else if (token.kind === "close") open.pop();
    if (token.kind === "keyword") seen.add(token.text);
    if (is(token, "def", "class", "object", "trait", "=")) heading = token;
    current.push(token);
  }
  return current.length > 0 ? [...statements, current] : statements;
}

/** The places, outside brackets, of these keywords or signs. */
export function outermost(tokens: readonly Token[], ...texts: readonly string[]): number[] {
  const found: number[] = [];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (token.kind === "open") depth++;
    else if (token.kind === "close") depth = Math.max(depth - 1, 0);
    else if (depth === 0 && is(token, ...texts)) found.push(index);
  }
  return found;
}

export interface Case {
  readonly keyword: Token;
  readonly pattern: readonly Token[];
  readonly guard: readonly Token[];
  readonly body: readonly Token[];
}

/** None unless the block consists of cases. */
export function casesOf(tokens: readonly Token[]): Case[] {
  const startsCase = (index: number): boolean => !is(tokens[index + 1], "class", "object");
  if (!is(tokens[0], "case") || !startsCase(0)) return [];
  const starts = outermost(tokens, "case").filter(startsCase);
  return starts.flatMap((start, index) => {
    const [keyword, ...rest] = tokens.slice(start, starts[index + 1]);
    const [arrow = rest.length] = outermost(rest, "=>");
    const [guard = arrow] = outermost(rest.slice(0, arrow), "if");
    const parts = { pattern: rest.slice(0, guard), guard: rest.slice(guard + 1, arrow) };
    return keyword === undefined ? [] : { keyword, ...parts, body: rest.slice(arrow + 1) };
  });
}

/** For a block that starts with `x =>` or `(x: A, y) =>`. */
export function lambdaOf(tokens: readonly Token[]): { names: string[]; body: readonly Token[] } | undefined {
  const [arrow] = outermost(tokens, "=>");
  const head = tokens.slice(is(tokens[0], "implicit") ? 1 : 0, arrow ?? 0);
  const isBare = head.length === 1 || (head[0]?.kind === "word" && is(head[1], ":"));
  const isListed = is(head[0], "(") && is(head.at(-1), ")") && splitStatements(head).length === 1;
  if (arrow === undefined || !(isBare || isListed)) return undefined;
  const list = isListed ? head.slice(1, -1) : head;
  const names = [-1, ...outermost(list, ",")].flatMap((comma) => list[comma + 1]?.text ?? []);
  return { names, body: tokens.slice(arrow + 1) };
}

/** The names that a pattern binds. Those with a capital are constants and types. */
export function namesBoundBy(pattern: readonly Token[]): Token[] {
  return pattern.filter(
    ({ kind, text }, index) =>
      kind === "word" &&
      !/^\p{Lu}/u.test(text) &&
      !is(pattern[index + 1], ".", "(") &&
      !is(pattern[index - 1], ".", ":"),
  );
}
