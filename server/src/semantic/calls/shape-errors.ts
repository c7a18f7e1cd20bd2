/** Detects errors in the shape of a whole call. One such error replaces the diagnostics on the individual arguments. */
import { contains } from "../../base/span";
import type { Parameter } from "../../catalog/calls/types";
import { argumentAt, hasSparkArguments, instanceType } from "../../libraries/glue/spark-arguments";
import type { Argument, LibraryCall } from "../types";
import { isAssignable } from "./assignability";

export interface PassedArgument extends Argument {
  readonly parameter: Parameter;
}

export type CalleeError =
  /** A class is called in place of its static method. */
  | { readonly kind: "constructor"; readonly method: string }
  /** A DynamicFrame's method is given the arguments of a DataFrame's. */
  | { readonly kind: "spark" };

/** The errors in which the arguments fit a different callee: a static method of the class, or a DataFrame method. */
export function calleeErrorOf(call: LibraryCall): CalleeError | undefined {
  const { mistakenFor, sparkOverload } = call.signature;
  if ((mistakenFor ?? sparkOverload) === undefined || !isCheckable(call)) return undefined;
  return asConstructor(call) ?? (call.exact && hasSparkArguments(call) ? { kind: "spark" } : undefined);
}

function isCheckable({ uncertain, inferred, container }: LibraryCall): boolean {
  return !uncertain && !inferred && !container.hasSyntaxError;
}

function asConstructor(call: LibraryCall): CalleeError | undefined {
  const { mistakenFor } = call.signature;
  if (mistakenFor === undefined) return undefined;
  const isMistaken =
    mistakenFor.argumentType === undefined
      ? call.extraArguments.length > 0 || call.otherKeywords.entries.some(({ uncertain }) => !uncertain)
      : instanceType(argumentAt(call, 0)?.value) === mistakenFor.argumentType;
  return isMistaken ? { kind: "constructor", method: mistakenFor.method } : undefined;
}

/** Runs for every call on every keystroke, so it allocates nothing. */
function countUnassignable(call: LibraryCall): number {
  let count = 0;
  for (const parameter of call.signature.parameters) {
    const value = parameter.expects && call.arguments.get(parameter.name)?.value;
    if (value !== undefined && isAssignable(parameter, value) === false) count++;
  }
  return count;
}

/** Finds two arguments that are in each other's position. */
export function swappedPairOf(call: LibraryCall): readonly [PassedArgument, PassedArgument] | undefined {
  if (call.signature.partialSignature === true || !call.exact || countUnassignable(call) !== 2)
    return undefined;
  if (!isCheckable(call) || calleeErrorOf(call) !== undefined) return undefined;
  const args = call.signature.parameters.flatMap((parameter): PassedArgument[] => {
    const argument = call.arguments.get(parameter.name);
    return argument ? [{ parameter, value: argument.value, site: argument.site }] : [];
  });
  const [one, other] = args.filter(({ parameter, value }) => isAssignable(parameter, value) === false);
  if (one === undefined || other === undefined) return undefined;
  // The items of a spread share one span, so they cannot be swapped.
  const hasOwnSpan = ({ site }: PassedArgument): boolean =>
    contains(call.container.span, site.span) &&
    args.filter((argument) => argument.site.span.start === site.span.start).length === 1;
  const isSwap =
    isAssignable(one.parameter, other.value) === true && isAssignable(other.parameter, one.value) === true;
  return isSwap && hasOwnSpan(one) && hasOwnSpan(other) ? [one, other] : undefined;
}
