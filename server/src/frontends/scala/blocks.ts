/** Lowers the statements between two braces. */
import type { Span } from "../../base/span";
import type { Expression, Statement } from "../../ir/script";
import type { Syntax } from "../shared/syntax";
import { lowerControl, lowerMatch } from "./control";
import { hoist, lowerDefinition } from "./definitions";
import { lambda, ordinary } from "./expressions";
import { lowerImport } from "./imports";
import { casesOf, lambdaOf, splitStatements } from "./outline";
import { is, type Token } from "./tokens";
import {
  declare,
  DISCARD,
  type Ending,
  type File,
  opaque,
  reassign,
  RETURN,
  spanAt,
  type Unit,
} from "./unit";

export interface Piece extends Unit {
  readonly root: Syntax | undefined;
}

export function piecesOf(file: File, tokens: readonly Token[]): Piece[] {
  return splitStatements(tokens).flatMap((statement): Piece[] => {
    if (!is(statement[0], "import", "package")) return [{ file, ...file.parse(statement) }];
    const inner = is(statement[0], "package") ? statement.at(-1)?.inner : undefined;
    const header: Piece = {
      file,
      tokens: inner ? statement.slice(0, -1) : statement,
      root: undefined,
      damaged: false,
    };
    return [header, ...piecesOf(file, inner ?? [])];
  });
}

/** Whether the member of this name may be overridden. */
export type Openness = (name: string) => boolean;

export function lowerPiece(piece: Piece, ending: Ending, open: Openness = () => false): Statement[] {
  const { root, tokens } = piece;
  if (is(tokens[0], "import", "package")) return lowerImport(piece);
  if (root === undefined) return lowerBroken(piece);
  return lowerDefinition(piece, root, open) ?? lowerControl(piece, root, ending);
}

export function lowerBlock(file: File, tokens: readonly Token[], ending: Ending): Statement[] {
  const pieces = piecesOf(file, tokens);
  return hoist(pieces.flatMap((piece) => lowerPiece(piece, piece === pieces.at(-1) ? ending : DISCARD)));
}

/** A block where a value is wanted. One with parameters or cases is a function. */
export function lowerBlockValue(file: File, tokens: readonly Token[], span: Span): Expression {
  const cases = casesOf(tokens);
  if (cases.length > 0) return lambda(span, [], lowerMatch(file, opaque(span), cases, span, RETURN));
  const block = lambdaOf(tokens);
  if (block !== undefined)
    return lambda(span, block.names.map(ordinary), lowerBlock(file, block.body, RETURN));
  return valueOfStatements(span, (ending) => lowerBlock(file, tokens, ending));
}

const RESULT = "(result)";

/** Runs statements for the value that they hand to their ending. */
export function valueOfStatements(span: Span, lower: (ending: Ending) => readonly Statement[]): Expression {
  const result: Expression = { kind: "name", span, name: RESULT };
  const body = lower((value) => reassign(result, value, value.span));
  const [only, second] = body;
  if (only?.kind === "assign" && only.targets[0] === result && second === undefined) return only.value;
  return { kind: "block", span, body: [declare(RESULT, span), ...body], result };
}

/** Its blocks are still checked, as functions that nothing calls. */
function lowerBroken({ file, tokens }: Unit): Statement[] {
  const span = spanAt(file, tokens[0], tokens.at(-1));
  const names = tokens.filter(({ kind }) => kind === "word").map(({ text }) => text);
  const keyword = tokens.findIndex((token) => is(token, "val", "var", "def", "object", "class"));
  const parameters = (
    is(tokens[keyword], "def", "class") || tokens.some((token) => is(token, "=>", "<-")) ? names : []
  ).map(ordinary);
  const blocks = tokens.flatMap(({ inner }) =>
    inner ? DISCARD(lambda(span, parameters, [DISCARD(lowerBlockValue(file, inner, span))])) : [],
  );
  const name = tokens[keyword + 1]?.text ?? "";
  const changed =
    keyword >= 0
      ? [declare(name, span)]
      : file.variables.has(name)
        ? [reassign({ kind: "name", span, name }, opaque(span), span)]
        : [];
  return [{ kind: "broken", span, names }, ...changed, ...blocks];
}
