/** Strings that hold JSON, and the options that they give where Glue reads them as such. */
import type { ExpressionOf, JsonError } from "../ir/script";
import { evaluate } from "./evaluate";
import type { InterpreterState } from "./state";
import { type AbstractValue, isScalar, type SingleValue } from "./values/abstract-value";
import { UNKNOWN } from "./values/snapshot-value";
import { mapUnion } from "./values/unions";

/** By the identity of the string, so that any change to it loses the reading. */
const readings = new WeakMap<
  SingleValue,
  { readonly map: AbstractValue; readonly fault: JsonError | undefined }
>();

export function evaluateJson(
  run: InterpreterState,
  { text, reading, fault }: ExpressionOf<"json">,
): AbstractValue {
  const map = evaluate(run, reading);
  return mapUnion(evaluate(run, text), (value) => {
    if (!isScalar(value)) return value;
    const own = { ...value };
    readings.set(own, { map, fault });
    return own;
  });
}

/** Leaves what holds no JSON as it is. */
export function readJson(run: InterpreterState, datum: AbstractValue): AbstractValue {
  return mapUnion(datum, (value) => {
    const reading = readings.get(value);
    if (reading?.fault !== undefined && run.at.trustOnly === undefined)
      run.trace.jsonErrors.push(reading.fault);
    return reading?.map ?? value;
  });
}

/** What a wrapper of options, such as `JsonOptions`, makes of its argument. */
export function wrapOptions(run: InterpreterState, given: AbstractValue): AbstractValue {
  return mapUnion(readJson(run, given), (value) => (value.kind === "map" ? value : UNKNOWN));
}
