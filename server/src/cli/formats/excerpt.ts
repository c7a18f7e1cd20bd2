import stringWidth from "string-width";
import type { Span } from "../../base/span";
import { printable } from "../terminal";

/** The source line shown under a diagnostic. `indent` and `width` position the underline, in terminal columns. */
export interface Excerpt {
  readonly line: string;
  readonly indent: number;
  readonly width: number;
}

/** In UTF-16 code units. A longer line is truncated to the part around the span. */
const MAX_LINE_LENGTH = 120;
const CONTEXT_BEFORE = 30;
const TAB = "    ";
const ELLIPSIS = "...";

/** A multiline span is underlined on its first line. */
export function excerptOf(text: string, lineStart: number, span: Span): Excerpt {
  // The scan is bounded, because a generated line can be huge and hold many diagnostics.
  const ahead = text.slice(span.start, span.start + MAX_LINE_LENGTH + 1).search(/[\r\n]|$/);
  const lineEnd = span.start + ahead;
  const from = Math.max(lineStart, Math.min(span.start - CONTEXT_BEFORE, lineEnd - MAX_LINE_LENGTH));
  const to = Math.min(lineEnd, from + MAX_LINE_LENGTH);
  const markEnd = Math.min(span.end, to);

  const before = (from > lineStart ? ELLIPSIS : "") + displayText(text.slice(from, span.start));
  const marked = displayText(text.slice(span.start, markEnd));
  const after = displayText(text.slice(markEnd, to)) + (to < lineEnd ? ELLIPSIS : "");
  return {
    line: (before + marked + after).trimEnd(),
    indent: stringWidth(before),
    width: Math.max(1, stringWidth(marked)),
  };
}

function displayText(text: string): string {
  // Truncation may have split a surrogate pair.
  return printable(text.replaceAll("\t", TAB).replace(/\p{Surrogate}/gu, ""));
}
