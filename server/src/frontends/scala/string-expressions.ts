/** Lowers string literals, with their interpolations and a source map. */
import type { OffsetRange, Span } from "../../base/span";
import { HOLE } from "../../base/text";
import type { Expression } from "../../ir/script";
import type { LiteralSegment, SourceMap } from "../../ir/string";
import { stringExpression } from "../../ir/string-expressions";
import { childByField, type SyntaxNode } from "../shared/syntax";
import { lowerBlockValue } from "./blocks";
import { type Context, opaque, spanOf, textOf } from "./context";
import { decode, MARGINS, removeMatches, yieldsString } from "./strings";
import type { StringLiteral } from "./tokens";

const TRIM_METHODS = new Map([
  ["stripMargin", MARGINS],
  ["trim", /^\s+|(?<=\S)\s+$/g],
]);

interface TrimmedLiteral {
  readonly literal: StringLiteral;
  readonly trims: readonly RegExp[];
}

/** A string literal, with any calls of `stripMargin` and `trim` on it. */
function literalAt(context: Context, node: SyntaxNode): TrimmedLiteral | undefined {
  const literal = context.tokens[node.start]?.literal;
  if (literal === undefined || !literal.closed || !yieldsString(literal)) return undefined;
  const trims: RegExp[] = [];
  let inner: SyntaxNode | undefined = node;
  while (inner?.type === "field_expression") {
    const trim = TRIM_METHODS.get(textOf(context, childByField(inner, "field")));
    if (trim === undefined) return undefined;
    trims.unshift(trim);
    inner = childByField(inner, "value");
  }
  return inner?.type === "string" ? { literal, trims } : undefined;
}

export function lowerString(context: Context, node: SyntaxNode, span: Span): Expression | undefined {
  const trimmed = literalAt(context, node);
  if (trimmed === undefined) return undefined;
  const { file } = context;
  const { prefix, body, interpolations } = trimmed.literal;
  const raw = file.text.slice(body.start, body.end);
  if (prefix === "" && trimmed.trims.length === 0 && !raw.includes("\\"))
    return stringExpression(span, [segmentOf(context, span, raw, body)]);

  const { characters, starts, ends } = trimmed.trims.reduce(
    removeMatches,
    decode(file.text, trimmed.literal),
  );
  const runs = characters.split(HOLE);
  const parts: (LiteralSegment | Expression)[] = [];
  let from = 0;
  for (const [index, run] of runs.entries()) {
    const to = from + run.length;
    const range = { start: ends[from - 1] ?? body.start, end: starts[to] ?? body.end };
    parts.push(
      segmentOf(context, span, run, range, { starts: starts.slice(from, to), ends: ends.slice(from, to) }),
    );
    from = to + 1;
    if (to === characters.length) break;
    const holeSpan = { document: span.document, start: range.end, end: ends[to] ?? range.end };
    // If the source itself contains the placeholder character, the interpolations cannot be matched to holes.
    const hole = runs.length === interpolations.length + 1 ? interpolations[index] : undefined;
    const value = hole ? lowerBlockValue(file, hole.tokens, holeSpan) : opaque(holeSpan);
    parts.push(prefix === "f" ? opaque(holeSpan, [value]) : value);
  }
  return stringExpression(span, parts);
}

/** Lowers `'"'` and the other character literals that people concatenate to build JSON. */
export function lowerJsonCharacter(context: Context, node: SyntaxNode): Expression | undefined {
  const span = spanOf(context, node);
  const character =
    node.end === node.start + 1 ? /^'\\?(["{}[\],:])'$/.exec(textOf(context, node))?.[1] : undefined;
  if (character === undefined) return undefined;
  return stringExpression(span, [
    segmentOf(context, span, character, span, { starts: [span.start], ends: [span.end] }),
  ]);
}

function segmentOf(
  { hasSyntaxError }: Context,
  literal: Span,
  text: string,
  { start, end }: OffsetRange,
  sourceMap?: SourceMap,
): LiteralSegment {
  const span = { document: literal.document, start, end };
  return { kind: "literal", span, text, sourceMap, literalStart: literal.start, hasSyntaxError };
}
