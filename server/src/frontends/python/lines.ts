/**
 * Splits a file into logical lines. Each is parsed on its own, so a syntax error spoils one statement,
 * and an edit costs the parse of one statement at any depth.
 */
import { LimitError, MAX_NESTING } from "../../base/limits";
import { CLOSER_OF, endOfLine, isLineBreak, scanString } from "./tokens";

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface LogicalLine extends Range {
  readonly indent: number;
}

/** A statement at the top of the file with its clauses, and the comments and blank lines below it. */
export interface ScannedSection extends Range {
  readonly lines: readonly LogicalLine[];
  readonly comments: readonly Range[];
  /** Another section follows, and no bracket or string is left open for later text to close. */
  readonly isClosed: boolean;
}

/** A physical line with code on it. */
interface Row {
  readonly start: number;
  end: number;
  readonly indent: number;
  /** The offset of the innermost bracket that is open where the row starts, or -1. */
  readonly bracket: number;
}

const TAB_WIDTH = 8;

/** These can't stand inside brackets, so any that are open were left unclosed. */
const STATEMENT_START =
  /(?:def|class|import|return|try|except|finally|while|with|elif|raise|del|pass|global)\b(?!\s*=)|from\s+[\w.]+\s+import\b/y;

const HEADER_START = /(?:async|def|class|if|elif|for|while|with|except)\b/y;

const SECTION_START = /(?!(?:elif|else|except|finally)\b)[^\s#\\]/y;

/** Whether a line that starts at `offset`, outside brackets, owes nothing to the statement above it. */
export function startsSection(text: string, offset: number): boolean {
  return startsWith(SECTION_START, text, offset);
}

function startsWith(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** `from` is the start of a section. */
export function* logicalLines(text: string, from = 0): Iterable<LogicalLine> {
  for (let start = from; start < text.length;) {
    const { lines, end } = scanSection(text, start);
    yield* lines;
    start = end;
  }
}

export function scanSection(text: string, start: number): ScannedSection {
  const { rows, comments, unclosed, end, hasOpenString } = scanRows(text, start);
  const lines: Row[] = [];
  let line: Row | undefined;
  for (const row of rows) {
    const inside = line !== undefined && row.bracket >= line.start;
    if (line !== undefined && inside && !(unclosed.has(row.bracket) && breaksOff(text, line, row))) {
      line.end = row.end;
    } else {
      line = row;
      lines.push(line);
    }
  }
  const isClosed = end < text.length && unclosed.size === 0 && !hasOpenString;
  return { start, end, lines, comments, isClosed };
}

/** Whether a row starts a new statement although a bracket above it is never closed. */
function breaksOff(text: string, line: Row, row: Row): boolean {
  if (row.indent <= line.indent) return !`"'`.includes(text.charAt(row.start));
  return text[line.end - 1] === ":" && startsWith(HEADER_START, text, line.start);
}

interface Rows {
  readonly rows: readonly Row[];
  readonly comments: readonly Range[];
  /** The offsets of the brackets that nothing closes. */
  readonly unclosed: ReadonlySet<number>;
  readonly hasOpenString: boolean;
  readonly end: number;
}

/** Reads to the end of the section. */
function scanRows(text: string, start: number): Rows {
  const rows: Row[] = [];
  const comments: Range[] = [];
  const unclosed = new Set<number>();
  const open: number[] = [];
  const abandonBrackets = (): void => {
    for (const offset of open.splice(0)) unclosed.add(offset);
  };
  let row: Row | undefined;
  let indent = 0;
  let position = start;
  let hasOpenString = false;
  let awaitsStatement = true;
  while (position < text.length) {
    const character = text.charAt(position);
    let next = position + 1;
    if (character === " ") {
      indent++;
    } else if (character === "\n" || character === "\r") {
      row = undefined;
      indent = 0;
      if (open.length === 0 && !awaitsStatement && startsSection(text, next))
        return { rows, comments, unclosed, hasOpenString, end: next };
    } else if (character === "\t") {
      indent += TAB_WIDTH - (indent % TAB_WIDTH);
    } else if (character === "#") {
      next = endOfLine(text, position);
      comments.push({ start: position, end: next });
    } else if (character === "\\" && isLineBreak(text.charCodeAt(next))) {
      next += text.startsWith("\r\n", next) ? 2 : 1;
    } else if (character !== "\f" && character !== "\uFEFF") {
      if (row === undefined) {
        if (open.length > 0 && startsWith(STATEMENT_START, text, position)) abandonBrackets();
        row = { start: position, end: position, indent, bracket: open.at(-1) ?? -1 };
        rows.push(row);
        if (open.length === 0) awaitsStatement = character === "@";
      }
      if (character === '"' || character === "'") {
        const { end, closed } = scanString(text, position);
        hasOpenString ||= !closed;
        next = end;
      } else if (character === "(" || character === "[" || character === "{") openBracket(open, position);
      else if (character === ")" || character === "]" || character === "}")
        closeBracket(text, open, character);
      row.end = next;
    }
    position = next;
  }
  abandonBrackets();
  return { rows, comments, unclosed, hasOpenString, end: text.length };
}

function openBracket(open: number[], position: number): void {
  if (open.push(position) > MAX_NESTING)
    throw new LimitError(`brackets nest more than ${String(MAX_NESTING)} deep`);
}

/** A closer also closes the brackets that were left open inside its pair. */
function closeBracket(text: string, open: number[], closer: string): void {
  const index = open.findLastIndex((offset) => CLOSER_OF[text.charAt(offset)] === closer);
  if (index >= 0) open.length = index;
}
