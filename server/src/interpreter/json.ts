/** Strings that hold JSON, and the options that they give where Glue reads them as such. */
import type { ExpressionOf, JsonFault } from "../ir/script";
import { evaluate } from "./evaluate";
import type { Run } from "./state";
import { type Datum, isScalar, type Plain } from "./values/abstract-value";
import { UNKNOWN } from "./values/snapshot-value";
import { mapChoice } from "./values/unions";

/** By the identity of the string, so that any change to it loses the reading. */
const readings = new WeakMap<Plain, { readonly map: Datum; readonly fault: JsonFault | undefined }>();

export function evaluateJson(run: Run, { text, reading, fault }: ExpressionOf<"json">): Datum {
  const map = evaluate(run, reading);
  return mapChoice(evaluate(run, text), (value) => {
    if (!isScalar(value)) return value;
    const own = { ...value };
    readings.set(own, { map, fault });
    return own;
  });
}

/** Leaves what holds no JSON as it is. */
export function readJson(run: Run, datum: Datum): Datum {
  return mapChoice(datum, (value) => {
    const reading = readings.get(value);
    if (reading?.fault !== undefined && run.at.trustOnly === undefined)
      run.trace.jsonFaults.push(reading.fault);
    return reading?.map ?? value;
  });
}

/** What a wrapper of options, such as `JsonOptions`, makes of its argument. */
export function wrapOptions(run: Run, given: Datum): Datum {
  return mapChoice(readJson(run, given), (value) => (value.kind === "map" ? value : UNKNOWN));
}
