/** Finds a source's syntax errors: statements that do not parse, and misplaced blocks and clauses. */
import type { Source } from "../../base/span";
import type { ParseError } from "../frontend";
import type { Parse } from "../shared/syntax";
import { type LogicalLine, scanSource } from "./lines";
import type { LineParser } from "./parse-line";
import { codeTokens } from "./tokens";

/** The keywords that each clause may follow at the same indentation. */
const PREDECESSORS: ReadonlyMap<string, readonly string[]> = new Map([
  ["elif", ["if", "elif"]],
  ["else", ["if", "elif", "for", "while", "except"]],
  ["except", ["try", "except"]],
  ["finally", ["try", "except", "else"]],
]);

/** The keywords that must follow a statement that is incomplete on its own. */
const SUCCESSORS: ReadonlyMap<string, readonly string[]> = new Map([
  ["try", ["except", "finally"]],
  ["@", ["@", "def", "class"]],
]);

const FIRST_WORD = /^(?:async\s+)?(@|[\p{ID_Continue}]*)/u;

interface OpenBlock {
  readonly indent: number;
  last?: { readonly line: LogicalLine; readonly keyword: string };
}

/** The errors are in source order. */
export function findSyntaxErrors(parse: Parse, source: Source, lineParser: LineParser): ParseError[] {
  const { lines } = scanSource(source);
  const isValid = (code: string): boolean => !parse(`${code}\n`).hasError;
  // `case` is also a valid name, which `parseLine` may mistake for the keyword.
  const invalid = lines.filter(
    ({ text }) => lineParser(text).state !== "valid" && !(text.startsWith("case") && isValid(text)),
  );
  const [first] = invalid;
  if (first !== undefined && mayNestStrings(first.text) && isValid(source.text)) return [];
  return [
    ...invalid.map(({ start, end }): ParseError => ({ kind: "statement", start, end })),
    ...misplacedLines(lines).map(({ start, end }): ParseError => ({ kind: "block", start, end })),
  ].sort((a, b) => a.start - b.start);
}

/** Since Python 3.12, a replacement field may contain line breaks and its own quote, which mislead the scanner. */
function mayNestStrings(code: string): boolean {
  return codeTokens(code).some(
    ({ kind, text }) =>
      kind === "string" && /^r?[ft]/i.test(text) && text.split("{").length > text.split("}").length,
  );
}

function misplacedLines(lines: readonly LogicalLine[]): LogicalLine[] {
  const misplaced: LogicalLine[] = [];
  const outer: OpenBlock[] = [];
  let block: OpenBlock = { indent: 0 };
  /** The previous line, if it must be followed by an indented block. */
  let header: LogicalLine | undefined;
  const checkSuccessor = ({ last }: OpenBlock, keyword: string): void => {
    if (last && SUCCESSORS.get(last.keyword)?.includes(keyword) === false) misplaced.push(last.line);
  };
  for (const line of lines) {
    const isIndented = line.indent > block.indent;
    if (header !== undefined && !isIndented) misplaced.push(header);
    while (line.indent < block.indent) {
      checkSuccessor(block, "");
      block = outer.pop() ?? { indent: 0 };
    }
    if (line.indent > block.indent) {
      if (header === undefined || !isIndented) misplaced.push(line);
      outer.push(block);
      block = { indent: line.indent };
    }
    const keyword = FIRST_WORD.exec(line.text)?.[1] ?? "";
    if (PREDECESSORS.get(keyword)?.includes(block.last?.keyword ?? "") === false) misplaced.push(line);
    checkSuccessor(block, keyword);
    block.last = { line, keyword };
    header = line.text.endsWith(":") ? line : undefined;
  }
  if (header !== undefined) misplaced.push(header);
  for (const open of [block, ...outer]) checkSuccessor(open, "");
  return misplaced;
}
