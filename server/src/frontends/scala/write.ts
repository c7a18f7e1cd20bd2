/** Writes a change to the model as Scala, in the style of the code or the JSON around it. */
import type { Source, Span, TextEdit } from "../../base/span";
import type { Change, EntrySite, NewEntry } from "../../ir/change";
import type { Container } from "../../ir/script";
import { addItems, addLineBelow, lineBreakOf, removeItem } from "../shared/items";
import { asOperand, type Page, quotingAt, spell, spellEntry } from "./literals";
import { outermost, splitStatements } from "./outline";
import { quoteString } from "./strings";
import { is, scan, type Token } from "./tokens";

type Edits = readonly TextEdit[] | undefined;

export function write(change: Change, source: Source, tokens: readonly Token[]): Edits {
  const page: Page = { text: source.text, tokens };
  const replace = (span: Span, text: string | undefined): Edits =>
    text === undefined ? undefined : [{ span, text }];
  switch (change.kind) {
    case "replace": {
      const { span, value } = change;
      const within = quotingAt(page, span.start);
      const written = spell(value, page, within);
      const text = within === undefined && takesTextOnly(tokens, span.start) ? asText(written) : written;
      if (text === undefined) return undefined;
      if (text === page.text.slice(span.start, span.end)) return [];
      // In `write { frame }` the braces also stand for the call's brackets.
      if (page.text[span.start] !== "{" || within !== undefined) return replace(span, text);
      const head = page.text.slice(Math.max(span.start - 200, 0), span.start);
      if (/[(,=][ \t]*$/.test(head)) return replace(span, text);
      // After a comment or a line break, it is not known whether the braces are the call's.
      const gap = /[\w)\]]([ \t]*)$/.exec(head)?.[1];
      if (gap === undefined) return undefined;
      return replace({ ...span, start: span.start - gap.length }, `(${text})`);
    }
    case "renameKey": {
      const { keySpan, container } = change.site;
      if (container?.form === "keywords")
        return replace(keySpan, /^\w+$/.test(change.key) ? change.key : undefined);
      return replace(keySpan, spell(change.key, page, quotingAt(page, keySpan.start)));
    }
    case "removeEntry":
      return remove(page, change.site);
    case "addItems": {
      const within = quotingAt(page, change.container.span.start);
      return add(
        page,
        change.container,
        change.items.map((item) => spell(item, page, within)),
      );
    }
    case "addEntries":
      return addEntries(page, change.container, change.entries);
    case "overrideEntries":
      return override(page, change);
    case "addImport":
      return addImport(page, change.use.document, `${change.module}.${change.name}`);
    case "addStatement": {
      const code = spell(change.value, page, undefined);
      // A brace may close the block on the same line.
      const endsLine = /^[ \t;]*(?:\/\/|\r|\n|$)/.test(page.text.slice(change.after.end));
      return code === undefined || !endsLine ? undefined : [addLineBelow(page.text, change.after, code)];
    }
    case "spreadEntry":
      return undefined;
  }
}

/** The offset is in a `Map[String, String](…)`, or in a definition of that type, where nothing else compiles. */
function takesTextOnly(tokens: readonly Token[], offset: number): boolean {
  const statement = splitStatements(tokens).findLast(
    ([first]) => first !== undefined && first.start <= offset,
  );
  const before = statement?.filter(({ start }) => start <= offset) ?? [];
  const last = before.at(-1);
  if (last?.inner !== undefined && takesTextOnly(last.inner, offset)) return true;
  return /String , String \] [(=]/.test(before.map(({ text }) => text).join(" "));
}

/** Nothing for a collection. */
function asText(code: string | undefined): string | undefined {
  if (code === undefined || /^(?:Seq|List|Array|Map)\(/.test(code)) return undefined;
  return /^(?:true|false|-?\d+(?:\.\d+)?)$/.test(code) ? `"${code}"` : code;
}

function codeTokens(text: string, from: number, to: number): { text: string; start: number }[] {
  return scan(text.slice(from, to)).tokens.map((token) => ({ text: token.text, start: token.start + from }));
}

function addEntries(page: Page, container: Container, entries: readonly NewEntry[]): Edits {
  const { form, span } = container;
  const within = quotingAt(page, span.start);
  if (form === "pairs" && (within !== undefined || page.text[span.start] === "(")) {
    const inTuples = container.items.length > 0 && container.items.every((item) => isTuple(page, item));
    const isTyped = within === undefined && takesTextOnly(page.tokens, span.start);
    const spelled = entries.map((entry) => {
      const written = spell(entry.value, page, within);
      const value = isTyped ? asText(written) : written;
      if (value === undefined) return undefined;
      const key = quoteString(entry.key);
      if (inTuples) return `(${key}, ${value})`;
      return value === written ? spellEntry(entry, page, within) : `${key} -> ${value}`;
    });
    return add(page, container, spelled);
  }
  if (form === "pairs") {
    // `JsonOptions.empty`.
    const map = spell({ kind: "map", entries }, page, undefined);
    const start = span.start + page.text.slice(span.start, span.end).lastIndexOf(".");
    return map === undefined ? undefined : [{ span: { ...span, start }, text: `(${map})` }];
  }
  const isMap = ({ value }: NewEntry): boolean => typeof value === "object" && value.kind === "map";
  const items = entries.map((entry) => {
    const written = spell(entry.value, page, undefined);
    if (written === undefined) return undefined;
    if (form === "chain") return `.option(${quoteString(entry.key)}, ${written})`;
    return `${entry.key} = ${isMap(entry) ? `JsonOptions(${written})` : written}`;
  });
  const edits = add(page, container, items);
  return (
    edits && [
      ...(form === "keywords" && entries.some(isMap) ? importOptions(page, span.document) : []),
      ...edits,
    ]
  );
}

/** Only the map in `JsonOptions(map)` can be extended. JSON text and a finished `JsonOptions` cannot. */
function override(
  page: Page,
  { span, containers, entries }: Extract<Change, { kind: "overrideEntries" }>,
): Edits {
  const [, head, map] =
    /^((?:\w+\.)*JsonOptions\(\s*)([^]*?)[\s,]*\)$/.exec(page.text.slice(span.start, span.end)) ?? [];
  const isMap = containers.length > 0 && containers.every((each) => !quotingAt(page, each.span.start));
  const added = spell({ kind: "map", entries }, page, undefined);
  if (head === undefined || map === undefined || !isMap || added === undefined) return undefined;
  const { tokens, comments } = scan(map);
  if (comments.length > 0 || outermost(tokens, "=").length > 0 || !isBalanced(tokens)) return undefined;
  const start = span.start + head.length;
  return [{ span: { ...span, start, end: start + map.length }, text: `${asOperand(map)} ++ ${added}` }];
}

function isBalanced(tokens: readonly Token[]): boolean {
  let depth = 0;
  return tokens.every(({ kind }) => (depth += kind === "open" ? 1 : kind === "close" ? -1 : 0) >= 0);
}

function isTuple({ text }: Page, { start, end }: Span): boolean {
  return /^\(\s*"[^"]*"\s*,/.test(text.slice(start, end));
}

function add(page: Page, container: Container, written: readonly (string | undefined)[]): Edits {
  const items = written.filter((item) => item !== undefined);
  if (items.length < written.length) return undefined;
  const { text } = page;
  const { span } = container;
  const last = container.items.at(-1);
  if (quotingAt(page, span.start) === undefined) {
    const edits = addItems(text, container, items, codeTokens);
    // Scala 2.11 takes no comma after the last item.
    return last === undefined
      ? edits?.map((edit) => ({ ...edit, text: edit.text.replace(/,$/, "") }))
      : edits;
  }
  const at = last?.end ?? span.start + 1;
  const margin =
    last &&
    /[\r\n]([ \t]*(?:\|[ \t]*)?)$/.exec(
      text.slice(container.items.at(-2)?.end ?? span.start, last.start),
    )?.[1];
  const separator = margin === undefined ? ", " : `,${lineBreakOf(text)}${margin}`;
  return [{ span: { ...span, start: at, end: at }, text: (last ? separator : "") + items.join(separator) }];
}

function remove(page: Page, site: EntrySite): Edits {
  const { container, span } = site;
  if (container === undefined || container.hasSyntaxError) return undefined;
  const index = container.items.findIndex(({ start }) => start === span.start);
  const [previous, next] = [container.items[index - 1], container.items[index + 1]];
  const isJson = quotingAt(page, span.start) !== undefined;
  // The last item takes the comma before it along, unless a comment stands between them.
  const gap = previous && page.text.slice(previous.end, span.start);
  if (previous && (isJson || (next === undefined && gap?.trim() === ",")))
    return [{ span: { ...span, start: previous.end }, text: "" }];
  if (isJson) return [{ span: { ...span, end: next?.start ?? span.end }, text: "" }];
  return removeItem(page.text, site, codeTokens);
}

const OPTIONS_MODULE = "com.amazonaws.services.glue.util";

/** The import that a new `JsonOptions(…)` needs, if the script lacks it. */
function importOptions(page: Page, document: string): TextEdit[] {
  const isThere = /\bJsonOptions\b|glue\.util\._/.test(page.text);
  return isThere ? [] : addImport(page, document, `${OPTIONS_MODULE}.JsonOptions`);
}

/** Below the last Glue import of the opening lines, or else the last of those lines. */
function addImport({ text, tokens }: Page, document: string, path: string): TextEdit[] {
  const statements = splitStatements(tokens);
  const firstUse = statements.findIndex(([first]) => !is(first, "import", "package"));
  const opening = statements
    .slice(0, firstUse < 0 ? undefined : firstUse)
    .filter((statement) => is(statement[0], "import") || !statement.at(-1)?.inner);
  const last =
    opening.findLast((statement) => statement.some((token) => token.text === "glue")) ?? opening.at(-1);
  const [start = tokens[0]?.start ?? 0, end] = [last?.[0]?.start, last?.at(-1)?.end];
  if (end !== undefined) return [addLineBelow(text, { document, start, end }, `import ${path}`)];
  return [{ span: { document, start, end: start }, text: `import ${path}${lineBreakOf(text)}` }];
}
