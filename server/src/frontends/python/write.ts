/** Writes a change to the model as Python, in the style of the code around it. */
import type { Source, Span, TextEdit } from "../../base/span";
import type { Change, EntrySite, Literal, NewEntry } from "../../ir/change";
import type { Container } from "../../ir/script";
import { addItems, addLineBelow, lineBreakOf, lineStart, removeItem } from "../shared/items";
import { logicalLines, type Range } from "./lines";
import { quoteString } from "./strings";
import { codeTokens } from "./tokens";

const RESERVED =
  /^(?:and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield|None|True|False)$/;

const STYLE_SAMPLE = 3000;

export function canBeKeyword(key: string): boolean {
  return /^[A-Za-z_]\w*$/.test(key) && !RESERVED.test(key);
}

export function write(change: Change, source: Source): readonly TextEdit[] | undefined {
  const { text } = source;
  switch (change.kind) {
    case "replace":
      return [{ span: change.span, text: writeLiteral(change.value, text, quoteStyle(text, change.span)) }];
    case "renameKey":
      return renameKey(text, change.site, change.key);
    case "removeEntry":
      return removeItem(text, change.site, codeTokens);
    case "addItems": {
      const quote = quoteStyle(text, change.container.span);
      return addItems(
        text,
        change.container,
        change.items.map((item) => writeLiteral(item, text, quote)),
        codeTokens,
      );
    }
    case "addImport":
      return addImport(source, change.use, `from ${change.module} import ${change.name}`);
    case "addStatement":
      return [
        addLineBelow(text, change.after, writeLiteral(change.value, text, quoteStyle(text, change.after))),
      ];
    case "spreadEntry":
      return [{ span: { ...change.site.span, end: change.site.valueSpan.start }, text: "**" }];
    case "addEntries": {
      const { container, entries } = change;
      const quote = quoteStyle(text, container.span);
      const items = entries.map((entry) => writeEntry(entry, container.form, text, quote));
      return addItems(text, container, items, codeTokens);
    }
    case "overrideEntries": {
      const { span, entries } = change;
      // `*arguments` stands for several.
      if (text[span.start] === "*") return undefined;
      const quote = quoteStyle(text, span);
      const items = entries.map((entry) => writeEntry(entry, "pairs", text, quote));
      return [
        { span, text: `{${[`**${asOperand(text.slice(span.start, span.end))}`, ...items].join(", ")}}` },
      ];
    }
  }
}

/** The quote that most strings within `near` use, or failing that, most strings of the file. */
export function quoteStyle(text: string, near: Pick<Span, "start" | "end">): string {
  // Before Python 3.12, the code in an f-string cannot use that string's own quote.
  const enclosing = enclosingQuote(text, near.start);
  if (enclosing !== undefined) return enclosing === '"' ? "'" : '"';
  const local = commonQuote(text, near.start, near.end);
  if (local !== undefined) return local;
  // The opening of a file shows its style, and reading all of it for each fix would be slow.
  return commonQuote(text, 0, STYLE_SAMPLE) ?? '"';
}

const F_STRING_REACH = 500;

/** The quote of the f-string that has code at `offset`. */
function enclosingQuote(text: string, offset: number): string | undefined {
  // Finding the logical line reads the file from its start, which few fixes need.
  if (!/\br?fr?["']/i.test(text.slice(Math.max(offset - F_STRING_REACH, 0), offset))) return undefined;
  const start = [...logicalLines(text)].findLast((line) => line.start <= offset)?.start ?? 0;
  const token = codeTokens(text, start, offset).at(-1);
  return token?.kind === "string" &&
    token.start < offset &&
    offset < token.end &&
    /^\w*f/i.test(token.text.slice(0, 2))
    ? /["']/.exec(token.text)?.[0]
    : undefined;
}

function commonQuote(text: string, start: number, end: number): string | undefined {
  let balance = 0;
  for (const token of codeTokens(text, start, Math.min(end, start + STYLE_SAMPLE))) {
    if (token.kind === "string" && !/("""|''')$/.test(token.text))
      balance += /^\w*"/.test(token.text) ? 1 : -1;
  }
  return balance === 0 ? undefined : balance > 0 ? '"' : "'";
}

export function writeLiteral(value: Literal, text: string, quote: string): string {
  if (typeof value === "string") return quoteString(value, quote);
  if (typeof value === "number") return String(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  switch (value.kind) {
    case "code":
      return text.slice(value.span.start, value.span.end);
    case "name": {
      const given = value.arguments?.map((item) => writeLiteral(item, text, quote)).join(", ");
      const owner = value.on === undefined ? "" : `${asOperand(writeLiteral(value.on, text, quote))}.`;
      return owner + value.name + (given === undefined ? "" : `(${given})`);
    }
    case "list":
      return `[${value.items.map((item) => writeLiteral(item, text, quote)).join(", ")}]`;
    case "map":
      return `{${value.entries.map((entry) => writeEntry(entry, "pairs", text, quote)).join(", ")}}`;
  }
}

/** Brackets code that a following dot would split, such as a conditional expression. */
function asOperand(code: string): string {
  let depth = 0;
  const tokens = codeTokens(code);
  const isLoose = tokens.some(({ kind, text }, index) => {
    depth += kind === "open" ? 1 : kind === "close" ? -1 : 0;
    return (
      depth === 0 &&
      (kind === "symbol" ? text !== "." : kind === "word" && index > 0 && tokens[index - 1]?.text !== ".")
    );
  });
  return isLoose ? `(${code})` : code;
}

const PATH_CHANGE = /^(?:import sys; *)?(?:sys\.path\b|site\.addsitedir)/;

/** Below the last Glue import or change to `sys.path` that comes before the use, or else below the opening imports. */
function addImport({ id: document, text }: Source, use: Span, statement: string): TextEdit[] {
  const lines = [...logicalLines(text)];
  const top = lines.filter(({ indent }) => indent === 0);
  const startsWith = (pattern: RegExp, { start }: Range): boolean =>
    pattern.test(text.slice(start, start + 40));
  const code = top.filter((line) => !startsWith(/^(?:pass\b|\w?["'])/, line));
  const firstUse = code.findIndex((line) => !startsWith(/^(?:import|from)\b/, line));
  const opening = firstUse < 0 ? code : code.slice(0, firstUse);
  const statements: Range[] = [];
  for (const { start, end, indent } of lines)
    statements.push({ start: indent === 0 ? start : (statements.pop()?.start ?? start), end });
  const prepares = ({ start, end }: Range): boolean =>
    end <= use.start &&
    /^[ \t]*(?:(?:import|from) awsglue|sys\.path\b|site\.addsitedir)/m.test(text.slice(start, end)) &&
    !startsWith(/^(?:def|class|async|@|if (?:typing\.)?TYPE_CHECKING)/, { start, end });
  const index = statements.findLastIndex(prepares);
  // A `try` or an `if` goes on through its later clauses.
  const next = statements.findIndex(
    (each, at) => at > index && !startsWith(/^(?:elif|else|except|finally)\b/, each),
  );
  const last = index < 0 ? opening.at(-1) : statements.at(next < 0 ? -1 : next - 1);
  const user = lines.findLast(({ start }) => start <= use.start);
  const isPathSetLater = lines.some(
    (line) => line.start >= (last?.end ?? 0) && startsWith(PATH_CHANGE, line),
  );
  const scopeEnd = statements.find(({ end }) => end >= use.end)?.end ?? 0;
  const isImportedLater = lines.some(
    ({ start, end }) => start > use.start && end <= scopeEnd && text.slice(start, end).trim() === statement,
  );
  // A module-level import would run before the path is set, or be shadowed by the function's own import.
  if (
    (isPathSetLater || isImportedLater) &&
    user !== undefined &&
    !startsWith(/^(?:elif|except|case|@)/, user)
  ) {
    const indent = text.slice(lineStart(text, user.start), user.start);
    const span = { document, start: user.start, end: user.start };
    return [{ span, text: statement + lineBreakOf(text) + indent }];
  }
  if (last !== undefined && last.end <= use.start)
    return [addLineBelow(text, { document, start: last.start, end: last.end }, statement)];
  const start = code[0]?.start ?? 0;
  return [{ span: { document, start, end: start }, text: statement + lineBreakOf(text) }];
}

function writeEntry({ key, value }: NewEntry, form: Container["form"], text: string, quote: string): string {
  const written = writeLiteral(value, text, quote);
  if (form === "chain") return `.option(${quoteString(key, quote)}, ${written})`;
  if (form === "keywords" && canBeKeyword(key)) return `${key}=${written}`;
  const pair = `${quoteString(key, quote)}: ${written}`;
  return form === "pairs" ? pair : `**{${pair}}`;
}

/** Touches nothing of the value, so that a change to it can go with this one. */
function renameKey(text: string, site: EntrySite, key: string): TextEdit[] {
  if (site.container?.form !== "keywords") {
    return [{ span: site.keySpan, text: quoteString(key, quoteStyle(text, site.keySpan)) }];
  }
  if (canBeKeyword(key)) return [{ span: site.keySpan, text: key }];
  const quoted = quoteString(key, quoteStyle(text, site.container.span));
  const equals = /\s*=[ \t]*/y;
  equals.lastIndex = site.keySpan.end;
  equals.test(text);
  return [
    { span: { ...site.keySpan, end: Math.max(equals.lastIndex, site.keySpan.end) }, text: `**{${quoted}: ` },
    { span: { ...site.span, start: site.span.end }, text: "}" },
  ];
}
