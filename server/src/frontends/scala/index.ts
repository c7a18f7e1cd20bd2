import type { Source } from "../../base/span";
import type { Comment, Script } from "../../ir/script";
import type { Frontend } from "../frontend";
import { loadGrammar, type ReadWasm } from "../shared/syntax";
import { probe } from "./completion-context";
import { lowerFile } from "./definitions";
import { insertionPointAt } from "./insertion-point";
import { type ParsedStatement, type ParseStatement, type Shapes, statementParser } from "./parse-statement";
import { survey } from "./survey";
import { findSyntaxErrors } from "./syntax-errors";
import { flatten, is, type Range, scan, type Scanned, type Token } from "./tokens";
import { write } from "./write";

export async function loadScala(readWasm: ReadWasm): Promise<Frontend> {
  const parse = await loadGrammar(readWasm, "tree-sitter-scala.wasm", (type) => type === "string");
  const caches = new Map<string, Shapes>();
  // Each fix of a text needs its tokens again.
  let latest = { text: "", scanned: scan("") };
  const scanOf = ({ text }: Source): Scanned => {
    if (latest.text !== text) latest = { text, scanned: scan(text) };
    return latest.scanned;
  };
  return {
    parse(source): Script {
      const { id: document, text } = source;
      // Only the shapes of the latest text are kept, so the cache does not grow with the edits.
      const kept: Shapes = new Map();
      const parseStatement = statementParser(parse, caches.get(document), kept);
      const { tokens, comments } = scanOf(source);
      const all = flatten(tokens);
      const surveyed = survey(all);
      const statements = lowerFile({ document, text, parse: parseStatement, ...surveyed, depth: 0 }, tokens);
      caches.set(document, kept);
      return {
        source,
        statements,
        comments: comments.map((range) => commentAt(source, range)),
        addsMembers: mayHaveImplicits(all),
      };
    },
    forget(id): void {
      caches.delete(id);
    },
    syntaxErrors(source) {
      const { id: document, text } = source;
      const scanned = scanOf(source);
      const parseStatement = statementParser(parse, caches.get(document), new Map());
      const rejected: ParsedStatement[] = [];
      const recording: ParseStatement = (tokens) => {
        const parsed = parseStatement(tokens);
        if (parsed.damaged || parsed.root === undefined) rejected.push(parsed);
        return parsed;
      };
      const surveyed = survey(flatten(scanned.tokens));
      lowerFile({ document, text, parse: recording, ...surveyed, depth: 0 }, scanned.tokens);
      return findSyntaxErrors(parse, text, scanned, rejected);
    },
    completionContexts: (source, offset) => probe(source, scanOf(source), offset),
    insertionPointAt: (source, offset) => insertionPointAt(source.text, scanOf(source), offset),
    write: (change, source) => write(change, source, scanOf(source).tokens),
  };
}

function commentAt({ id: document, text }: Source, { start, end }: Range): Comment {
  const body = text.slice(start + 2, end);
  return { text: text[start + 1] === "*" ? body.replace(/\*\/$/, "") : body, span: { document, start, end } };
}

const WITHOUT_IMPLICITS =
  /^(?:com\.amazonaws|software\.amazon|org\.apache|org\.slf4j|scala|javax?|glue\.spark|\w+\.implicits)\./;

/** An implicit class gives any object more methods. One may come from here, an import or a base. */
function mayHaveImplicits(tokens: readonly Token[]): boolean {
  return tokens.some((token, index) => {
    if (token.kind !== "keyword") return false;
    const next = tokens[index + 1];
    if (token.text === "implicit") return is(next, "class", "def", "final");
    if (token.text === "extends" || token.text === "with") return next?.text !== "App";
    if (token.text !== "import") return false;
    return !WITHOUT_IMPLICITS.test(
      tokens
        .slice(index + 1, index + 5)
        .map(({ text }) => text)
        .join(""),
    );
  });
}
