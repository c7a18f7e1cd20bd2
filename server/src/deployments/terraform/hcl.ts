/** Evaluates HCL expressions statically. An expression that needs a Terraform plan is unknown. */
import { MAX_NESTING } from "../../base/limits";
import type { Source, Span } from "../../base/span";
import { childOfType, type SyntaxNode } from "../../frontends/shared/syntax";
import {
  concatenate,
  join,
  MapBuilder,
  type StaticValue,
  stringValue,
  unknown,
  valueAt,
} from "../static-value";

export interface HclScope {
  readonly source: Source;
  /** Resolves the leading segments of a reference, such as `local.name`, and counts the segments consumed. */
  resolve(segments: readonly string[], depth: number): { value: StaticValue; consumed: number } | undefined;
}

export function spanOf({ id }: Source, { start, end }: SyntaxNode): Span {
  return { document: id, start, end };
}

export function codeOf(source: Source, { start, end }: SyntaxNode): string {
  return source.text.slice(start, end);
}

export function childrenOfType(node: SyntaxNode | undefined, type: string): SyntaxNode[] {
  return node?.children.filter((child) => child.type === type) ?? [];
}

export function evaluate(node: SyntaxNode, scope: HclScope, depth: number): StaticValue {
  const span = spanOf(scope.source, node);
  if (depth > MAX_NESTING) return unknown(span);
  const recurse = (child: SyntaxNode): StaticValue => evaluate(child, scope, depth + 1);
  const [first, ...rest] = node.children.filter(({ type }) => type !== "comment");
  switch (node.type) {
    case "expression":
    case "literal_value":
    case "collection_value":
    case "template_expr":
      if (first?.type === "variable_expr") return evaluateReference([first, ...rest], span, scope, depth);
      return first === undefined || rest.length > 0 ? unknown(span) : recurse(first);
    case "numeric_lit":
    case "bool_lit":
      return stringValue(codeOf(scope.source, node), span);
    case "null_lit":
      return { kind: "null", span };
    case "string_lit":
    case "quoted_template":
      return evaluateTemplate(node, scope.source, recurse);
    case "tuple":
      return { kind: "list", items: childrenOfType(node, "expression").map(recurse), span };
    case "object":
      return evaluateObject(node, scope.source, recurse);
    case "function_call":
      return evaluateCall(node, scope.source, recurse);
    default:
      return unknown(span);
  }
}

type Evaluate = (node: SyntaxNode) => StaticValue;

function evaluateReference(
  nodes: readonly SyntaxNode[],
  span: Span,
  scope: HclScope,
  depth: number,
): StaticValue {
  const segments = nodes.flatMap(
    (node) => /^(?:\.?([\w-]+)|\["([^"\\$%]*)"\])$/.exec(codeOf(scope.source, node))?.slice(1).join("") ?? [],
  );
  const resolved = segments.length === nodes.length ? scope.resolve(segments, depth + 1) : undefined;
  const value = segments.slice(resolved?.consumed).reduce<StaticValue | undefined>(valueAt, resolved?.value);
  return value ?? unknown(span);
}

/** The grammar trims whitespace from a literal's ends, so the text is sliced from between the interpolations. */
function evaluateTemplate(node: SyntaxNode, source: Source, recurse: Evaluate): StaticValue {
  const span = spanOf(source, node);
  const literal = (start: number, end: number): StaticValue => {
    const decoded = unescape(source.text.slice(start, end));
    return decoded === undefined ? unknown(span) : stringValue(decoded, span);
  };
  const parts: StaticValue[] = [];
  let position = source.text.indexOf('"', node.start) + 1;
  for (const hole of node.children) {
    if (hole.type !== "template_interpolation" && hole.type !== "template_directive") continue;
    const expression = childOfType(hole, "expression");
    const leadingSpaces = codeOf(source, hole).search(/\S/);
    const value = expression ? recurse(expression) : unknown(span);
    parts.push(literal(position, hole.start + leadingSpaces), value);
    position = hole.end;
  }
  const last = literal(position, node.end - 1);
  return parts.length === 0 ? last : concatenate([...parts, last], span);
}

function unescape(code: string): string | undefined {
  if (!code.includes("\\")) return code;
  try {
    // HCL has the same escapes as JSON, except for the rare `\U`.
    return String(JSON.parse(`"${code}"`));
  } catch {
    return undefined;
  }
}

function evaluateObject(node: SyntaxNode, source: Source, recurse: Evaluate): StaticValue {
  const map = new MapBuilder();
  for (const element of childrenOfType(node, "object_elem")) {
    const [key, value] = childrenOfType(element, "expression");
    if (key === undefined || value === undefined) continue;
    const code = codeOf(source, key);
    map.set(/^[\w-]+$/.test(code) ? stringValue(code, spanOf(source, key)) : recurse(key), recurse(value));
  }
  return map.build(spanOf(source, node));
}

function evaluateCall(node: SyntaxNode, source: Source, recurse: Evaluate): StaticValue {
  const span = spanOf(source, node);
  const name = childOfType(node, "identifier");
  const list = childOfType(node, "function_arguments");
  if (name === undefined || childrenOfType(list, "ellipsis").length > 0) return unknown(span);
  const values = childrenOfType(list, "expression").map(recurse);
  const [first, second] = values;
  switch (codeOf(source, name)) {
    case "merge": {
      const map = new MapBuilder();
      for (const value of values) map.merge(value);
      return map.build(span);
    }
    case "join":
      return values.length === 2 ? join(first, second, span) : unknown(span);
    case "format":
      return format(values, span);
    case "tomap":
    case "tostring":
      return first ?? unknown(span);
    default:
      return unknown(span);
  }
}

function format([pattern, ...values]: readonly StaticValue[], span: Span): StaticValue {
  const pieces = pattern?.kind === "string" ? pattern.text.split("%s") : [];
  if (pieces.length !== values.length + 1 || pieces.some((piece) => piece.includes("%")))
    return unknown(span);
  const parts = pieces.flatMap((piece, index) => [
    stringValue(piece, span),
    ...values.slice(index, index + 1),
  ]);
  return concatenate(parts, span);
}
