/** Records the strings that are passed to Spark or to unknown code, since they may name a table or a path. */
import { calleeName } from "../interpreter/calls/arguments";
import type { AbstractValue } from "../interpreter/values/abstract-value";
import { membersOf } from "../interpreter/values/unions";
import type { JobModel } from "./state";

/** Deep enough for a list of pairs, which is how Spark's settings are often passed. */
const MAX_DEPTH = 2;

export const ESCAPED_STRINGS: JobModel = {
  onUnknownCall({ trace }, { expression, values }) {
    const record = (argument: AbstractValue, depth: number): void => {
      for (const { value } of membersOf(argument)) {
        if (value.kind === "string" || value.kind === "partial" || value.kind === "unknown")
          trace.escapedStrings.push({ value, to: calleeName(expression), position: trace.calls.length });
        else if (value.kind === "list" && depth < MAX_DEPTH)
          for (const item of value.cell.value.items) record(item, depth + 1);
      }
    };
    for (const value of values) record(value, 0);
  },
};
