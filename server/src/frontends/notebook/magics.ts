/** Reads a notebook's magics, and blanks them so that the language's parser sees only its own code. */
import type { Source, Span } from "../../base/span";
import { CODE_CELL_MAGICS, CONFIGURE_MAGIC } from "../../catalog/magics";
import type { JobArgument } from "../../ir/job";
import type { Magic, Session } from "../../ir/notebook-session";
import { logicalLines } from "../python/lines";
import { endOfLine } from "../python/tokens";
import { CODE_CELL_BREAK } from "../shared/cell-break";
import { type CellPlace, joinTexts, splitTexts } from "./cells";
import { readConfiguration } from "./configure";

export interface Scanned {
  readonly session: Session;
  /** As long as the source, with the same lines. */
  readonly code: string;
  /** The bodies of `%%configure` cells. */
  readonly configurations: readonly Span[];
}

interface Found {
  readonly magics: Magic[];
  readonly settings: JobArgument[];
  readonly syntaxErrors: Span[];
  readonly configurations: Span[];
}

const MAY_HAVE_MAGIC = /^[ \t]*[%!?]|\?[ \t]*$/m;
/** IPython's requests for help, such as `name?`. */
const HELP = /^(?:\?.*|[%\w.*]+\?\??\s*)$/;
/** The rest of its line is code. */
const TIMER = /^%time(?:it)?(?=[ \t]+[^\s-])/;
/** Everything but line ends and our own comments. */
const BLANKED = /((?:#|\/\/)\s*glue-lens:.*)|[^\r\n]/g;
const MAX_CONFIGURATION_LENGTH = 100_000;

export function scanMagics({ id, text }: Source): Scanned {
  const found: Found = { magics: [], settings: [], syntaxErrors: [], configurations: [] };
  const cells = splitTexts(text);
  const { places } = joinTexts(cells);
  const blanked = cells.map((cell, index) =>
    MAY_HAVE_MAGIC.test(cell) ? scanCell(cell, id, places[index]?.start ?? 0, found) : cell,
  );
  const { configurations, ...session } = found;
  return { session, configurations, code: blanked.join(CODE_CELL_BREAK) };
}

function scanCell(cell: string, document: string, offset: number, found: Found): string {
  const spanOf = ({ start, end }: CellPlace): Span => ({
    document,
    start: offset + start,
    end: offset + end,
  });
  let code = "";
  // Only the start of a statement counts, so a `%` in a string or on a continued line is left alone.
  for (const { start } of logicalLines(cell)) {
    if (start < code.length) continue;
    let end = endOfLine(cell, start);
    const line = cell.slice(start, end);
    // An empty statement in the magic's place keeps the line's indentation.
    const timer = TIMER.exec(line)?.[0];
    const standIn = HELP.test(line) ? " ".repeat(line.length) : timer && "0;".padEnd(timer.length);
    if (standIn !== undefined) code += cell.slice(code.length, start) + standIn;
    if (standIn !== undefined || !/^[%!]/.test(line)) continue;
    const [, name = "", gap = "", rest = ""] = /^(%%?\w*|!)([ \t]*)(.*)/s.exec(line) ?? [];
    if (name !== "!")
      found.magics.push(readMagic(name, rest, start, start + name.length + gap.length, spanOf));
    if (name.startsWith("%%") && !CODE_CELL_MAGICS.includes(name)) {
      // Other kernels have a magic of this name, which takes flags and other keys.
      const isGlues = name === CONFIGURE_MAGIC.name && !rest.startsWith("-");
      if (isGlues && cell.length <= MAX_CONFIGURATION_LENGTH) {
        const place = spanOf({ start: start + name.length, end: cell.length });
        const { settings, error } = readConfiguration(cell.slice(start + name.length), place);
        found.configurations.push(place);
        found.settings.push(...settings);
        if (error !== undefined) found.syntaxErrors.push(error);
      }
      end = cell.length;
    }
    while (cell[end - 1] === "\\" && end < cell.length)
      end = endOfLine(cell, end + (cell.startsWith("\r\n", end) ? 2 : 1));
    code +=
      cell.slice(code.length, start) +
      cell.slice(start, end).replace(BLANKED, (_, comment?: string) => comment ?? " ");
  }
  return code + cell.slice(code.length);
}

function readMagic(
  name: string,
  rest: string,
  start: number,
  restStart: number,
  spanOf: (place: CellPlace) => Span,
): Magic {
  const nameSpan = spanOf({ start, end: start + name.length });
  const written = (rest.startsWith("#") ? "" : (rest.split(/[ \t]#/)[0] ?? "")).trimEnd();
  const inset = /^(["']).*\1$/s.test(written) ? 1 : 0;
  const span = spanOf({ start: restStart + inset, end: restStart + written.length - inset });
  const text = written.slice(inset, written.length - inset);
  return written === "" || written.endsWith("\\")
    ? { name, nameSpan }
    : { name, nameSpan, value: { kind: "string", text, span } };
}
