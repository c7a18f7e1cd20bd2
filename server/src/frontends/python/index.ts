import type { Script } from "../../ir/script";
import type { Frontend } from "../frontend";
import { loadGrammar, type ReadWasm } from "../shared/syntax";
import { probe } from "./completion-context";
import { insertionPointAt } from "./insertion-point";
import { Sections } from "./sections";
import { findSyntaxErrors } from "./syntax-errors";
import { write } from "./write";

const LEAVES = new Set(["identifier", "integer", "float", "true", "false", "none", "dotted_name", "type"]);

/** Only an f-string has parts that matter. Its prefix comes before the quote. */
function isLeaf(type: string, text: string, start: number): boolean {
  return LEAVES.has(type) || (type === "string" && (text[start] === '"' || text[start] === "'"));
}

export async function loadPython(readWasm: ReadWasm): Promise<Frontend> {
  const parse = await loadGrammar(readWasm, "tree-sitter-python.wasm", isLeaf);
  const documents = new Map<string, Sections>();
  return {
    parse(source): Script {
      const sections = documents.get(source.id) ?? new Sections(parse);
      documents.set(source.id, sections);
      return sections.update(source);
    },
    forget(id): void {
      documents.delete(id);
    },
    syntaxErrors: ({ id, text }) =>
      findSyntaxErrors(parse, text, documents.get(id)?.parsedLines() ?? new Map()),
    completionContexts: (source, offset) =>
      probe(source, offset, documents.get(source.id)?.startBefore(source.text, offset) ?? 0),
    insertionPointAt: ({ text }, offset) => insertionPointAt(text, offset),
    write,
  };
}
