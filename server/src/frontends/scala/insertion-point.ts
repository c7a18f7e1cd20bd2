/** Finds where a statement can be inserted without splitting another or leaving its block. */
import { indentAt, lineEnd } from "../../base/line-index";
import type { OffsetRange } from "../../base/span";
import type { InsertionPoint } from "../frontend";
import { deeperIndent } from "../shared/items";
import { casesOf, lambdaOf, splitStatements } from "./block-structure";
import { isOneOf, type ScannedSource, type Token } from "./tokens";

export function insertionPointAt(source: ScannedSource, offset: number): InsertionPoint | undefined {
  const { text, tokens } = source;
  const lineBreak = lineEnd(text, offset);
  // A file that defines objects allows no statement outside them. A notebook or a fragment does.
  const definesObject = tokens.some((token) => isOneOf(token, ["object", "class", "trait"]));
  return definesObject
    ? pointInBlock(source, tokens, lineBreak)
    : pointAmong(source, tokens, lineBreak, { end: Infinity, indent: "" });
}

/** The insertion point in the block among `tokens` that spans the line break at `lineBreak`. */
function pointInBlock(
  source: ScannedSource,
  tokens: readonly Token[],
  lineBreak: number,
): InsertionPoint | undefined {
  const { text } = source;
  const index = tokens.findIndex(({ inner, start, end }) => inner && start < lineBreak && lineBreak < end);
  const block = tokens[index];
  // The braces of an import or of a for comprehension contain no statements.
  if (block?.inner === undefined || isOneOf(tokens[index - 1], [".", "for"])) return undefined;
  const cases = casesOf(block.inner);
  const current = cases.findLastIndex(({ keyword }) => keyword.start < lineBreak);
  const at = Math.max(current, 0);
  const header = cases[at]?.keyword ?? block;
  const body = cases[at]?.body ?? lambdaOf(block.inner)?.body ?? block.inner;
  const end = cases[at + 1]?.keyword.start ?? block.end - 1;
  const lastOfHeader = block.inner.findLast(({ start }) => start < (body[0]?.start ?? end));
  const from = Math.max(lineBreak, lineEnd(text, lastOfHeader?.end ?? block.start));
  return pointAmong(source, body, from, { end, indent: deeperIndent(text, indentAt(text, header.start)) });
}

/** `body.end` is where the block ends, and `body.indent` is used when no statement starts a line. */
function pointAmong(
  source: ScannedSource,
  tokens: readonly Token[],
  from: number,
  body: { readonly end: number; readonly indent: string },
): InsertionPoint | undefined {
  const { text, comments } = source;
  const nested = pointInBlock(source, tokens, from);
  if (nested !== undefined) return nested;
  const split = splitStatements(tokens);
  const statements = split.flatMap((statement, index): OffsetRange[] => {
    // An annotation or a modifier on a line of its own belongs to the definition below it.
    const end = isOnlyModifiers(statement) ? split[index + 1]?.[0]?.end : statement.at(-1)?.end;
    return statement[0] && end !== undefined ? [{ start: statement[0].start, end }] : [];
  });
  let lineBreak = from;
  for (const { start, end } of [...statements, ...comments].sort((a, b) => a.start - b.start))
    if (start < lineBreak && lineBreak < end) lineBreak = lineEnd(text, end);
  if (lineBreak >= body.end) return undefined;
  const [first] = tokens;
  const indent = first?.indent === undefined ? body.indent : indentAt(text, first.start);
  return { lineEnd: lineBreak, indent };
}

const MODIFIERS = ["@", "private", "protected", "implicit", "override", "final", "lazy", "sealed"];

function isOnlyModifiers(statement: readonly Token[]): boolean {
  return (
    isOneOf(statement[0], MODIFIERS) &&
    !statement.some((token) => isOneOf(token, ["def", "val", "var", "class", "object", "trait", "type"]))
  );
}
