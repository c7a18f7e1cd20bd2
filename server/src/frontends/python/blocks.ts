/** Puts logical lines together into blocks, by their indentation. */
import { LimitError, MAX_NESTING } from "../../base/limits";
import type { Span } from "../../base/span";
import type {
  Arm,
  Container,
  Expression,
  FunctionDefinition,
  Handler,
  Item,
  Statement,
} from "../../ir/script";
import { child, childOfType, type Syntax } from "../shared/syntax";
import { type Line, lower, lowerField, lowerParameters, opaque, spanOf, textOf } from "./expressions";
import type { ParsedLine } from "./parse-line";
import { brokenStatement, lowerStatement } from "./statements";
import { codeTokens } from "./tokens";

export interface PlacedLine extends Line {
  readonly indent: number;
  readonly parsed: ParsedLine;
}

/** A line with the lines that are indented under it. */
interface Clause {
  readonly line: PlacedLine;
  readonly header: Syntax | undefined;
  readonly nested: Clause[];
  end: number;
}

const HEADER =
  /^(?:(?:if|for|while|try|with|match)_statement|(?:elif|else|except|finally|case)_clause|\w+_definition)$/;

/** The context managers that catch what their block raises. */
const EXPECTS_FAILURE = /\b(?:suppress|raises|assertRaises(?:Regex)?)\(([^)]*)/;

const BINDINGS = new Map<string, FunctionDefinition["binding"]>([
  ["staticmethod", "static"],
  ["classmethod", "class"],
  ["property", "property"],
  ["cached_property", "property"],
]);

export function lowerLines(lines: readonly PlacedLine[]): Statement[] {
  const top: Clause[] = [];
  const open: Clause[] = [];
  for (const line of lines) {
    while ((open.at(-1)?.line.indent ?? -1) >= line.indent) open.pop();
    const [first] = line.parsed.nodes;
    const end = line.offset + line.text.length;
    const clause: Clause = {
      line,
      header: first && HEADER.test(first.type) ? first : undefined,
      nested: [],
      end,
    };
    (open.at(-1)?.nested ?? top).push(clause);
    for (const outer of open) outer.end = end;
    if (clause.header !== undefined || line.text.endsWith(":")) open.push(clause);
    if (open.length > MAX_NESTING) throw new LimitError(`blocks nest more than ${String(MAX_NESTING)} deep`);
  }
  return lowerBlock(top);
}

function lowerBlock(clauses: readonly Clause[]): Statement[] {
  const statements: Statement[] = [];
  const pending = clauses.toReversed();
  const following = (...types: string[]): Clause[] => {
    const taken: Clause[] = [];
    for (let next = pending.at(-1); next && types.includes(next.header?.type ?? ""); next = pending.at(-1)) {
      taken.push(next);
      pending.pop();
    }
    return taken;
  };
  let decorators: string[] = [];
  for (let clause = pending.pop(); clause !== undefined; clause = pending.pop()) {
    if (clause.header?.type === "decorated_definition") {
      const path = /[\w.]*/.exec(clause.line.text.slice(1))?.[0] ?? "";
      decorators.push(path.split(".").at(-1) ?? "");
      if (!BINDINGS.has(path)) statements.push(applyDecorator(path, spanOfClauses(clause)));
      continue;
    }
    const lowered = clause.header
      ? lowerCompound(clause, clause.header, decorators, following)
      : lowerSimple(clause);
    for (const statement of lowered) statements.push(statement);
    decorators = [];
  }
  return statements;
}

/** Hands the decorator to unseen code, which runs it and any wrapper that it returns. */
function applyDecorator(name: string, span: Span): Statement {
  const items: Item[] = [
    { kind: "plain", span, value: { kind: "name", span, name: name.split(".")[0] ?? "" } },
  ];
  const container: Container = { form: "keywords", span, items: [], hasSyntaxError: false };
  return { kind: "expression", span, value: { kind: "call", span, callee: opaque(span), items, container } };
}

function spanOfClauses(first: Clause, last: Clause = first): Span {
  return first.line.spanAt(first.line.offset, last.end);
}

function lowerSimple(clause: Clause): Statement[] {
  const { line } = clause;
  const statements = line.parsed.nodes.flatMap((node) => lowerStatement(line, node));
  if (line.parsed.state !== "broken") return statements;
  const assignmentWasRead = statements.some(({ kind }) => kind === "assign");
  return [brokenStatement(line, assignmentWasRead), ...statements, ...lowerOrphan(clause)];
}

/** The block under a header that we could not place. It may be a function's, so its names stay inside it. */
function lowerOrphan(clause: Clause): Statement[] {
  if (clause.nested.length === 0) return [];
  const span = spanOfClauses(clause);
  const body = lowerBlock(clause.nested);
  if (!/^(?:async\s+)?(?:def|class)\b/.test(clause.line.text)) return [maybe(span, body)];
  const parameters = (clause.line.text.match(/\w+/g) ?? []).map((name) => ({
    name,
    kind: "ordinary" as const,
  }));
  const name = /(?:def|class)\s+(\w+)/.exec(clause.line.text)?.[1] ?? "";
  return [{ kind: "function", span, definition: { name, span, parameters, body, binding: "wrapped" } }];
}

function maybe(span: Span, body: readonly Statement[]): Statement {
  return { kind: "branch", span, arms: [{ condition: opaque(span), body }] };
}

function bodyOf({ line, header, nested }: Clause): Statement[] {
  const inline = (header && childOfType(header, "block"))?.children ?? [];
  return [...inline.flatMap((node) => lowerStatement(line, node)), ...lowerBlock(nested)];
}

function armOf(clause: Clause): Arm {
  const { line, header } = clause;
  const tested = header !== undefined && header.type !== "else_clause";
  return { condition: tested ? lowerField(line, header, "condition") : undefined, body: bodyOf(clause) };
}

function lowerCompound(
  clause: Clause,
  header: Syntax,
  decorators: readonly string[],
  following: (...types: string[]) => Clause[],
): Statement[] {
  const { line } = clause;
  const span = spanOfClauses(clause);
  switch (header.type) {
    case "if_statement": {
      const rest = following("elif_clause", "else_clause");
      return [
        { kind: "branch", span: spanOfClauses(clause, rest.at(-1)), arms: [clause, ...rest].map(armOf) },
      ];
    }
    case "for_statement": {
      const [target, over] = [lowerField(line, header, "left"), lowerField(line, header, "right")];
      return [{ kind: "loop", span, target, over, body: bodyOf(clause) }];
    }
    case "while_statement":
      return [{ kind: "loop", span, over: lowerField(line, header, "condition"), body: bodyOf(clause) }];
    case "try_statement": {
      const handlers = following("except_clause");
      const onSuccess = following("else_clause");
      const cleanup = following("finally_clause");
      return [
        {
          kind: "try",
          span: spanOfClauses(clause, [...handlers, ...onSuccess, ...cleanup].at(-1)),
          body: [clause, ...onSuccess].flatMap(bodyOf),
          handlers: handlers.map(lowerHandler),
          cleanup: cleanup.flatMap(bodyOf),
        },
      ];
    }
    case "with_statement": {
      const items = childOfType(header, "with_clause")?.children.flatMap((item) => item.children) ?? [];
      const catches = EXPECTS_FAILURE.exec(line.text)?.[1]?.match(/\w+(?![\w.])/g);
      const body = bodyOf(clause);
      const guarded: Statement[] = catches
        ? [{ kind: "try", span, body, handlers: [{ catches, body: [] }], cleanup: [] }]
        : body;
      return [...lowerAliases(line, items), ...guarded];
    }
    case "match_statement":
      return lowerMatch(clause, lowerField(line, header, "subject"));
    case "function_definition": {
      if (line.parsed.state === "broken") return lowerOrphan(clause);
      const bindings = decorators.map((name) => BINDINGS.get(name) ?? "wrapped");
      const definition: FunctionDefinition = {
        name: textOf(line, child(header, "name")),
        span,
        parameters: lowerParameters(line, child(header, "parameters")),
        body: bodyOf(clause),
        binding: bindings.includes("wrapped") ? "wrapped" : (bindings[0] ?? "method"),
        deferred: line.text.startsWith("async") || yields(clause),
      };
      return [{ kind: "function", span, definition }];
    }
    case "class_definition": {
      const bases = child(header, "superclasses")?.children.map((base) => lower(line, base)) ?? [];
      // A decorator such as `dataclass` adds members, as a base that we can't see would.
      if (decorators.length > 0) bases.push(opaque(span));
      return [
        { kind: "class", span, name: textOf(line, child(header, "name")), bases, body: bodyOf(clause) },
      ];
    }
    default:
      // The `else` of a loop, or a clause that has lost its statement.
      return [maybe(span, bodyOf(clause))];
  }
}

/** Whether a function's own body has a `yield`. Those in nested functions do not count. */
function yields({ line, nested }: Clause): boolean {
  const isOwn = line.text.includes("yield") && codeTokens(line.text).some(({ text }) => text === "yield");
  return isOwn || nested.some((clause) => clause.header?.type !== "function_definition" && yields(clause));
}

function lowerHandler(clause: Clause): Handler {
  const caught = /^except\b\*?([^:]*?)(?:\bas\b[^:]*)?:/.exec(clause.line.text)?.[1] ?? "";
  return {
    catches: caught.match(/\w+(?![\w.])/g) ?? [""],
    body: [...lowerAliases(clause.line, clause.header?.children ?? []), ...bodyOf(clause)],
  };
}

/** `value as name`, in a `with` or an `except`. */
function lowerAliases(line: Line, nodes: readonly Syntax[]): Statement[] {
  return nodes
    .filter(({ type }) => type !== "block")
    .map((node): Statement => {
      const span = spanOf(line, node);
      const [value] = node.children;
      if (node.type !== "as_pattern" || value === undefined)
        return { kind: "expression", span, value: lower(line, node) };
      return {
        kind: "assign",
        span,
        targets: [lowerField(line, node, "alias")],
        value: opaque(span, [lower(line, value)]),
      };
    });
}

function lowerMatch(clause: Clause, subject: Expression): Statement[] {
  const arms = clause.nested.map((option): Arm => {
    const { line, header } = option;
    const span = spanOfClauses(option);
    const pattern = header && childOfType(header, "case_pattern");
    const alone = header?.children.length === 2;
    if (pattern === undefined) return { condition: opaque(span), body: lowerBlock([option]) };
    if (alone && textOf(line, pattern) === "_") return { body: bodyOf(option) };
    const [literal] = pattern.children;
    if (alone && literal?.type === "string") {
      const right = lower(line, literal);
      return {
        condition: { kind: "binary", span, operator: "equals", left: subject, right },
        body: bodyOf(option),
      };
    }
    // Any bare name in a pattern may be bound by it.
    const names = textOf(line, pattern).match(/(?<![\w."'])[a-z_]\w*(?![\w."'(=])/gi) ?? [];
    const targets = names.map((name): Expression => ({ kind: "name", span, name }));
    const bind: Statement = { kind: "assign", span, targets, value: opaque(span) };
    return { condition: opaque(span, [subject]), body: [bind, ...bodyOf(option)] };
  });
  return [{ kind: "branch", span: spanOfClauses(clause), arms }];
}
