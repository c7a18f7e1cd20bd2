import { remembering } from "../../base/memoize";
import type { Parameter } from "../../catalog/calls/types";
import { isOtherCall } from "../../semantic/calls/keywords";
import type { Analysis, Argument, GlueCall } from "../../semantic/types";

export interface GivenArgument extends Argument {
  readonly call: GlueCall;
  readonly parameter: Parameter;
}

/** Each argument of each call of which something is known, with its parameter. */
export const givenArguments = remembering(collect);

function collect({ calls }: Analysis): readonly GivenArgument[] {
  const given: GivenArgument[] = [];
  for (const call of calls) {
    const mayBeMeantToFail = call.attempts.some(
      ({ catches, rethrows }) => !rethrows && catches.includes("TypeError"),
    );
    if (isOtherCall(call) || mayBeMeantToFail) continue;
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
