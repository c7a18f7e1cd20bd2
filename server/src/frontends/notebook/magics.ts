/** Extracts the magics from a notebook's joined cells, and blanks them so that the frontend parses only code. */
import { lineEnd } from "../../base/line-index";
import { memoize } from "../../base/memoize";
import type { Source, Span } from "../../base/span";
import { CODE_CELL_MAGICS, CONFIGURE_MAGIC } from "../../catalog/magics";
import type { JobArgument } from "../../ir/job";
import type { Magic, NotebookSession } from "../../ir/notebook-session";
import { scanText } from "../python/lines";
import { CODE_CELL_BREAK } from "../shared/cell-break";
import { joinTexts, splitTexts } from "./cells";
import { readConfiguration } from "./configure";

export interface ScannedNotebook {
  readonly session: NotebookSession;
  /** The source with its magics blanked. Offsets and lines are preserved. */
  readonly code: Source;
  /** The bodies of `%%configure` cells. */
  readonly configurations: readonly Span[];
}

interface MagicCollector {
  readonly magics: Magic[];
  readonly settings: JobArgument[];
  readonly syntaxErrors: Span[];
  readonly configurations: Span[];
}

const MAY_HAVE_MAGIC = /^[ \t]*[%!?]|\?[ \t]*$/m;
/** IPython's requests for help, such as `name?`. */
const HELP = /^(?:\?.*|[%\w.*]+\?\??\s*)$/;
/** A timing magic is followed by code on the same line. */
const TIMER = /^%time(?:it)?(?=[ \t]+[^\s-])/;
/** Blanking preserves line breaks and suppression comments. */
const BLANKED = /((?:#|\/\/)\s*glue-lens:.*)|[^\r\n]/g;
const MAX_CONFIGURATION_LENGTH = 100_000;

export const scanMagics = memoize(({ id, text }: Source): ScannedNotebook => {
  const collector: MagicCollector = { magics: [], settings: [], syntaxErrors: [], configurations: [] };
  const cells = splitTexts(text);
  const { ranges } = joinTexts(cells);
  const blanked = cells.map((cell, index) =>
    MAY_HAVE_MAGIC.test(cell) ? scanCell(cell, id, ranges[index]?.start ?? 0, collector) : cell,
  );
  const { configurations, ...session } = collector;
  return { session, configurations, code: { id, text: blanked.join(CODE_CELL_BREAK) } };
});

export function makesNonCodeCell(magic: string): boolean {
  return magic.startsWith("%%") && !CODE_CELL_MAGICS.includes(magic);
}

function scanCell(cell: string, document: string, offset: number, collector: MagicCollector): string {
  let code = "";
  // A magic starts a logical line, so a `%` in a string or on a continuation line is not one.
  for (const { start } of scanText(cell).lines) {
    if (start < code.length) continue;
    let end = lineEnd(cell, start);
    const line = cell.slice(start, end);
    // Replacing a timing magic with a no-op statement preserves the line's indentation.
    const timer = TIMER.exec(line)?.[0];
    const replacement = HELP.test(line) ? " ".repeat(line.length) : timer && "0;".padEnd(timer.length);
    if (replacement !== undefined) code += cell.slice(code.length, start) + replacement;
    if (replacement !== undefined || !/^[%!]/.test(line)) continue;
    const [, name = "", spaces = "", rest = ""] = /^(%%?\w*|!)([ \t]*)(.*)/s.exec(line) ?? [];
    const nameSpan = { document, start: offset + start, end: offset + start + name.length };
    if (name !== "!") collector.magics.push(readMagic(name, nameSpan, rest, nameSpan.end + spaces.length));
    if (makesNonCodeCell(name)) {
      // Other kernels have a magic of this name, which takes flags and other keys.
      const isGlueMagic = name === CONFIGURE_MAGIC.name && !rest.startsWith("-");
      if (isGlueMagic && cell.length <= MAX_CONFIGURATION_LENGTH) {
        const body = { document, start: nameSpan.end, end: offset + cell.length };
        const { settings, error } = readConfiguration(cell.slice(start + name.length), body);
        collector.configurations.push(body);
        collector.settings.push(...settings);
        if (error !== undefined) collector.syntaxErrors.push(error);
      }
      end = cell.length;
    }
    while (cell[end - 1] === "\\" && end < cell.length)
      end = lineEnd(cell, end + (cell.startsWith("\r\n", end) ? 2 : 1));
    code +=
      cell.slice(code.length, start) +
      cell.slice(start, end).replace(BLANKED, (_, comment?: string) => comment ?? " ");
  }
  return code + cell.slice(code.length);
}

function readMagic(name: string, nameSpan: Span, rest: string, restStart: number): Magic {
  const argument = (rest.startsWith("#") ? "" : (rest.split(/[ \t]#/)[0] ?? "")).trimEnd();
  const quoteLength = /^(["']).*\1$/s.test(argument) ? 1 : 0;
  const span = {
    ...nameSpan,
    start: restStart + quoteLength,
    end: restStart + argument.length - quoteLength,
  };
  const text = argument.slice(quoteLength, argument.length - quoteLength);
  return argument === "" || argument.endsWith("\\")
    ? { name, nameSpan }
    : { name, nameSpan, value: { kind: "string", text, span } };
}
