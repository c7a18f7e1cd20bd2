/**
 * The Python line scanner: splits a source into logical lines and comments. Each line is parsed separately, so a syntax
 * error affects one statement, and an edit reparses one statement at any depth.
 */
import { LimitError, MAX_NESTING } from "../../base/limits";
import { lineEnd } from "../../base/line-index";
import { memoize } from "../../base/memoize";
import type { OffsetRange, Source } from "../../base/span";
import { matchEnd } from "../../base/text";
import { CLOSER_OF, isLineBreak, isQuote, scanString } from "./tokens";

export interface LogicalLine extends OffsetRange {
  readonly indent: number;
  readonly text: string;
}

export interface ScannedSource {
  readonly lines: readonly LogicalLine[];
  readonly comments: readonly OffsetRange[];
}

/** A physical line that contains code. It extends over backslash continuations and multi-line strings. */
interface PhysicalLine {
  readonly start: number;
  end: number;
  readonly indent: number;
  /** The offset of the innermost bracket that is open at `start`, or -1. */
  readonly bracket: number;
}

const TAB_WIDTH = 8;

/** Keywords that are invalid inside brackets, and so show that the open brackets are unclosed. */
const STATEMENT_START =
  /(?:def|class|import|return|try|except|finally|while|with|elif|raise|del|pass|global)\b(?!\s*=)|from\s+[\w.]+\s+import\b/y;

const HEADER_START = /(?:async|def|class|if|elif|for|while|with|except)\b/y;

/** Skips names, operators and simple strings, which do not affect the line structure. The bound limits stack use. */
const PLAIN_CODE = /(?:[^\t\r\n\f\uFEFF#\\"'()[\]{}]+|"[^"\\\r\n]+"|'[^'\\\r\n]+'){0,100}/y;

/** Parsing, completion and each fix all need the lines, so a source is scanned once. */
export const scanSource = memoize(({ text }: Source): ScannedSource => scanText(text));

export function scanText(text: string): ScannedSource {
  const comments: OffsetRange[] = [];
  const unclosed = new Set<number>();
  const joined: PhysicalLine[] = [];
  for (const next of scanPhysicalLines(text, comments, unclosed)) {
    const current = joined.at(-1);
    const isInBrackets = current !== undefined && next.bracket >= current.start;
    if (isInBrackets && !(unclosed.has(next.bracket) && startsStatement(text, current, next)))
      current.end = next.end;
    else joined.push(next);
  }
  const lines = joined.map(({ start, end, indent }) => ({
    start,
    end,
    indent,
    text: text.slice(start, end),
  }));
  return { lines, comments };
}

/** Error recovery: whether `next` starts a statement although `current` has an unclosed bracket. */
function startsStatement(text: string, current: PhysicalLine, next: PhysicalLine): boolean {
  if (next.indent <= current.indent) return !isQuote(text.charAt(next.start));
  return text[current.end - 1] === ":" && matchEnd(HEADER_START, text, current.start) > current.start;
}

/** Also fills `comments`, and `unclosed` with the offsets of the brackets that are never closed. */
function scanPhysicalLines(text: string, comments: OffsetRange[], unclosed: Set<number>): PhysicalLine[] {
  const lines: PhysicalLine[] = [];
  const open: number[] = [];
  let line: PhysicalLine | undefined;
  let indent = 0;
  for (let position = 0, next; position < text.length; position = next) {
    const character = text.charAt(position);
    next = position + 1;
    if (character === " ") {
      indent++;
    } else if (character === "\n" || character === "\r") {
      line = undefined;
      indent = 0;
    } else if (character === "\t") {
      indent += TAB_WIDTH - (indent % TAB_WIDTH);
    } else if (character === "#") {
      next = lineEnd(text, position);
      comments.push({ start: position, end: next });
    } else if (character === "\\" && isLineBreak(text.charCodeAt(next))) {
      next += text.startsWith("\r\n", next) ? 2 : 1;
    } else if (character !== "\f" && character !== "\uFEFF") {
      if (line === undefined) {
        if (open.length > 0 && matchEnd(STATEMENT_START, text, position) > position)
          for (const offset of open.splice(0)) unclosed.add(offset);
        line = { start: position, end: position, indent, bracket: open.at(-1) ?? -1 };
        lines.push(line);
      }
      if (isQuote(character)) next = scanString(text, position).end;
      else if (character === "(" || character === "[" || character === "{") openBracket(open, position);
      else if (character === ")" || character === "]" || character === "}")
        closeBracket(text, open, character);
      else next = endOfPlainCode(text, next);
      line.end = next;
    }
  }
  for (const offset of open) unclosed.add(offset);
  return lines;
}

/** Excludes trailing spaces, which are not part of a line's text. */
function endOfPlainCode(text: string, from: number): number {
  let end = matchEnd(PLAIN_CODE, text, from);
  while (text[end - 1] === " ") end--;
  return end;
}

function openBracket(open: number[], position: number): void {
  if (open.push(position) > MAX_NESTING)
    throw new LimitError(`brackets nest more than ${String(MAX_NESTING)} deep`);
}

/** A closing bracket also closes the brackets that are still open inside its pair. */
function closeBracket(text: string, open: number[], closer: string): void {
  let depth = open.length - 1;
  while (depth >= 0 && CLOSER_OF[text.charAt(open[depth] ?? 0)] !== closer) depth--;
  while (depth >= 0 && open.length > depth) open.pop();
}
