/** Lowers string literals, alone or joined with `+`, together with the JSON that they hold. */
import type { Span } from "../../base/span";
import type { Expression } from "../../ir/script";
import { child, type Syntax } from "../shared/syntax";
import { lowerBlockValue } from "./blocks";
import { looksLikeJson, readJson } from "./json";
import { decode, HOLE, isText, MARGINS, type Text, without } from "./strings";
import type { Quoting } from "./tokens";
import { opaque, spanAt, spanOf, textOf, type Unit } from "./unit";

const TRIMMINGS = new Map([
  ["stripMargin", MARGINS],
  ["trim", /^\s+|(?<=\S)\s+$/g],
]);

interface StringLiteral {
  readonly quoting: Quoting;
  readonly trimmings: readonly RegExp[];
}

/** A string literal, with any `stripMargin` and `trim` after it. */
function literalAt(unit: Unit, node: Syntax): StringLiteral | undefined {
  const quoting = unit.tokens[node.start]?.quoting;
  if (quoting === undefined || !quoting.closed || !isText(quoting)) return undefined;
  const trimmings: RegExp[] = [];
  let inner: Syntax | undefined = node;
  while (inner?.type === "field_expression") {
    const trimming = TRIMMINGS.get(textOf(unit, child(inner, "field")));
    if (trimming === undefined) return undefined;
    trimmings.unshift(trimming);
    inner = child(inner, "value");
  }
  return inner?.type === "string" ? { quoting, trimmings } : undefined;
}

function textIn(unit: Unit, { quoting, trimmings }: StringLiteral): Text {
  return trimmings.reduce(without, decode(unit.file.text, quoting));
}

export function lowerString(unit: Unit, node: Syntax, span: Span): Expression | undefined {
  const literal = literalAt(unit, node);
  if (literal === undefined) return undefined;
  const { file } = unit;
  const { prefix, body, holes } = literal.quoting;
  const written = file.text.slice(body.start, body.end);
  if (prefix === "" && literal.trimmings.length === 0 && !/[\\{]/.test(written))
    return { kind: "string", span, text: written };

  const text = textIn(unit, literal);
  const pieces = text.characters.split(HOLE);
  const parts = pieces.flatMap((piece, index) => {
    const hole = holes[index];
    if (hole === undefined || pieces.length !== holes.length + 1) return [piece, opaque(span)];
    const value = lowerBlockValue(file, hole.tokens, spanAt(file, hole));
    return [piece, prefix === "f" ? opaque(value.span, [value]) : value];
  });
  const value: Expression =
    pieces.length === 1
      ? { kind: "string", span, text: text.characters }
      : { kind: "template", span, parts: parts.slice(0, -1) };
  return withJson(unit, value, text, true);
}

/** For `"{\"path\": \"" + path + "\"}"`. What is not a literal counts as an interpolation. */
export function withJoinedJson(unit: Unit, value: Expression, operands: readonly Syntax[]): Expression {
  const literals = operands.map((operand) => literalAt(unit, operand));
  if (literals[0] === undefined || !looksLikeJson(textIn(unit, literals[0]).characters)) return value;
  const texts = operands.map((operand, index): Text => {
    const literal = literals[index];
    if (literal !== undefined) return textIn(unit, literal);
    const span = spanOf(unit, operand);
    // `'"'` is a common way to close a quote.
    const character = /^'\\?(["{}[\],:])'$/.exec(unit.file.text.slice(span.start, span.end))?.[1];
    return { characters: character ?? HOLE, places: [span] };
  });
  const characters = texts.map((text) => text.characters).join("");
  return withJson(unit, value, { characters, places: texts.flatMap(({ places }) => places) }, false);
}

function withJson({ file, damaged }: Unit, value: Expression, text: Text, editable: boolean): Expression {
  if (!looksLikeJson(text.characters)) return value;
  const { reading, fault } = readJson(text, file.document, editable);
  // In a statement that does not parse, the string may not end where it seems to.
  return { kind: "json", span: value.span, text: value, reading, fault: damaged ? undefined : fault };
}
