import type { Analysis, Argument, GlueCall } from "../analysis/types";
import type { Parameter } from "../catalog/calls/types";

export interface GivenArgument extends Argument {
  readonly call: GlueCall;
  readonly parameter: Parameter;
}

/** Each argument of each call, with its parameter. */
export function* givenArguments({ calls }: Analysis): Iterable<GivenArgument> {
  for (const call of calls) {
    // A call that takes arguments in more ways than are listed may have them in other places.
    const isSure = ({ site }: Argument): boolean =>
      call.signature.loose !== true || site.keySpan !== site.valueSpan;
    for (const parameter of call.signature.parameters) {
      const argument = call.arguments.get(parameter.name);
      if (argument !== undefined && isSure(argument)) yield { ...argument, call, parameter };
    }
  }
}
