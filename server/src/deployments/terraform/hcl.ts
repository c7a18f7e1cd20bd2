/** Works out the HCL expressions whose value is sure without a plan. */
import { MAX_NESTING } from "../../base/limits";
import type { Source, Span } from "../../base/span";
import { childOfType, type Syntax } from "../../frontends/shared/syntax";
import { concatenate, type Data, join, MapBuilder, text, unknown, valueAt } from "../data";

export interface Scope {
  readonly source: Source;
  /** The value of a reference's first steps, such as `local.name`, and how many steps that took. */
  resolve(steps: readonly string[], depth: number): { value: Data; taken: number } | undefined;
}

export function spanOf({ id }: Source, { start, end }: Syntax): Span {
  return { document: id, start, end };
}

export function codeOf(source: Source, { start, end }: Syntax): string {
  return source.text.slice(start, end);
}

export function partsOf(node: Syntax | undefined, type: string): Syntax[] {
  return node?.children.filter((child) => child.type === type) ?? [];
}

export function evaluate(node: Syntax, scope: Scope, depth: number): Data {
  const span = spanOf(scope.source, node);
  if (depth > MAX_NESTING) return unknown(span);
  const inner = (child: Syntax): Data => evaluate(child, scope, depth + 1);
  const [first, ...rest] = node.children.filter(({ type }) => type !== "comment");
  switch (node.type) {
    case "expression":
    case "literal_value":
    case "collection_value":
    case "template_expr":
      if (first?.type === "variable_expr") return reference([first, ...rest], span, scope, depth);
      return first === undefined || rest.length > 0 ? unknown(span) : inner(first);
    case "numeric_lit":
    case "bool_lit":
      return text(codeOf(scope.source, node), span);
    case "null_lit":
      return { kind: "null", span };
    case "string_lit":
    case "quoted_template":
      return template(node, scope.source, inner);
    case "tuple":
      return { kind: "list", items: partsOf(node, "expression").map(inner), span };
    case "object":
      return object(node, scope.source, inner);
    case "function_call":
      return call(node, scope.source, inner);
    default:
      return unknown(span);
  }
}

type Evaluate = (node: Syntax) => Data;

function reference(nodes: readonly Syntax[], span: Span, scope: Scope, depth: number): Data {
  const steps = nodes.flatMap(
    (node) => /^(?:\.?([\w-]+)|\["([^"\\$%]*)"\])$/.exec(codeOf(scope.source, node))?.slice(1).join("") ?? [],
  );
  const found = steps.length === nodes.length ? scope.resolve(steps, depth + 1) : undefined;
  const value = steps.slice(found?.taken).reduce<Data | undefined>(valueAt, found?.value);
  return value ?? unknown(span);
}

/** The grammar leaves blanks out of a literal's ends, so the text is cut from between the interpolations. */
function template(node: Syntax, source: Source, inner: Evaluate): Data {
  const span = spanOf(source, node);
  const literal = (start: number, end: number): Data => {
    const decoded = unescape(source.text.slice(start, end));
    return decoded === undefined ? unknown(span) : text(decoded, span);
  };
  const parts: Data[] = [];
  let position = source.text.indexOf('"', node.start) + 1;
  for (const hole of node.children) {
    if (hole.type !== "template_interpolation" && hole.type !== "template_directive") continue;
    const expression = childOfType(hole, "expression");
    const blanks = codeOf(source, hole).search(/\S/);
    parts.push(literal(position, hole.start + blanks), expression ? inner(expression) : unknown(span));
    position = hole.end;
  }
  const last = literal(position, node.end - 1);
  return parts.length === 0 ? last : concatenate([...parts, last], span);
}

function unescape(code: string): string | undefined {
  if (!code.includes("\\")) return code;
  try {
    // HCL's escapes are JSON's, but for the rare `\U`.
    return String(JSON.parse(`"${code}"`));
  } catch {
    return undefined;
  }
}

function object(node: Syntax, source: Source, inner: Evaluate): Data {
  const map = new MapBuilder();
  for (const element of partsOf(node, "object_elem")) {
    const [key, value] = partsOf(element, "expression");
    if (key === undefined || value === undefined) continue;
    const code = codeOf(source, key);
    map.set(/^[\w-]+$/.test(code) ? text(code, spanOf(source, key)) : inner(key), inner(value));
  }
  return map.build(spanOf(source, node));
}

function call(node: Syntax, source: Source, inner: Evaluate): Data {
  const span = spanOf(source, node);
  const name = childOfType(node, "identifier");
  const list = childOfType(node, "function_arguments");
  if (name === undefined || partsOf(list, "ellipsis").length > 0) return unknown(span);
  const values = partsOf(list, "expression").map(inner);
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

function format([pattern, ...values]: readonly Data[], span: Span): Data {
  const pieces = pattern?.kind === "text" ? pattern.text.split("%s") : [];
  if (pieces.length !== values.length + 1 || pieces.some((piece) => piece.includes("%")))
    return unknown(span);
  return concatenate(
    pieces.flatMap((piece, index) => [text(piece, span), ...values.slice(index, index + 1)]),
    span,
  );
}
