/** Makes a language's frontend read a notebook's joined cells. */
import { contains, type Source, type TextEdit, touches } from "../../base/span";
import { CODE_CELL_MAGICS } from "../../catalog/magics";
import type { Change } from "../../ir/change";
import { CURSOR } from "../../ir/completion-marker";
import type { Session } from "../../ir/notebook-session";
import type { Script, Statement } from "../../ir/script";
import type { CompletionContext, Frontend, InsertionPoint, ParseError } from "../frontend";
import { dataCompletionContexts } from "../shared/data-completion-context";
import { insertKeyword } from "../shared/insertion";
import { CELL_BREAK, cellAt } from "./cells";
import { scanMagics, type Scanned } from "./magics";

export function forNotebooks(language: Frontend): Frontend {
  let latest: { text: string; id: string; scanned: Scanned } | undefined;
  const scan = (source: Source): Scanned => {
    if (latest?.text !== source.text || latest.id !== source.id)
      latest = { ...source, scanned: scanMagics(source) };
    return latest.scanned;
  };
  const codeOf = (source: Source): Source => ({ id: source.id, text: scan(source).code });

  return {
    parse(source): Script {
      const { session } = scan(source);
      const script = language.parse(codeOf(source));
      return { ...script, statements: withOtherFiles(script.statements, session), session };
    },
    forget(id): void {
      language.forget(id);
    },
    syntaxErrors(source): readonly ParseError[] {
      const code = codeOf(source);
      return language.syntaxErrors(code).filter((error) => !isKernelSyntax(error, source.text, code.text));
    },
    completionContexts(source, offset): readonly CompletionContext[] {
      const scanned = scan(source);
      if (scanned.configurations.some((span) => touches(span, source.id, offset) && offset > span.start)) {
        return configurationProbes(source, offset);
      }
      return (
        magicProbes(source, offset, scanned) ??
        language.completionContexts(codeOf(source), offset).map((probe) => withMagics(probe, source, scanned))
      );
    },
    insertionPointAt(source, offset): InsertionPoint | undefined {
      const { start, end } = cellAt(source.text, offset);
      const isCode = !scan(source).session.magics.some(
        ({ name, nameSpan }) =>
          name.startsWith("%%") &&
          !CODE_CELL_MAGICS.includes(name) &&
          start <= nameSpan.start &&
          nameSpan.start < end,
      );
      const cell = { id: source.id, text: scan(source).code.slice(start, end) };
      const slot = isCode ? language.insertionPointAt(cell, offset - start) : undefined;
      return slot && { ...slot, lineEnd: start + slot.lineEnd };
    },
    write(change, source): readonly TextEdit[] | undefined {
      return writeInMagic(change, source, scan(source)) ?? language.write(change, codeOf(source));
    },
  };
}

/** IPython's `name = !command`, a magic without its `%`, and a Scala kernel's `:command`. */
const KERNEL_STATEMENT =
  /^(?:[^=\r\n]+=[ \t]*[%!]|:\w|(?:pip|conda|cd|ls|ll|cat|cp|mv|rm|mkdir|env|run|time|timeit|load_ext|matplotlib)[ \t]+[^\s=(])/;

/** Whether the kernel accepts what the language does not. `code` is `text` with its magics blanked. */
function isKernelSyntax({ kind, start, end }: ParseError, text: string, code: string): boolean {
  if (kind === "statement") return KERNEL_STATEMENT.test(text.slice(start, end));
  // A magic may be the only statement of a block, and IPython removes a cell's leading indentation.
  const before = text.lastIndexOf(CELL_BREAK, start);
  const after = text.indexOf(CELL_BREAK, start);
  const range = [before < 0 ? 0 : before + CELL_BREAK.length, after < 0 ? text.length : after];
  const cell = text.slice(...range);
  return cell !== code.slice(...range) || /^[\r\n]*[ \t]/.test(cell);
}

/** `%run` may define any name, as a star import does. */
function withOtherFiles(statements: readonly Statement[], { magics }: Session): readonly Statement[] {
  return magics.reduce((all, { name, nameSpan: span }) => {
    if (name !== "%run") return all;
    const at = all.findLastIndex((statement) => statement.span.start < span.start) + 1;
    return all.toSpliced(at, 0, { kind: "import", span, name: "*", path: name, isModule: false });
  }, statements);
}

/** Puts the magics back around the part that a probe changed, as they say which Glue version is meant. */
function withMagics(probe: CompletionContext, { id, text }: Source, { code }: Scanned): CompletionContext {
  const mended = probe.source.text;
  let head = 0;
  while (head < code.length && mended[head] === code[head]) head++;
  let tail = 0;
  while (head + tail < Math.min(code.length, mended.length) && mended.at(-1 - tail) === code.at(-1 - tail))
    tail++;
  return {
    ...probe,
    source: {
      id,
      text: text.slice(0, head) + mended.slice(head, mended.length - tail) + text.slice(text.length - tail),
    },
  };
}

/** Nothing when the cursor is on no magic's line. */
function magicProbes(
  { id, text }: Source,
  offset: number,
  { session }: Scanned,
): CompletionContext[] | undefined {
  const magic = session.magics.findLast(({ nameSpan }) => nameSpan.start < offset);
  if (magic === undefined || /[\r\n]/.test(text.slice(magic.nameSpan.start, offset))) return undefined;
  const onName = offset <= magic.nameSpan.end;
  const span = onName ? magic.nameSpan : (magic.value?.span ?? { document: id, start: offset, end: offset });
  if (!touches(span, id, offset)) return [];
  const source = {
    id,
    text: text.slice(0, span.start) + (onName ? `%${CURSOR}` : CURSOR) + text.slice(span.end),
  };
  return [
    {
      source,
      span,
      extraEdits: [],
      writeKey: (name, valueKind) =>
        insertKeyword(span, name, valueKind !== "none" && magic.value === undefined ? " " : undefined),
      writeValue: (value) => ({ span, text: String(value), onValue: false }),
    },
  ];
}

function configurationProbes(source: Source, offset: number): CompletionContext[] {
  const [probe] = dataCompletionContexts(source, offset, ": ");
  if (probe === undefined) return [];
  const { span } = probe;
  const lookBack = Math.max(span.start - 200, 0);
  // An entry on the line above that lacks its comma.
  const gap = source.text.slice(lookBack, span.start).search(/(?<=["\w])[ \t]*\r?\n\s*"?$/);
  const end = lookBack + gap;
  return [{ ...probe, extraEdits: gap < 0 ? [] : [{ span: { ...span, start: end, end }, text: "," }] }];
}

/** A magic's name and value are bare words, and `%%configure` is JSON. */
function writeInMagic(
  change: Change,
  { text }: Source,
  { code, configurations }: Scanned,
): TextEdit[] | undefined {
  if (change.kind !== "replace" || typeof change.value === "object") return undefined;
  const { span, value } = change;
  if (code.slice(span.start, span.end) === text.slice(span.start, span.end)) return undefined;
  return [
    {
      span,
      text: configurations.some((body) => contains(body, span)) ? JSON.stringify(value) : String(value),
    },
  ];
}
