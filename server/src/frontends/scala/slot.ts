/** Finds where a new statement can go without splitting another or leaving its block. */
import type { StatementSlot } from "../../model/frontend";
import { deeperIndent, indentAt } from "../shared/items";
import { casesOf, lambdaOf, splitStatements } from "./outline";
import { endOfLine, is, type Range, type Scanned, type Token } from "./tokens";

interface Page extends Scanned {
  readonly text: string;
}

export function slotAt(text: string, scanned: Scanned, offset: number): StatementSlot | undefined {
  const page = { ...scanned, text };
  const lineEnd = endOfLine(text, offset);
  // A file that defines objects takes no statement outside them. A notebook or a fragment does.
  const definesObject = scanned.tokens.some((token) => is(token, "object", "class", "trait"));
  return definesObject
    ? slotInBlockOf(page, scanned.tokens, lineEnd)
    : slotAmong(page, scanned.tokens, lineEnd, { end: Infinity, indent: "" });
}

/** The slot in whichever block among `tokens` spans the line break at `lineEnd`. */
function slotInBlockOf(page: Page, tokens: readonly Token[], lineEnd: number): StatementSlot | undefined {
  const { text } = page;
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
  return slotAmong(page, body, from, { end, indent: deeperIndent(text, indentAt(text, header.start)) });
}

/** `body.end` is where the statements must stop, and `body.indent` is used when none of them starts a line. */
function slotAmong(
  page: Page,
  tokens: readonly Token[],
  from: number,
  body: { readonly end: number; readonly indent: string },
): StatementSlot | undefined {
  const { text, comments } = page;
  const nested = slotInBlockOf(page, tokens, from);
  if (nested !== undefined) return nested;
  const statements = splitStatements(tokens).flatMap((statement): Range[] => {
    const [first, last] = [statement[0], statement.at(-1)];
    return first && last ? [{ start: first.start, end: last.end }] : [];
  });
  let lineEnd = from;
  for (const { start, end } of [...statements, ...comments].sort((a, b) => a.start - b.start))
    if (start < lineEnd && lineEnd < end) lineEnd = endOfLine(text, end);
  if (lineEnd >= body.end) return undefined;
  const [first] = tokens;
  return { lineEnd, indent: first?.indent === undefined ? body.indent : indentAt(text, first.start) };
}
