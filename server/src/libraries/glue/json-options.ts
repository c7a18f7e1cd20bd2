/** Converts a string that holds JSON to the map of options that Glue parses from it. */
import { readings } from "../../interpreter/json";
import type { AbstractValue } from "../../interpreter/values/abstract-value";
import { UNKNOWN } from "../../interpreter/values/snapshot-value";
import { mapUnion } from "../../interpreter/values/unions";
import type { JobState } from "../state";

/** Other values are returned unchanged. */
export function parseJsonOptions(state: JobState, options: AbstractValue): AbstractValue {
  return mapUnion(options, (value) => {
    const reading = readings.get(value);
    if (reading?.fault !== undefined && state.context.trustedSpan === undefined)
      state.trace.jsonErrors.push(reading.fault);
    return reading?.map ?? value;
  });
}

/** The result of a wrapper such as `JsonOptions`, which takes a map or JSON text. */
export function wrapOptions(state: JobState, options: AbstractValue): AbstractValue {
  return mapUnion(parseJsonOptions(state, options), (value) => (value.kind === "map" ? value : UNKNOWN));
}
