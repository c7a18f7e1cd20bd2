/** Strings that hold JSON, and the options that they give where Glue reads them as such. */
import type { ExpressionOf, JsonError } from "../ir/script";
import { evaluate } from "./evaluate";
import type { InterpreterState } from "./state";
import { type AbstractValue, isScalar, type SingleValue } from "./values/abstract-value";
import { mapUnion } from "./values/unions";

export const readings = new WeakMap<
  SingleValue,
  { readonly map: AbstractValue; readonly fault: JsonError | undefined }
>();

export function evaluateJson(
  state: InterpreterState,
  { text, reading, fault }: ExpressionOf<"json">,
): AbstractValue {
  const map = evaluate(state, reading);
  return mapUnion(evaluate(state, text), (value) => {
    if (!isScalar(value)) return value;
    const own = { ...value };
    readings.set(own, { map, fault });
    return own;
  });
}
