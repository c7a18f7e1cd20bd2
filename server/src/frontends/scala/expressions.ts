/** Lowers the expressions of one statement. */
import type { Span } from "../../base/span";
import type { Expression, FunctionParameter, Statement } from "../../ir/script";
import { child, type Syntax } from "../shared/syntax";
import { lowerBlockValue, valueOfStatements } from "./blocks";
import { lowerCall, lowerMember, lowerNew } from "./calls";
import { isControl, lowerControl } from "./control";
import { lowerInfix } from "./operators";
import { lowerString } from "./texts";
import type { Token } from "./tokens";
import { deeper, opaque, plain, RETURN, spanOf, textOf, type Unit } from "./unit";

/** The child in `field`, or an unknown value where it is missing. */
export function lowerField(unit: Unit, node: Syntax, field: string): Expression {
  const found = child(node, field);
  return found === undefined ? opaque(spanOf(unit, node)) : lower(unit, found);
}

export function lower(unit: Unit, node: Syntax): Expression {
  const span = spanOf(unit, node);
  const lowered = deeper(
    unit.file,
    1,
    () =>
      lowerString(unit, node, span) ??
      lowerKnown(unit, node, span) ??
      opaque(span, lowerChildren(unit, node)),
  );
  return lowered ?? opaque(span);
}

function lowerChildren(unit: Unit, node: Syntax): Expression[] {
  return node.children.map((part) => lower(unit, part));
}

function lowerKnown(unit: Unit, node: Syntax, span: Span): Expression | undefined {
  const token = unit.tokens[node.start];
  if (node.end === node.start + 1 && token !== undefined) return lowerToken(unit, token, span);
  const [first] = node.children;
  switch (node.type) {
    case "integer_literal":
    case "prefix_expression": {
      const operand = first && lower(unit, first);
      if (operand === undefined || token?.text === "!") return operand && { kind: "not", span, operand };
      const isNegative = token?.text === "-" && operand.kind === "number";
      return isNegative ? { kind: "number", span, value: -operand.value } : opaque(span, [operand]);
    }
    case "parenthesized_expression":
    case "ascription_expression":
      return first && lower(unit, first);
    case "tuple_expression":
      return { kind: "list", shape: "tuple", span, items: lowerChildren(unit, node).map(plain) };
    case "field_expression":
    case "postfix_expression":
      return lowerMember(unit, node, span);
    case "call_expression":
      return lowerCall(unit, node, span);
    case "instance_expression":
      return lowerNew(unit, node, span);
    case "infix_expression":
      return lowerInfix(unit, node, span);
    case "lambda_expression":
      return lowerLambda(unit, node, span);
    default:
      return isControl(node)
        ? valueOfStatements(span, (ending) => lowerControl(unit, node, ending))
        : undefined;
  }
}

function lowerToken({ file }: Unit, { kind, text, inner }: Token, span: Span): Expression | undefined {
  if (inner !== undefined) return lowerBlockValue(file, inner, span);
  if (kind === "word")
    return text === "Nil"
      ? { kind: "list", shape: "list", span, items: [] }
      : { kind: "name", span, name: text };
  if (kind === "number") {
    const value = Number(text.replace(/^0x/i.test(text) ? /[_l]/gi : /[_lfd]/gi, ""));
    return Number.isFinite(value) ? { kind: "number", span, value } : undefined;
  }
  if (text === "true" || text === "false") return { kind: "boolean", span, value: text === "true" };
  return text === "null" ? { kind: "null", span } : undefined;
}

export function lambda(
  span: Span,
  parameters: readonly FunctionParameter[],
  body: readonly Statement[],
): Expression {
  return { kind: "function", span, definition: { name: "", span, parameters, body, binding: "static" } };
}

export function ordinary(name: string): FunctionParameter {
  return { name, kind: "ordinary" };
}

export function namesOfLambda(unit: Unit, node: Syntax): string[] {
  const list = child(node, "parameters");
  return (list?.type === "bindings" ? list.children : [list]).map((binding) => textOf(unit, binding));
}

function lowerLambda(unit: Unit, node: Syntax, span: Span): Expression | undefined {
  const body = node.children.at(-1);
  return body && lambda(span, namesOfLambda(unit, node).map(ordinary), lowerControl(unit, body, RETURN));
}
