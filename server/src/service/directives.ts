/** The comments that speak to Glue Lens. */
import type { GlueVersion } from "../catalog/types";
import { parseGlueVersion } from "../catalog/versions";
import type { Comment, Script, Statement } from "../model/script";
import type { Span, TextEdit } from "../model/span";

export function versionComment({ comments }: Script): GlueVersion | undefined {
  for (const { text } of comments) {
    const version = parseGlueVersion(/\bglue-lens:\s*glue-version\s*=\s*(\S+)/.exec(text)?.[1] ?? "");
    if (version !== undefined) return version;
  }
  return undefined;
}

const IGNORE = /\bglue-lens:\s*ignore(-file)?(?![\w-])\s*(?:\[([^\]]*)\]?)?/;

interface Silence {
  /** Absent when it silences every rule. */
  readonly rules?: readonly string[];
  readonly start: number;
  readonly end: number;
}

function lineAround(text: string, offset: number): { start: number; end: number } {
  let [start, end] = [offset, offset];
  while (start > 0 && !"\r\n".includes(text.charAt(start - 1))) start--;
  while (end < text.length && !"\r\n".includes(text.charAt(end))) end++;
  return { start, end };
}

/** Gives the test of whether a comment silences a rule at a place. */
export function silencer(script: Script, text: string): (rule: string, span: Span) => boolean {
  const silences = script.comments.flatMap((comment) => silenceOf(comment, script, text) ?? []);
  return (rule, { start }) =>
    silences.some(
      (silence) => silence.start <= start && start <= silence.end && (silence.rules?.includes(rule) ?? true),
    );
}

function silenceOf({ text: said, span }: Comment, { statements }: Script, text: string): Silence | undefined {
  const match = IGNORE.exec(said);
  if (match === null) return undefined;
  const rules = match[2]?.split(",").map((name) => name.trim());
  if (match[1] !== undefined) return { rules, start: 0, end: text.length };
  const line = lineAround(text, span.start);
  if (text.slice(line.start, span.start).trim() !== "") return { rules, ...line };

  const code = /^[ \t]*(?!#|\/\/)\S/gm;
  code.lastIndex = line.end;
  const start = code.exec(text) === null ? text.length : code.lastIndex - 1;
  // Inside brackets no statement starts, and the next line is the entry that was meant.
  const next = lineAround(text, start);
  return { rules, start, end: Math.max(endOfStatementOn(statements, start, next.end) ?? 0, next.end) };
}

function endOfStatementOn(block: readonly Statement[], from: number, to: number): number | undefined {
  const statement = block.find(({ span }) => span.end > from && span.start <= to);
  if (statement === undefined || statement.span.start >= from) return statement?.span.end;
  return endOfStatementOn(blocksOf(statement).flat(), from, to);
}

function blocksOf(statement: Statement): (readonly Statement[])[] {
  switch (statement.kind) {
    case "function":
      return [statement.definition.body];
    case "class":
    case "loop":
      return [statement.body];
    case "branch":
      return statement.arms.map(({ body }) => body);
    case "try":
      return [statement.body, ...statement.handlers.map(({ body }) => body), statement.cleanup];
    default:
      return [];
  }
}

/** Adds a rule to the ignore comment on a line, or writes one there. */
export function ignoreEdit(
  { comments }: Script,
  text: string,
  rule: string,
  span: Span,
  marker: string,
): TextEdit {
  const insert = (at: number, addition: string): TextEdit => ({
    span: { ...span, start: at, end: at },
    text: addition,
  });
  const line = lineAround(text, span.start);
  const present = comments.find(
    (comment) => comment.span.start >= line.start && comment.span.end <= line.end,
  );
  const list =
    present &&
    /\bglue-lens:\s*ignore\s*\[[^\]]*(?=\])/.exec(text.slice(present.span.start, present.span.end));
  if (present && list) return insert(present.span.start + list.index + list[0].length, `, ${rule}`);
  const comment = `${marker} glue-lens: ignore[${rule}]`;
  // A comment can't follow a backslash or stand in an open string, so it goes above the statement's first line.
  const isOpen = (from: number, to: number): boolean =>
    /\\$/.test(text.slice(from, to)) || (text.slice(from, to).match(/"""|'''/g)?.length ?? 0) % 2 === 1;
  if (!isOpen(line.start, line.end) || present) return insert(line.end, `  ${comment}`);
  let { start } = line;
  for (
    let above = lineAround(text, start - 2);
    start > 1 && text[above.end - 1] === "\\";
    above = lineAround(text, start - 2)
  )
    start = above.start;
  const indent = /^[ \t]*/.exec(text.slice(start, line.end))?.[0] ?? "";
  return insert(start, indent + comment + (/\r\n/.test(text) ? "\r\n" : "\n"));
}
