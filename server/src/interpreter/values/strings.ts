/** Concatenates and formats strings, keeping the parts that are known. */
import type { Span } from "../../base/span";
import { type AbstractValue, basisOf, type SingleValue } from "./abstract-value";
import type { Basis, Scalar } from "./snapshot-value";
import { mapPairs } from "./unions";

/** A longer string keeps only its ends, so one that is doubled repeatedly stays small. */
const MAX_LENGTH = 10_000;

export function partialString(span: Span, start = "", end = "", basis?: Basis): Scalar {
  return { kind: "partial", start: start.slice(0, MAX_LENGTH), end: end.slice(-MAX_LENGTH), span, basis };
}

export function computedString(text: string, span: Span): Scalar {
  return text.length > MAX_LENGTH
    ? partialString(span, text, text)
    : { kind: "string", text, span, computed: true };
}

export function isText(value: AbstractValue): boolean {
  return value.kind === "string" || value.kind === "partial";
}

/** The string that a value gives when it is interpolated. */
export function toText(value: SingleValue, span: Span): Scalar {
  if (value.kind === "string" || value.kind === "partial") return value;
  const isInteger = value.kind === "number" && Number.isInteger(value.value);
  return isInteger ? computedString(String(value.value), span) : partialString(span, "", "", basisOf(value));
}

function combinedBasis(parts: readonly AbstractValue[]): Basis | undefined {
  if (parts.some((part) => basisOf(part) === "loop")) return "loop";
  return parts.every((part) => part.kind === "string" || basisOf(part) === "argument")
    ? "argument"
    : undefined;
}

export function concatenate(left: AbstractValue, right: AbstractValue, span: Span): AbstractValue {
  return mapPairs(left, right, (first, second) => {
    const [a, b] = [toText(first, span), toText(second, span)];
    if (a.kind === "string" && b.kind === "string") return computedString(a.text + b.text, span);
    const start = a.kind === "string" ? a.text + startOf(b) : startOf(a);
    return partialString(
      span,
      start,
      b.kind === "string" ? endOf(a) + b.text : endOf(b),
      combinedBasis([a, b]),
    );
  });
}

function startOf(text: Scalar): string {
  return text.kind === "partial" ? text.start : "";
}

function endOf(text: Scalar): string {
  return text.kind === "partial" ? text.end : "";
}

/** The result of formatting `pattern`, whose fields begin with `marker`. Only the text before the first is kept. */
export function format(
  pattern: SingleValue,
  marker: string,
  span: Span,
  values: readonly AbstractValue[],
): Scalar {
  const start = pattern.kind === "string" ? pattern.text.split(marker)[0] : "";
  return partialString(span, start, "", combinedBasis([pattern, ...values]));
}
