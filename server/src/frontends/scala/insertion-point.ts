/** Finds where a new statement can go without splitting another or leaving its block. */
import type { InsertionPoint } from "../frontend";
import { deeperIndent, indentAt } from "../shared/items";
import { casesOf, lambdaOf, splitStatements } from "./outline";
import { endOfLine, is, type Range, type Scanned, type Token } from "./tokens";

interface ScannedSource extends Scanned {
  readonly text: string;
}

export function insertionPointAt(text: string, scanned: Scanned, offset: number): InsertionPoint | undefined {
  const source = { ...scanned, text };
  const lineEnd = endOfLine(text, offset);
  // A file that defines objects takes no statement outside them. A notebook or a fragment does.
  const definesObject = scanned.tokens.some((token) => is(token, "object", "class", "trait"));
  return definesObject
    ? slotInBlockOf(source, scanned.tokens, lineEnd)
    : slotAmong(source, scanned.tokens, lineEnd, { end: Infinity, indent: "" });
}

/** The slot in whichever block among `tokens` spans the line break at `lineEnd`. */
function slotInBlockOf(
  source: ScannedSource,
  tokens: readonly Token[],
  lineEnd: number,
): InsertionPoint | undefined {
  const { text } = source;
  const index = tokens.findIndex(({ inner, start, end }) => inner && start < lineEnd && lineEnd < end);
  const block = tokens[index];
  // The braces of an import or of a for comprehension hold no statements.
  if (block?.inner === undefined || is(tokens[index - 1], ".", "for")) return undefined;
  const cases = casesOf(block.inner);
  const at = Math.max(
    cases.findLastIndex(({ keyword }) => keyword.start < lineEnd),
    0,
  );
  const header = cases[at]?.keyword ?? block;
  const body = cases[at]?.body ?? lambdaOf(block.inner)?.body ?? block.inner;
  const end = cases[at + 1]?.keyword.start ?? block.end - 1;
  const lastOfHeader = block.inner.findLast(({ start }) => start < (body[0]?.start ?? end));
  const from = Math.max(lineEnd, endOfLine(text, lastOfHeader?.end ?? block.start));
  return slotAmong(source, body, from, { end, indent: deeperIndent(text, indentAt(text, header.start)) });
}

/** `body.end` is where the statements must stop, and `body.indent` is used when none of them starts a line. */
function slotAmong(
  source: ScannedSource,
  tokens: readonly Token[],
  from: number,
  body: { readonly end: number; readonly indent: string },
): InsertionPoint | undefined {
  const { text, comments } = source;
  const nested = slotInBlockOf(source, tokens, from);
  if (nested !== undefined) return nested;
  const split = splitStatements(tokens);
  const statements = split.flatMap((statement, index): Range[] => {
    // An annotation or a modifier on a line of its own belongs to the definition below it.
    const end = isPrefix(statement) ? split[index + 1]?.[0]?.end : statement.at(-1)?.end;
    return statement[0] && end !== undefined ? [{ start: statement[0].start, end }] : [];
  });
  let lineEnd = from;
  for (const { start, end } of [...statements, ...comments].sort((a, b) => a.start - b.start))
    if (start < lineEnd && lineEnd < end) lineEnd = endOfLine(text, end);
  if (lineEnd >= body.end) return undefined;
  const [first] = tokens;
  return { lineEnd, indent: first?.indent === undefined ? body.indent : indentAt(text, first.start) };
}

function isPrefix(statement: readonly Token[]): boolean {
  const isModifier = is(
    statement[0],
    "@",
    "private",
    "protected",
    "implicit",
    "override",
    "final",
    "lazy",
    "sealed",
  );
  return (
    isModifier &&
    !statement.some((token) => is(token, "def", "val", "var", "class", "object", "trait", "type"))
  );
}
