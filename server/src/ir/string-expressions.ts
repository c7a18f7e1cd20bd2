/** Builds string expressions from their parts, and takes them apart again without evaluating them. */
import type { Span } from "../base/span";
import type { Expression } from "./script";
import type { LiteralSegment, Segment } from "./string";

/** Returns a plain string if every part is literal text, and otherwise a template. */
export function stringExpression(span: Span, parts: readonly (LiteralSegment | Expression)[]): Expression {
  if (!parts.every(isLiteral)) return { kind: "template", span, parts };
  let text = "";
  for (const part of parts) text += part.text;
  return { kind: "string", span, text, segments: parts };
}

function isLiteral(part: LiteralSegment | Expression): part is LiteralSegment {
  return part.kind === "literal";
}

/** The segments of a literal, a template or a concatenation. Every other operand is a hole. */
export function writtenSegments(expression: Expression): readonly Segment[] {
  const hole = ({ span }: Expression): Segment => ({ kind: "hole", span });
  if (expression.kind === "template")
    return expression.parts.map((part) => (part.kind === "literal" ? part : hole(part)));
  if (expression.kind === "binary" && expression.operator === "add")
    return writtenSegments(expression.left).concat(writtenSegments(expression.right));
  return (expression.kind === "string" && expression.segments) || [hole(expression)];
}
