import type { Span } from "../../base/span";
import { type AbstractValue, changesInLoop, type SingleValue } from "./abstract-value";
import type { Basis, Scalar } from "./snapshot-value";
import { combine } from "./unions";

/** Longer text keeps only its ends, so a string that is doubled again and again stays small. */
const MAX_LENGTH = 10_000;

export function someString(span: Span, start = "", end = "", basis?: Basis): Scalar {
  return { kind: "partial", start: start.slice(0, MAX_LENGTH), end: end.slice(-MAX_LENGTH), span, basis };
}

export function computedString(text: string, span: Span): Scalar {
  return text.length > MAX_LENGTH
    ? someString(span, text, text)
    : { kind: "string", text, span, computed: true };
}

export function isText(datum: AbstractValue): boolean {
  return datum.kind === "string" || datum.kind === "partial";
}

/** A value as it reads when it is set into text. */
export function asText(datum: SingleValue, span: Span): Scalar {
  if (datum.kind === "string" || datum.kind === "partial") return datum;
  const isWhole = datum.kind === "number" && Number.isInteger(datum.value);
  return isWhole ? computedString(String(datum.value), span) : someString(span, "", "", basisOf([datum]));
}

/** Of text that is put together from these. */
export function basisOf(parts: readonly AbstractValue[]): Basis | undefined {
  if (parts.some(changesInLoop)) return "loop";
  const isFixed = (part: AbstractValue): boolean =>
    part.kind === "string" || ("basis" in part && part.basis === "argument");
  return parts.every(isFixed) ? "argument" : undefined;
}

export function concatenate(left: AbstractValue, right: AbstractValue, span: Span): AbstractValue {
  return combine(left, right, (first, second) => {
    const [a, b] = [asText(first, span), asText(second, span)];
    if (a.kind === "string" && b.kind === "string") return computedString(a.text + b.text, span);
    const start = a.kind === "string" ? a.text + startOf(b) : startOf(a);
    return someString(span, start, b.kind === "string" ? endOf(a) + b.text : endOf(b), basisOf([a, b]));
  });
}

function startOf(text: Scalar): string {
  return text.kind === "partial" ? text.start : "";
}

function endOf(text: Scalar): string {
  return text.kind === "partial" ? text.end : "";
}

/** The result of filling the holes of a format string, which begin with `marker`. */
export function formatted(
  pattern: SingleValue,
  marker: string,
  span: Span,
  values: readonly AbstractValue[],
): Scalar {
  return someString(
    span,
    pattern.kind === "string" ? pattern.text.split(marker)[0] : "",
    "",
    basisOf([pattern, ...values]),
  );
}
