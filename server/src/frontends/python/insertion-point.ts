/** Finds where a new statement can go without splitting another or breaking a block. */
import type { InsertionPoint } from "../frontend";
import { deeperIndent, indentAt, lineStart } from "../shared/items";
import { type LogicalLine, logicalLines } from "./lines";
import { endOfLine } from "./tokens";

/** Clauses that continue the compound statement above them. */
const CLAUSE = /^(?:elif|else|except|finally)\b/;
const CASE = /^case\b(?!\s*[=.:,])[^]*:/;
const DOCSTRING = /^[ru]?["']/i;

export function insertionPointAt(text: string, offset: number): InsertionPoint | undefined {
  const lines = [...logicalLines(text)];
  let lineEnd = endOfLine(text, offset);
  const first = lines.findLastIndex(({ start }) => start <= lineEnd);
  for (let index = first; index < lines.length; index++) {
    const previous = lines[index];
    const isBelow = previous === undefined || endOfLine(text, previous.end) < lineEnd;
    if (!isBelow) lineEnd = endOfLine(text, previous.end);
    const valid = validIndents(text, lines.slice(0, index + 1), lines[index + 1]);
    // Below a statement, the new one is its sibling. On an empty line or a comment, that line's indent is preferred.
    const own = /^[ \t]*/.exec(text.slice(lineStart(text, lineEnd), lineEnd))?.[0];
    const indent = isBelow ? (valid.find((each) => each === own) ?? valid.at(-1)) : valid[0];
    if (indent !== undefined) return { lineEnd, indent };
  }
  return undefined;
}

/** The indents that a statement may have between the last of `above` and `next`, deepest first. */
function validIndents(text: string, above: readonly LogicalLine[], next: LogicalLine | undefined): string[] {
  const codeOf = (line: LogicalLine | undefined): string => (line ? text.slice(line.start, line.end) : "");
  const previous = above.at(-1);
  const opensBlock = codeOf(previous).endsWith(":");
  const takesDocstring =
    previous === undefined || (opensBlock && /^(?:async\s+def|def|class)\b/.test(codeOf(previous)));
  const mustPrecede =
    /^from\s+__future__\b/.test(codeOf(next)) || (takesDocstring && DOCSTRING.test(codeOf(next)));
  if (mustPrecede || codeOf(previous).startsWith("@")) return [];
  if (previous === undefined) return [""];
  if (opensBlock) {
    if (/^match\b/.test(codeOf(previous))) return [];
    const hasBody = next !== undefined && next.indent > previous.indent;
    return [hasBody ? indentAt(text, next.start) : deeperIndent(text, indentAt(text, previous.start))];
  }
  const continues = CLAUSE.test(codeOf(next)) || CASE.test(codeOf(next));
  const shallowest = (next?.indent ?? 0) + Number(continues);
  const indents: string[] = [];
  let depth = Infinity;
  for (const line of above.toReversed()) {
    if (line.indent >= depth) continue;
    depth = line.indent;
    if (depth >= shallowest && !CASE.test(codeOf(line))) indents.push(indentAt(text, line.start));
  }
  return indents;
}
