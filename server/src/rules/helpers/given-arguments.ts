import { memoize } from "../../base/memoize";
import type { Parameter } from "../../catalog/calls/types";
import { isOtherCall } from "../../semantic/calls/keywords";
import type { Argument, LibraryCall, SemanticModel } from "../../semantic/types";

export interface GivenArgument extends Argument {
  readonly call: LibraryCall;
  readonly parameter: Parameter;
}

/** Each argument of each call of which something is known, with its parameter. */
export const givenArguments = memoize(collect);

function collect({ calls }: SemanticModel): readonly GivenArgument[] {
  const given: GivenArgument[] = [];
  for (const call of calls) {
    const mayBeMeantToFail = call.enclosingTries.some(
      ({ catches, rethrows }) => !rethrows && catches.includes("TypeError"),
    );
    if (isOtherCall(call) || mayBeMeantToFail) continue;
    for (const parameter of call.signature.parameters) {
      const argument = call.arguments.get(parameter.name);
      if (argument === undefined || argument.value.kind === "unknown") continue;
      const { value, site } = argument;
      // A call that takes arguments in more ways than are listed may have them in other places.
      if (call.signature.partialSignature !== true || site.keySpan !== site.valueSpan)
        given.push({ value, site, call, parameter });
    }
  }
  return given;
}
