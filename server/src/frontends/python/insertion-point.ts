/** Finds where a statement can be inserted without splitting another or breaking a block. */
import { indentAt, lineEnd, lineStart } from "../../base/line-index";
import type { Source } from "../../base/span";
import type { InsertionPoint } from "../frontend";
import { deeperIndent } from "../shared/items";
import { type LogicalLine, scanSource } from "./lines";

/** Clauses that continue the compound statement above them. */
const CLAUSE = /^(?:elif|else|except|finally)\b/;
const CASE = /^case\b(?!\s*[=.:,])[^]*:/;
const DOCSTRING = /^[ru]?["']/i;

export function insertionPointAt(source: Source, offset: number): InsertionPoint | undefined {
  const { text } = source;
  const { lines } = scanSource(source);
  let endOfLine = lineEnd(text, offset);
  const first = lines.findLastIndex(({ start }) => start <= endOfLine);
  for (let index = first; index < lines.length; index++) {
    const previous = lines[index];
    const isBelow = previous === undefined || lineEnd(text, previous.end) < endOfLine;
    if (!isBelow) endOfLine = lineEnd(text, previous.end);
    const valid = validIndents(text, lines.slice(0, index + 1), lines[index + 1]);
    // Below a statement, the new one is its sibling. On an empty line or a comment, that line's indent is preferred.
    const currentIndent = /^[ \t]*/.exec(text.slice(lineStart(text, endOfLine), endOfLine))?.[0];
    const indent = isBelow ? (valid.find((each) => each === currentIndent) ?? valid.at(-1)) : valid[0];
    if (indent !== undefined) return { lineEnd: endOfLine, indent };
  }
  return undefined;
}

/** The indents that a statement may have between the last of `above` and `next`, deepest first. */
function validIndents(text: string, above: readonly LogicalLine[], next: LogicalLine | undefined): string[] {
  const previous = above.at(-1);
  const previousText = previous?.text ?? "";
  const nextText = next?.text ?? "";
  const opensBlock = previousText.endsWith(":");
  const takesDocstring =
    previous === undefined || (opensBlock && /^(?:async\s+def|def|class)\b/.test(previousText));
  const nextMustComeFirst =
    /^from\s+__future__\b/.test(nextText) || (takesDocstring && DOCSTRING.test(nextText));
  if (nextMustComeFirst || previousText.startsWith("@")) return [];
  if (previous === undefined) return [""];
  if (opensBlock) {
    if (/^match\b/.test(previousText)) return [];
    const hasBody = next !== undefined && next.indent > previous.indent;
    return [hasBody ? indentAt(text, next.start) : deeperIndent(text, indentAt(text, previous.start))];
  }
  const continues = CLAUSE.test(nextText) || CASE.test(nextText);
  const shallowest = (next?.indent ?? 0) + Number(continues);
  const indents: string[] = [];
  let depth = Infinity;
  for (const line of above.toReversed()) {
    if (line.indent >= depth) continue;
    depth = line.indent;
    if (depth >= shallowest && !CASE.test(line.text)) indents.push(indentAt(text, line.start));
  }
  return indents;
}
