import type { Frontend, Source } from "../../model/frontend";
import type { Script } from "../../model/script";
import { loadGrammar, type Parse, type ReadWasm } from "../shared/syntax";
import { lowerLines, type PlacedLine } from "./blocks";
import { splitLines } from "./lines";
import { parseLine, type ParsedLine } from "./parse-line";
import { probe } from "./probe";
import { write } from "./write";

const LEAVES = new Set(["identifier", "integer", "float", "true", "false", "none", "dotted_name", "type"]);

/** Only an f-string has parts that matter. Its prefix comes before the quote. */
function isLeaf(type: string, text: string, start: number): boolean {
  return LEAVES.has(type) || (type === "string" && (text[start] === '"' || text[start] === "'"));
}

type LineCache = Map<string, ParsedLine>;

export async function loadPython(readWasm: ReadWasm): Promise<Frontend> {
  const parse = await loadGrammar(readWasm, "tree-sitter-python.wasm", isLeaf);
  const caches = new Map<string, LineCache>();
  return {
    parse(source): Script {
      // Only the lines of the latest text are kept, so the cache does not grow with the edits.
      const kept: LineCache = new Map();
      const script = parseSource(parse, source, caches.get(source.id), kept);
      caches.set(source.id, kept);
      return script;
    },
    forget(id): void {
      caches.delete(id);
    },
    probe,
    write,
  };
}

function parseSource(parse: Parse, source: Source, earlier: LineCache | undefined, kept: LineCache): Script {
  const document = source.id;
  const { lines, comments } = splitLines(source.text);
  const placed = lines.map(({ start, end, indent }): PlacedLine => {
    const text = source.text.slice(start, end);
    const parsed = kept.get(text) ?? earlier?.get(text) ?? parseLine(parse, text);
    kept.set(text, parsed);
    return { document, offset: start, text, indent, parsed, damaged: parsed.state !== "sound" };
  });
  return {
    source,
    statements: lowerLines(placed),
    comments: comments.map(({ start, end }) => ({
      text: source.text.slice(start + 1, end),
      span: { document, start, end },
    })),
  };
}
