/** Records the text that goes to Spark's session or to code that we can't see. It may name stored data. */
import type { ExpressionOf } from "../ir/script";
import type { InterpreterState } from "./state";
import type { AbstractValue } from "./values/abstract-value";
import type { Value } from "./values/snapshot-value";
import { alternativesOf } from "./values/unions";

/** They show or format what they are given, and neither keep it nor raise. */
const REPORTS =
  /^(?:print(?:ln|f|_exc|_exception|StackTrace)?|log|debug|info|warn(?:ing)?|error|exception|format|getMessage|toString)$/;

function nameOf({ callee }: ExpressionOf<"call">): string {
  return callee.kind === "member" || callee.kind === "name" ? callee.name : "";
}

export function onlyReports(call: ExpressionOf<"call">): boolean {
  return REPORTS.test(nameOf(call));
}

export function recordHandovers(
  run: InterpreterState,
  call: ExpressionOf<"call">,
  data: readonly AbstractValue[],
): void {
  if (onlyReports(call)) return;
  const { escapedStrings, calls } = run.trace;
  for (const value of data.flatMap((datum) => textsIn(datum, MAX_DEPTH)))
    escapedStrings.push({ value, to: nameOf(call), position: calls.length });
}

/** Enough for a list of pairs, as Spark's settings are often given. */
const MAX_DEPTH = 2;

function textsIn(datum: AbstractValue, depth: number): Value[] {
  return alternativesOf(datum).flatMap(({ value }): Value[] => {
    if (value.kind === "list")
      return depth === 0 ? [] : value.cell.value.items.flatMap((item) => textsIn(item, depth - 1));
    return value.kind === "string" || value.kind === "partial" || value.kind === "unknown" ? [value] : [];
  });
}
