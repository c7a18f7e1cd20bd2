import stringWidth from "string-width";
import type { Span } from "../../base/span";
import { printable } from "../terminal";

/** A line as it is shown, and the terminal cells under it to mark. */
export interface Excerpt {
  readonly line: string;
  readonly indent: number;
  readonly width: number;
}

/** In UTF-16 units. A longer line is cut down to the part around the span. */
const LONGEST_LINE = 120;
const CONTEXT_BEFORE = 30;
const TAB = "    ";
const CUT = "...";

/** A span of several lines is marked on its first. */
export function excerptOf(text: string, lineStart: number, span: Span): Excerpt {
  // Never look at the whole line: a generated one can be huge and hold many findings.
  const ahead = text.slice(span.start, span.start + LONGEST_LINE + 1).search(/[\r\n]|$/);
  const lineEnd = span.start + ahead;
  const from = Math.max(lineStart, Math.min(span.start - CONTEXT_BEFORE, lineEnd - LONGEST_LINE));
  const to = Math.min(lineEnd, from + LONGEST_LINE);
  const markEnd = Math.min(span.end, to);

  const before = (from > lineStart ? CUT : "") + shown(text.slice(from, span.start));
  const marked = shown(text.slice(span.start, markEnd));
  const after = shown(text.slice(markEnd, to)) + (to < lineEnd ? CUT : "");
  return {
    line: (before + marked + after).trimEnd(),
    indent: stringWidth(before),
    width: Math.max(1, stringWidth(marked)),
  };
}

function shown(text: string): string {
  // A cut may have split a surrogate pair.
  return printable(text.replaceAll("\t", TAB).replace(/\p{Surrogate}/gu, ""));
}
