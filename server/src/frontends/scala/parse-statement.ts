/** Parses one statement: tokens in, a syntax tree out. A syntax error therefore affects only its own statement. */
import type { SyntaxNode } from "../shared/syntax";
import type { ParseShape } from "./shapes";
import { copyToken, createToken, endsValue, is, isOneOf, type Token } from "./tokens";

export interface ParsedStatement {
  readonly tokens: readonly Token[];
  /** Node offsets are indexes into `tokens`. `undefined` if the statement does not parse, even after repair. */
  readonly root: SyntaxNode | undefined;
  readonly hasSyntaxError: boolean;
}

/** Far above any real statement. The grammar's error recovery is slow on longer ones. */
const MAX_TOKENS = 50_000;

/** Chains of operators, branches and infix calls are ambiguous in the grammar, and so become slow much sooner. */
const MAX_OPERATORS = 2000;

export function parseStatement(parseShape: ParseShape, original: readonly Token[]): ParsedStatement {
  if (isTooLong(original)) return { tokens: original, root: undefined, hasSyntaxError: true };
  if (isWellFormed(original))
    return { tokens: original, root: parseShape(original.map(terminalOf)), hasSyntaxError: false };
  const { tokens, hasSyntaxError } = repair(withoutTypeArguments(original));
  const terminals = tokens.map((token, index) =>
    token.kind === "block" && is(tokens[index - 1], "for") ? "(a<-a)" : token.terminal,
  );
  return { tokens, root: parseShape(terminals), hasSyntaxError };
}

const terminalOf = ({ terminal }: Token): string => terminal;

/** A conservative test that the statement needs no rewriting or repair, which saves copying most statements. */
function isWellFormed(tokens: readonly Token[]): boolean {
  let depth = 0;
  let previous: Token | undefined;
  for (const token of tokens) {
    const { kind, terminal } = token;
    if (terminal === "[" || terminal === "for" || token.literal?.closed === false) return false;
    if ((kind === "close" || terminal === ",") && previous?.kind === "operator") return false;
    if (depth > 0 && (kind === "identifier" || kind === "string") && endsValue(previous)) return false;
    if (kind === "open") depth++;
    else if (kind === "close" && --depth < 0) return false;
    previous = token;
  }
  return depth === 0 && previous?.kind !== "operator";
}

function isTooLong(tokens: readonly Token[]): boolean {
  if (tokens.length <= MAX_OPERATORS) return false;
  const operators = tokens.filter(
    (token, index) =>
      isOneOf(token, ["if", "+", "++", "::", "&&", "||"]) ||
      (token.kind === "identifier" && endsValue(tokens[index - 1])),
  );
  return tokens.length > MAX_TOKENS || operators.length > MAX_OPERATORS;
}

/** Merges type arguments into the token before them, as the grammar applies those in `a ++ Map[K, V]()` to `a ++ Map`. */
function withoutTypeArguments(original: readonly Token[]): readonly Token[] {
  const tokens: Token[] = [];
  const open: number[] = [];
  for (const token of original) {
    if (is(token, "[")) open.push(tokens.length);
    const from = is(token, "]") ? open.pop() : undefined;
    const bracketHead = from ? tokens.splice(from - 1)[0] : undefined;
    tokens.push(bracketHead ? copyToken(bracketHead, token.end, bracketHead.indent) : token);
  }
  return tokens;
}

/** Inserts the commas, values and closing brackets that an incomplete statement lacks. */
function repair(original: readonly Token[]): Omit<ParsedStatement, "root"> {
  const tokens: Token[] = [];
  const open: number[] = [];
  let hasSyntaxError = false;
  /** The parenthesis that closed the latest condition. */
  let conditionEnd: Token | undefined;
  const insert = (kind: Token["kind"], text: string): void => {
    const end = tokens.at(-1)?.end ?? 0;
    tokens.push(createToken(kind, text, end, end));
    hasSyntaxError = true;
  };
  const finishItem = (): void => {
    const last = tokens.at(-1);
    if (last?.kind !== "operator") return;
    if (is(last, ".")) insert("identifier", "");
    else if (isOneOf(last, ["=", "->", "+", "++"])) insert("other", "");
  };
  const close = (closer: Token | undefined): void => {
    finishItem();
    if (is(tokens.at(-1), ",")) tokens.pop();
    const from = open.pop() ?? 0;
    if (closer === undefined) insert("close", is(tokens[from], "[") ? "]" : ")");
    else tokens.push(closer);
    const bracketHead = tokens[from - 1];
    if (bracketHead?.kind !== "keyword") return;
    if (is(bracketHead, "for")) tokens.push(asBlock(tokens.splice(from)));
    if (isOneOf(bracketHead, ["if", "while", "for"])) conditionEnd = tokens.at(-1);
  };
  const lacksComma = (token: Token, next: Token | undefined): boolean => {
    const previous = tokens.at(-1);
    if (!endsValue(previous) || previous === conditionEnd) return false;
    if (token.kind === "identifier") return is(next, "=") && !is(tokens[(open.at(-1) ?? 0) - 1], "for");
    return (
      token.kind === "string" && (token.indent !== undefined || is(next, "->")) && !endsInInfixMethod(tokens)
    );
  };

  original.forEach((token, index) => {
    const { kind } = token;
    if (kind === "open") open.push(tokens.length);
    else if (is(token, ",")) finishItem();
    else if (open.length > 0 && lacksComma(token, original[index + 1])) insert("operator", ",");
    if (token.literal?.closed === false) hasSyntaxError = true;
    if (kind === "close") close(token);
    else tokens.push(token);
  });
  finishItem();
  while (open.length > 0) close(undefined);
  return { tokens, hasSyntaxError };
}

/** Matches the `names contains` of `names contains "x"`. */
function endsInInfixMethod(tokens: readonly Token[]): boolean {
  return tokens.at(-1)?.kind === "identifier" && endsValue(tokens.at(-2));
}

/** The enumerators of a `for` mean the same in parentheses as in braces. */
function asBlock(parenthesized: readonly Token[]): Token {
  const [start = 0, end = 0] = [parenthesized[0]?.start, parenthesized.at(-1)?.end];
  const inner = parenthesized.slice(1, -1).map((token) => copyToken(token, token.end, undefined));
  return createToken("block", "", start, end, undefined, undefined, inner);
}
