import { isOtherCall } from "../analysis/keywords";
import type { Analysis, Argument, GlueCall } from "../analysis/types";
import type { Parameter } from "../catalog/calls/types";

export interface GivenArgument extends Argument {
  readonly call: GlueCall;
  readonly parameter: Parameter;
}

const cache = new WeakMap<readonly GlueCall[], readonly GivenArgument[]>();

/** Each argument of each call of which something is known, with its parameter. */
export function givenArguments({ calls }: Analysis): readonly GivenArgument[] {
  const given = cache.get(calls) ?? collect(calls);
  cache.set(calls, given);
  return given;
}

function collect(calls: readonly GlueCall[]): GivenArgument[] {
  const given: GivenArgument[] = [];
  for (const call of calls) {
    if (isOtherCall(call)) continue;
    for (const parameter of call.signature.parameters) {
      const argument = call.arguments.get(parameter.name);
      if (argument === undefined || argument.value.kind === "unknown") continue;
      const { value, site } = argument;
      // A call that takes arguments in more ways than are listed may have them in other places.
      if (call.signature.loose !== true || site.keySpan !== site.valueSpan)
        given.push({ value, site, call, parameter });
    }
  }
  return given;
}
