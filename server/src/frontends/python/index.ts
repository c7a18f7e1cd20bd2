import { TextMemo } from "../../base/memoize";
import type { Source, Span } from "../../base/span";
import type { Comment, Script, Statement } from "../../ir/script";
import type { Frontend } from "../frontend";
import { loadGrammar, type ReadWasm } from "../shared/syntax";
import { lowerLines, type PlacedLine } from "./blocks";
import { probe } from "./completion-context";
import { insertionPointAt } from "./insertion-point";
import { scanSection } from "./lines";
import { type ParsedLine, parseLine } from "./parse-line";
import { findSyntaxErrors } from "./syntax-errors";
import { write } from "./write";

const LEAVES = new Set(["identifier", "integer", "float", "true", "false", "none", "dotted_name", "type"]);

/** Only an f-string has parts that matter. Its prefix comes before the quote. */
function isLeaf(type: string, text: string, start: number): boolean {
  return LEAVES.has(type) || (type === "string" && (text[start] === '"' || text[start] === "'"));
}

export async function loadPython(readWasm: ReadWasm): Promise<Frontend> {
  const parse = await loadGrammar(readWasm, "tree-sitter-python.wasm", isLeaf);
  const memos = new Map<string, TextMemo<ParsedLine>>();
  const lineParserOf = (id: string): ((code: string) => ParsedLine) => {
    const memo = memos.get(id) ?? new TextMemo();
    memos.set(id, memo);
    memo.nextVersion();
    return (code) => memo.get(code, (text) => parseLine(parse, text));
  };
  return {
    parse: (source) => lowerScript(source, lineParserOf(source.id)),
    forget(id): void {
      memos.delete(id);
    },
    syntaxErrors: ({ id, text }) => findSyntaxErrors(parse, text, lineParserOf(id)),
    completionContexts: (source, offset) => probe(source, offset, 0),
    insertionPointAt: ({ text }, offset) => insertionPointAt(text, offset),
    write,
  };
}

function lowerScript(source: Source, parseCode: (code: string) => ParsedLine): Script {
  const { id: document, text } = source;
  const spanAt = (start: number, end: number): Span => ({ document, start, end });
  const statements: Statement[] = [];
  const comments: Comment[] = [];
  for (let from = 0; from < text.length;) {
    const section = scanSection(text, from);
    const lines = section.lines.map(({ start, end, indent }): PlacedLine => {
      const code = text.slice(start, end);
      const parsed = parseCode(code);
      return { spanAt, offset: start, text: code, indent, parsed, damaged: parsed.state !== "valid" };
    });
    for (const statement of lowerLines(lines)) statements.push(statement);
    for (const { start, end } of section.comments)
      comments.push({ text: text.slice(start + 1, end), span: spanAt(start, end) });
    from = section.end;
  }
  return { source, statements, comments };
}
