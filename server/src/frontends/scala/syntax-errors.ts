/** Finds the statements that do not parse, and the braces and comments that are unclosed. */
import type { OffsetRange } from "../../base/span";
import type { ParseError } from "../frontend";
import type { Parse } from "../shared/syntax";
import type { ParsedStatement } from "./parse-statement";
import { endsValue, flatten, isOneOf, type ScannedSource, type Token } from "./tokens";

/** Takes the statements that the frontend rejected or repaired. The result is in order of position. */
export function findSyntaxErrors(
  parse: Parse,
  { text, tokens, comments }: ScannedSource,
  rejected: readonly ParsedStatement[],
): ParseError[] {
  const all = flatten(tokens);
  const statements = rejected.map(({ tokens: own }): OffsetRange => ({
    start: own[0]?.start ?? 0,
    end: own.at(-1)?.end ?? 0,
  }));
  const unclosed = [
    ...comments.filter(({ start, end }) => text[start + 1] === "*" && !text.endsWith("*/", end)),
    ...all.filter((token) => isUnclosedBlock(text, token, comments.at(-1))),
  ];
  // The grammar lacks XML literals, so it can't confirm an error in a file that has one.
  if (statements.length + unclosed.length === 0 || hasXmlLiteral(all)) return [];
  // The statement parser covers only part of Scala, so the full grammar must confirm the error.
  if (!parse(`${text}\n`).hasError) return [];
  // An unclosed string or bracket also leaves the blocks around it open, so a statement is the likelier cause.
  return (statements.length > 0 ? statements : unclosed)
    .map(({ start, end }): ParseError => ({ kind: "statement", start, end }))
    .sort((a, b) => a.start - b.start);
}

/** An unclosed block runs to the end of the text, where a final brace belongs to a nested block or a comment. */
function isUnclosedBlock(text: string, { inner, end }: Token, lastComment: OffsetRange | undefined): boolean {
  return (
    inner !== undefined && (text[end - 1] !== "}" || inner.at(-1)?.end === end || lastComment?.end === end)
  );
}

function hasXmlLiteral(tokens: readonly Token[]): boolean {
  return tokens.some(
    (token, index) =>
      isOneOf(token, ["<", "<!", "<?", "<!--"]) &&
      tokens[index + 1]?.start === token.end &&
      (token.indent !== undefined || !endsValue(tokens[index - 1])),
  );
}
