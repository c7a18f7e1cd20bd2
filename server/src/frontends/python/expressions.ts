/** Lowers the expressions of one logical line. */
import type { Span } from "../../base/span";
import type {
  Container,
  Expression,
  FunctionParameter,
  Item,
  ListShape,
  Operator,
  Statement,
} from "../../ir/script";
import { child, childOfType, childrenIn, type Syntax } from "../shared/syntax";
import { decodeString, splitString } from "./strings";

/** A logical line in its place. */
export interface Line {
  /** Makes a span that moves with the line. */
  readonly spanAt: (start: number, end: number) => Span;
  readonly offset: number;
  readonly text: string;
  readonly damaged: boolean;
}

/** Chains of operators or calls have no limit in Python. Past this depth they are not followed. */
const MAX_DEPTH = 400;

/** It is false whenever the script runs. */
const TYPE_CHECKING = "TYPE_CHECKING";

export const OPERATORS: Readonly<Record<string, Operator>> = {
  "+": "add",
  "|": "merge",
  "%": "format",
  and: "and",
  or: "or",
  "==": "equals",
  is: "equals",
  in: "in",
};

const NEGATED_OPERATORS: Readonly<Record<string, Operator>> = {
  "!=": "equals",
  "is not": "equals",
  "not in": "in",
};

const LIST_SHAPES: Readonly<Record<string, ListShape>> = {
  list: "list",
  list_pattern: "list",
  set: "set",
  tuple: "tuple",
  tuple_pattern: "tuple",
  expression_list: "tuple",
  pattern_list: "tuple",
};

export function spanOf(line: Line, node: Syntax): Span {
  return line.spanAt(line.offset + node.start, line.offset + node.end);
}

export function textOf(line: Line, node: Syntax | undefined): string {
  return node === undefined ? "" : line.text.slice(node.start, node.end);
}

export function opaque(span: Span, parts: readonly Expression[] = []): Expression {
  return { kind: "opaque", span, parts };
}

/** The child in `field`, or an unknown value where it is missing. */
export function lowerField(line: Line, node: Syntax, field: string, depth = 0): Expression {
  const found = child(node, field);
  return found === undefined ? opaque(spanOf(line, node)) : lower(line, found, depth);
}

export function lower(line: Line, node: Syntax, above = 0): Expression {
  const span = spanOf(line, node);
  const depth = above + 1;
  // A node with no width was made up by a repair.
  if (depth > MAX_DEPTH || node.start === node.end) return opaque(span);
  const shape = LIST_SHAPES[node.type];
  if (shape !== undefined) {
    const container = node.type === "list" ? containerOf(line, node, "items") : undefined;
    return { kind: "list", span, shape, items: lowerItems(line, node, depth), container };
  }
  const misread = line.damaged && node.type !== "dictionary" && childOfType(node, "ERROR") !== undefined;
  return (
    (misread ? undefined : lowerKnown(line, node, span, depth)) ??
    opaque(span, lowerChildren(line, node, depth))
  );
}

function lowerChildren(line: Line, node: Syntax, depth: number): Expression[] {
  return node.children.map((part) => lower(line, part, depth));
}

function lowerKnown(line: Line, node: Syntax, span: Span, depth: number): Expression | undefined {
  switch (node.type) {
    case "identifier":
      if (textOf(line, node) === TYPE_CHECKING) return { kind: "boolean", span, value: false };
      return { kind: "name", span, name: textOf(line, node) };
    case "string":
    case "concatenated_string":
      return lowerString(line, node, span, depth);
    case "integer":
    case "float":
    case "unary_operator": {
      const value = Number(textOf(line, node).replace(/[_\s]/g, ""));
      return Number.isFinite(value) && /^[-+\s]*[\d.]/.test(textOf(line, node))
        ? { kind: "number", span, value }
        : undefined;
    }
    case "true":
    case "false":
      return { kind: "boolean", span, value: node.type === "true" };
    case "none":
      return { kind: "null", span };
    case "attribute": {
      const name = child(node, "attribute");
      if (name && textOf(line, name) === TYPE_CHECKING) return { kind: "boolean", span, value: false };
      const object = lowerField(line, node, "object", depth);
      return name && { kind: "member", span, object, name: textOf(line, name), nameSpan: spanOf(line, name) };
    }
    case "subscript": {
      const [index, ...more] = childrenIn(node, "subscript");
      if (index === undefined || more.length > 0) return undefined;
      return {
        kind: "index",
        span,
        object: lowerField(line, node, "value", depth),
        index: lower(line, index, depth),
      };
    }
    case "call":
      return lowerCall(line, node, span, depth);
    case "dictionary":
      return {
        kind: "map",
        span,
        items: lowerItems(line, node, depth),
        container: containerOf(line, node, "pairs"),
      };
    case "parenthesized_expression":
    case "as_pattern_target":
    case "await":
      return node.children[0] && lower(line, node.children[0], depth);
    case "binary_operator":
    case "boolean_operator":
    case "comparison_operator":
      return lowerBinary(line, node, span, depth);
    case "not_operator":
      return { kind: "not", span, operand: lowerField(line, node, "argument", depth) };
    case "conditional_expression": {
      const [then, condition, otherwise] = lowerChildren(line, node, depth);
      return then && condition && otherwise && { kind: "conditional", span, condition, then, otherwise };
    }
    case "named_expression": {
      const target = lowerField(line, node, "name", depth);
      return { kind: "bind", span, target, value: lowerField(line, node, "value", depth) };
    }
    case "lambda": {
      const parameters = lowerParameters(line, child(node, "parameters"), depth);
      const body: Statement[] = [
        { kind: "exit", how: "return", span, value: lowerField(line, node, "body", depth) },
      ];
      return { kind: "function", span, definition: { name: "", span, parameters, body, binding: "method" } };
    }
    case "list_comprehension":
    case "set_comprehension":
    case "dictionary_comprehension":
    case "generator_expression":
      return lowerComprehension(line, node, span, depth);
    default:
      return undefined;
  }
}

function lowerString(line: Line, node: Syntax, span: Span, depth: number): Expression | undefined {
  const parts: (string | Expression)[] = [];
  for (const piece of node.type === "string" ? [node] : node.children) {
    const literal = splitString(textOf(line, piece));
    if (literal === undefined || !literal.closed || /[bt]/.test(literal.prefix)) return undefined;
    const addText = (start: number, end: number): void => {
      parts.push(decodeString(line.text.slice(start, end), literal.prefix) ?? opaque(span));
    };
    let position = piece.start + literal.prefix.length + literal.quote.length;
    for (const hole of piece.children.filter(({ type }) => type === "interpolation")) {
      addText(position, hole.start);
      const value = lowerField(line, hole, "expression", depth);
      const reformatted = hole.children.length > 1 || /=\s*}$/.test(textOf(line, hole));
      parts.push(reformatted ? opaque(value.span, [value]) : value);
      position = hole.end;
    }
    addText(position, piece.end - literal.quote.length);
  }
  const texts = parts.filter((part) => typeof part === "string");
  return texts.length === parts.length
    ? { kind: "string", span, text: texts.join("") }
    : { kind: "template", span, parts };
}

function lowerCall(line: Line, node: Syntax, span: Span, depth: number): Expression | undefined {
  const list = child(node, "arguments");
  if (list === undefined) return undefined;
  const callee = lowerField(line, node, "function", depth);
  if (list.type === "argument_list") {
    const items = lowerItems(line, list, depth);
    const container = containerOf(line, list, "keywords");
    // The grammar accepts a positional argument after a keyword, and Python does not. It is usually a half-typed keyword.
    const firstKeyword = items.findIndex(({ kind }) => kind === "keyed");
    const isMisplaced = ({ kind }: Item, index: number): boolean =>
      kind === "plain" && firstKeyword >= 0 && index > firstKeyword;
    if (!items.some(isMisplaced)) return { kind: "call", span, callee, items, container };
    const repaired = items.map((item, index): Item =>
      isMisplaced(item, index)
        ? { kind: "spreadList", span: item.span, value: opaque(item.span, [item.value]) }
        : item,
    );
    return { kind: "call", span, callee, items: repaired, container: { ...container, hasSyntaxError: true } };
  }
  // A lone generator shares the call's brackets, so nothing can be added beside it.
  const value = lower(line, list, depth);
  const container: Container = { form: "keywords", span: value.span, items: [], hasSyntaxError: true };
  return { kind: "call", span, callee, items: [{ kind: "plain", span: value.span, value }], container };
}

function containerOf(line: Line, node: Syntax, form: Container["form"]): Container {
  const items = node.children.filter(isCode).map((item) => spanOf(line, item));
  return { form, span: spanOf(line, node), items, hasSyntaxError: line.damaged };
}

function isCode(node: Syntax): boolean {
  return node.type !== "line_continuation";
}

function lowerItems(line: Line, node: Syntax, depth: number): Item[] {
  return node.children.filter(isCode).map((item) => lowerItem(line, item, depth));
}

function lowerItem(line: Line, node: Syntax, depth: number): Item {
  const span = spanOf(line, node);
  const [first] = node.children;
  // The parser's recovery pairs a key with another key's value, so such an item says nothing.
  if (node.type === "ERROR" || (line.damaged && childOfType(node, "ERROR") !== undefined)) {
    return { kind: "spreadList", span, value: opaque(span, lowerChildren(line, node, depth)) };
  }
  if (first === undefined) return { kind: "plain", span, value: lower(line, node, depth) };
  switch (node.type) {
    case "pair":
      return {
        kind: "keyed",
        span,
        key: lower(line, first, depth),
        value: lowerField(line, node, "value", depth),
      };
    case "keyword_argument": {
      const key: Expression = { kind: "string", span: spanOf(line, first), text: textOf(line, first) };
      return { kind: "keyed", span, key, value: lowerField(line, node, "value", depth) };
    }
    case "list_splat":
    case "list_splat_pattern":
      return { kind: "spreadList", span, value: lower(line, first, depth) };
    case "dictionary_splat":
      return { kind: "spreadMap", span, value: lower(line, first, depth) };
    default:
      return { kind: "plain", span, value: lower(line, node, depth) };
  }
}

function lowerBinary(line: Line, node: Syntax, span: Span, depth: number): Expression | undefined {
  const [first, sign, second, ...more] = node.children.filter(isCode);
  if (first === undefined || sign === undefined || second === undefined || more.length > 0) return undefined;
  const operator = OPERATORS[sign.type] ?? NEGATED_OPERATORS[sign.type];
  const [left, right] = [lower(line, first, depth), lower(line, second, depth)];
  if (operator === undefined) return { kind: "opaque", span, parts: [left, right], isOperation: true };
  const binary: Expression = { kind: "binary", span, operator, left, right };
  return sign.type in NEGATED_OPERATORS ? { kind: "not", span, operand: binary } : binary;
}

/** A comprehension is its loops and tests around its element, with a result that we don't follow. */
function lowerComprehension(line: Line, node: Syntax, span: Span, depth: number): Expression {
  let body: Statement = { kind: "expression", span, value: lowerField(line, node, "body", depth) };
  for (const clause of node.children.toReversed()) {
    if (clause.type === "for_in_clause") {
      const [target, over] = [
        lowerField(line, clause, "left", depth),
        lowerField(line, clause, "right", depth),
      ];
      body = { kind: "loop", span, target, over, body: [body] };
    } else if (clause.type === "if_clause") {
      const [condition = opaque(span)] = lowerChildren(line, clause, depth);
      body = { kind: "branch", span, arms: [{ condition, body: [body] }] };
    }
  }
  return { kind: "block", span, body: [body], deferred: node.type === "generator_expression" };
}

export function lowerParameters(line: Line, list: Syntax | undefined, depth = 0): FunctionParameter[] {
  const parameters: FunctionParameter[] = [];
  let kind: FunctionParameter["kind"] = "ordinary";
  for (const node of list?.children ?? []) {
    const head = node.type === "typed_parameter" ? node.children[0] : (child(node, "name") ?? node);
    if (head?.type === "identifier") {
      const fallback = child(node, "value");
      parameters.push({
        name: textOf(line, head),
        kind,
        defaultValue: fallback && lower(line, fallback, depth),
      });
    } else if (head?.type === "dictionary_splat_pattern") {
      parameters.push({ name: textOf(line, head.children[0]), kind: "restMap" });
    } else if (head?.type === "list_splat_pattern") {
      parameters.push({ name: textOf(line, head.children[0]), kind: "restList" });
      kind = "keywordOnly";
    } else if (head?.type === "keyword_separator") {
      kind = "keywordOnly";
    }
  }
  return parameters;
}
