/**
 * Parses one statement by its shape: its tokens on one line, with every name, string and block made alike.
 * So a syntax error spoils one statement, and most edits and most statements need no parse at all.
 */
import type { Parse, Syntax } from "../shared/syntax";
import { endsValue, is, type Token } from "./tokens";

export interface ParsedStatement {
  readonly tokens: readonly Token[];
  /** Its `start` and `end` count tokens. Absent when the statement does not parse, even after repairs. */
  readonly root: Syntax | undefined;
  readonly damaged: boolean;
}

export type ParseStatement = (tokens: readonly Token[]) => ParsedStatement;

export type Shapes = Map<string, Syntax | undefined>;

const STAND_INS: Readonly<Partial<Record<Token["kind"], string>>> = {
  word: "a",
  number: "1",
  other: "1",
  string: '""',
  block: "{}",
};

/** Far above any real statement. The grammar's recovery from errors is slow on longer ones. */
const MAX_TOKENS = 50_000;

/** The same goes for operators, branches and names in a row, which the grammar can group in many ways. */
const MAX_JOINTS = 2000;

function isTooLong(tokens: readonly Token[]): boolean {
  const joints = tokens.filter(
    (token, index) =>
      is(token, "if", "+", "++", "::", "&&", "||") || (token.kind === "word" && endsValue(tokens[index - 1])),
  );
  return tokens.length > MAX_TOKENS || joints.length > MAX_JOINTS;
}

/** Takes what it can from `earlier`, and puts every shape that it meets into `kept`. */
export function statementParser(parse: Parse, earlier: Shapes | undefined, kept: Shapes): ParseStatement {
  return (written) => {
    if (isTooLong(written)) return { tokens: written, root: undefined, damaged: true };
    const { tokens, damaged } = mend(withoutTypeArguments(written));
    const words = tokens.map((token, index) =>
      token.kind === "block" && is(tokens[index - 1], "for")
        ? "(a<-a)"
        : (STAND_INS[token.kind] ?? token.text),
    );
    const shape = words.join(" ");
    if (!kept.has(shape))
      kept.set(shape, earlier?.has(shape) ? earlier.get(shape) : parseShape(parse, words));
    return { tokens, root: kept.get(shape), damaged };
  };
}

function parseShape(parse: Parse, words: readonly string[]): Syntax | undefined {
  // The offset of the space after a token, where a node ends, counts that token in.
  const indexes = words.flatMap((word, index) => [...Array<number>(word.length).fill(index), index + 1]);
  const { root, hasError } = parse(`${words.join(" ")}\n`, (offset) => indexes[offset] ?? words.length);
  return hasError || root.children.length !== 1 ? undefined : root.children[0];
}

/** The grammar gives those in `a ++ Map[K, V]()` to `a ++ Map`. The token before them takes their place. */
function withoutTypeArguments(written: readonly Token[]): Token[] {
  const tokens: Token[] = [];
  const open: number[] = [];
  for (const token of written) {
    if (is(token, "[")) open.push(tokens.length);
    const from = is(token, "]") ? open.pop() : undefined;
    const [owner] = from ? tokens.splice(from - 1) : [];
    tokens.push(owner ? { ...owner, end: token.end } : token);
  }
  return tokens;
}

/** Adds the commas, values and closers that a statement lacks while it is being typed. */
function mend(written: readonly Token[]): Omit<ParsedStatement, "root"> {
  const tokens: Token[] = [];
  const open: number[] = [];
  let damaged = false;
  /** The bracket that closed the latest condition. */
  let condition: Token | undefined;
  const add = (kind: Token["kind"], text: string): void => {
    const end = tokens.at(-1)?.end ?? 0;
    tokens.push({ kind, text, start: end, end });
    damaged = true;
  };
  const finishItem = (): void => {
    if (is(tokens.at(-1), ".")) add("word", "");
    else if (is(tokens.at(-1), "=", "->", "+", "++")) add("other", "");
  };
  const close = (closer: Token | undefined): void => {
    finishItem();
    if (is(tokens.at(-1), ",")) tokens.pop();
    const from = open.pop() ?? 0;
    if (closer === undefined) add("close", is(tokens[from], "[") ? "]" : ")");
    else tokens.push(closer);
    if (is(tokens[from - 1], "for")) tokens.push(asBlock(tokens.splice(from)));
    if (is(tokens[from - 1], "if", "while", "for")) condition = tokens.at(-1);
  };

  for (const [index, token] of written.entries()) {
    if (token.kind === "close") {
      close(token);
      continue;
    }
    const previous = tokens.at(-1);
    const next = written[index + 1];
    const startsArgument =
      token.kind === "word" && is(next, "=") && !is(tokens[(open.at(-1) ?? 0) - 1], "for");
    const startsEntry =
      token.kind === "string" && (token.indent !== undefined || is(next, "->")) && !isInfix(tokens);
    if (is(token, ",")) finishItem();
    else if (
      open.length > 0 &&
      (startsArgument || startsEntry) &&
      endsValue(previous) &&
      previous !== condition
    )
      add("sign", ",");
    if (token.kind === "open") open.push(tokens.length);
    damaged ||= token.quoting?.closed === false;
    tokens.push(token);
  }
  finishItem();
  while (open.length > 0) close(undefined);
  return { tokens, damaged };
}

/** The last token is a method between its operands, as in `names contains "x"`. */
function isInfix(tokens: readonly Token[]): boolean {
  return tokens.at(-1)?.kind === "word" && endsValue(tokens.at(-2));
}

/** The generators of a `for` mean the same in round brackets as in braces. */
function asBlock(bracketed: readonly Token[]): Token {
  const [start = 0, end = 0] = [bracketed[0]?.start, bracketed.at(-1)?.end];
  const inner = bracketed.slice(1, -1).map((token) => ({ ...token, indent: undefined }));
  return { kind: "block", text: "", start, end, inner };
}
