/** Reads a notebook's magics, and blanks them so that the language's parser sees only its own code. */
import { parseTree, type Node, type ParseError } from "jsonc-parser/lib/esm/main.js";
import { CODE_CELL_MAGICS, CONFIGURE_MAGIC } from "../../catalog/magics";
import type { Source } from "../../model/frontend";
import type { JobArgument } from "../../model/job";
import type { Magic, Session } from "../../model/session";
import type { Span } from "../../model/span";
import { splitLines } from "../python/lines";
import { endOfLine } from "../python/tokens";
import { CELL_BREAK, joinTexts, splitTexts, type CellPlace } from "./cells";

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
  readonly jsonErrors: Span[];
  readonly configurations: Span[];
}

const MAY_HAVE_MAGIC = /^[ \t]*[%!]/m;
const MAX_JSON_LENGTH = 100_000;
const MAX_JSON_BRACKETS = 200;

export function scanMagics({ id, text }: Source): Scanned {
  const found: Found = { magics: [], settings: [], jsonErrors: [], configurations: [] };
  const cells = splitTexts(text);
  const { places } = joinTexts(cells);
  const blanked = cells.map((cell, index) =>
    MAY_HAVE_MAGIC.test(cell) ? scanCell(cell, id, places[index]?.start ?? 0, found) : cell,
  );
  const { configurations, ...session } = found;
  return { session, configurations, code: blanked.join(CELL_BREAK.replace("\u001e", " ")) };
}

function scanCell(cell: string, document: string, offset: number, found: Found): string {
  const spanOf = ({ start, end }: CellPlace): Span => ({
    document,
    start: offset + start,
    end: offset + end,
  });
  let code = "";
  // Only the start of a statement counts, so a `%` in a string or on a continued line is left alone.
  for (const { start } of splitLines(cell).lines) {
    if (start < code.length || !"%!".includes(cell.charAt(start))) continue;
    let end = endOfLine(cell, start);
    const [, name = "", gap = "", rest = ""] = /^(%%?\w*|!)([ \t]*)(.*)/s.exec(cell.slice(start, end)) ?? [];
    if (name !== "!")
      found.magics.push(readMagic(name, rest, start, start + name.length + gap.length, spanOf));
    if (name.startsWith("%%") && !CODE_CELL_MAGICS.includes(name)) {
      // Other kernels have a magic of this name, which takes flags and other keys.
      const isGlues = name === CONFIGURE_MAGIC.name && !rest.startsWith("-");
      if (isGlues)
        readConfiguration(
          cell.slice(start + name.length),
          spanOf({ start: start + name.length, end: cell.length }),
          found,
        );
      end = cell.length;
    }
    while (cell[end - 1] === "\\" && end < cell.length)
      end = endOfLine(cell, end + (cell.startsWith("\r\n", end) ? 2 : 1));
    code += cell.slice(code.length, start) + cell.slice(start, end).replace(/[^\r\n]/g, " ");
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
  return written === "" ? { name, nameSpan } : { name, nameSpan, value: { kind: "string", text, span } };
}

function readConfiguration(body: string, place: Span, found: Found): void {
  if (body.length > MAX_JSON_LENGTH || (body.match(/[[{]/g)?.length ?? 0) > MAX_JSON_BRACKETS) return;
  const spanOf = ({ offset, length }: Pick<Node, "offset" | "length">): Span => ({
    ...place,
    start: place.start + offset,
    end: place.start + offset + length,
  });
  const errors: ParseError[] = [];
  const root = parseTree(body, errors, { disallowComments: true });
  found.configurations.push(place);
  // What follows the object is not its fault.
  const error = root && errors.find(({ offset }) => offset <= root.offset + root.length);
  if (error !== undefined) {
    const last = body.trimEnd().length - 1;
    found.jsonErrors.push(
      spanOf(error.length > 0 ? error : { offset: Math.min(error.offset, last), length: 1 }),
    );
  }
  for (const property of root?.type === "object" ? (root.children ?? []) : []) {
    const [key, value] = property.children ?? [];
    if (key === undefined) continue;
    const text = value === undefined || value.children !== undefined ? undefined : String(value.value);
    found.settings.push({
      key: String(key.value),
      keySpan: spanOf(key),
      value: { text, written: text, span: spanOf(value ?? key) },
    });
  }
}
