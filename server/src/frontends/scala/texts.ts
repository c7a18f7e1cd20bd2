/** Lowers string literals and their concatenations with `+`, and parses the JSON that they contain. */
import type { Span } from "../../base/span";
import type { Expression } from "../../ir/script";
import { child, type Syntax } from "../shared/syntax";
import { lowerBlockValue } from "./blocks";
import { type Context, opaque, spanAt, spanOf, textOf } from "./context";
import { looksLikeJson, parseJson } from "./json";
import { decode, type DecodedString, HOLE, MARGINS, removeMatches, yieldsString } from "./strings";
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
function literalAt(context: Context, node: Syntax): TrimmedLiteral | undefined {
  const literal = context.tokens[node.start]?.literal;
  if (literal === undefined || !literal.closed || !yieldsString(literal)) return undefined;
  const trims: RegExp[] = [];
  let inner: Syntax | undefined = node;
  while (inner?.type === "field_expression") {
    const trim = TRIM_METHODS.get(textOf(context, child(inner, "field")));
    if (trim === undefined) return undefined;
    trims.unshift(trim);
    inner = child(inner, "value");
  }
  return inner?.type === "string" ? { literal, trims } : undefined;
}

function decodeTrimmed(context: Context, { literal, trims }: TrimmedLiteral): DecodedString {
  return trims.reduce(removeMatches, decode(context.file.text, literal));
}

export function lowerString(context: Context, node: Syntax, span: Span): Expression | undefined {
  const trimmed = literalAt(context, node);
  if (trimmed === undefined) return undefined;
  const { file } = context;
  const { prefix, body, interpolations } = trimmed.literal;
  const raw = file.text.slice(body.start, body.end);
  if (prefix === "" && trimmed.trims.length === 0 && !raw.includes("\\") && !raw.includes("{"))
    return { kind: "string", span, text: raw };

  const text = decodeTrimmed(context, trimmed);
  const segments = text.characters.split(HOLE);
  if (segments.length === 1)
    return withJson(context, { kind: "string", span, text: text.characters }, text, true);
  const parts: (string | Expression)[] = [segments[0] ?? ""];
  for (let index = 1; index < segments.length; index++) {
    // If the source itself contains the placeholder character, the interpolations cannot be matched to holes.
    const hole = segments.length === interpolations.length + 1 ? interpolations[index - 1] : undefined;
    const value = hole ? lowerBlockValue(file, hole.tokens, spanAt(file, hole)) : opaque(span);
    parts.push(hole && prefix === "f" ? opaque(value.span, [value]) : value, segments[index] ?? "");
  }
  return withJson(context, { kind: "template", span, parts }, text, true);
}

/** Parses the JSON in `"{\"path\": \"" + path + "\"}"`. An operand that is not a literal counts as an interpolation. */
export function withJoinedJson(context: Context, value: Expression, operands: readonly Syntax[]): Expression {
  const literals = operands.map((operand) => literalAt(context, operand));
  if (literals[0] === undefined || !looksLikeJson(decodeTrimmed(context, literals[0]).characters))
    return value;
  const texts = operands.map((operand, index): DecodedString => {
    const trimmed = literals[index];
    if (trimmed !== undefined) return decodeTrimmed(context, trimmed);
    const span = spanOf(context, operand);
    // `'"'` is a common way to close a quote.
    const character = /^'\\?(["{}[\],:])'$/.exec(context.file.text.slice(span.start, span.end))?.[1];
    return { characters: character ?? HOLE, starts: [span.start], ends: [span.end] };
  });
  const characters = texts.map((text) => text.characters).join("");
  const [starts, ends] = [texts.flatMap((text) => text.starts), texts.flatMap((text) => text.ends)];
  return withJson(context, value, { characters, starts, ends }, false);
}

function withJson(
  { file, hasSyntaxError }: Context,
  value: Expression,
  text: DecodedString,
  editable: boolean,
): Expression {
  if (!looksLikeJson(text.characters)) return value;
  const { reading, fault } = parseJson(text, file.document, editable);
  // In a statement that does not parse, the string may not end where it appears to.
  return { kind: "json", span: value.span, text: value, reading, fault: hasSyntaxError ? undefined : fault };
}
