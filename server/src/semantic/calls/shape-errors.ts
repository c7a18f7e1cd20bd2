/** Mistakes in the shape of a whole call. Each explains all that is wrong with its arguments. */
import { contains } from "../../base/span";
import type { Parameter } from "../../catalog/calls/types";
import { argumentAt, hasSparkArguments, instanceType } from "../../interpreter/spark-arguments";
import type { Argument, GlueCall } from "../types";
import { fits } from "./assignability";

export interface Placed extends Argument {
  readonly parameter: Parameter;
}

export type Mixup =
  /** A class is called in place of its static method. */
  | { readonly kind: "constructor"; readonly method: string }
  /** A DynamicFrame's method is given the arguments of a DataFrame's. */
  | { readonly kind: "spark"; readonly first: Argument | undefined }
  /** Each of two arguments stands in the other's place. */
  | { readonly kind: "swapped"; readonly pair: readonly [Placed, Placed] };

export function mixupOf(call: GlueCall): Mixup | undefined {
  if (call.doubtful || call.guessed || call.container.damaged) return undefined;
  return asConstructor(call) ?? (call.exact ? (asSparkCall(call) ?? asSwap(call)) : undefined);
}

export function* mixups<Kind extends Mixup["kind"]>(
  calls: readonly GlueCall[],
  kind: Kind,
): Iterable<readonly [GlueCall, Extract<Mixup, { kind: Kind }>]> {
  const isWanted = (mixup: Mixup): mixup is Extract<Mixup, { kind: Kind }> => mixup.kind === kind;
  for (const call of calls) {
    const mixup = mixupOf(call);
    if (mixup !== undefined && isWanted(mixup)) yield [call, mixup];
  }
}

function asConstructor(call: GlueCall): Mixup | undefined {
  const { mistakenFor } = call.signature;
  if (mistakenFor === undefined) return undefined;
  const isMistaken =
    mistakenFor.given === undefined
      ? call.surplus.length > 0 || call.otherKeywords.entries.some(({ doubtful }) => !doubtful)
      : instanceType(argumentAt(call, 0)?.value) === mistakenFor.given;
  return isMistaken ? { kind: "constructor", method: mistakenFor.method } : undefined;
}

function asSparkCall(call: GlueCall): Mixup | undefined {
  return hasSparkArguments(call) ? { kind: "spark", first: argumentAt(call, 0) } : undefined;
}

/** Several rules ask this of every call on every keystroke, so it builds nothing. */
function countMisfits(call: GlueCall): number {
  let count = 0;
  for (const parameter of call.signature.parameters) {
    const value = call.arguments.get(parameter.name)?.value;
    if (value !== undefined && fits(parameter, value) === false) count++;
  }
  return count;
}

function asSwap(call: GlueCall): Mixup | undefined {
  if (call.signature.loose === true || countMisfits(call) !== 2) return undefined;
  const given = call.signature.parameters.flatMap((parameter): Placed[] => {
    const argument = call.arguments.get(parameter.name);
    return argument ? [{ parameter, value: argument.value, site: argument.site }] : [];
  });
  const [one, other] = given.filter(({ parameter, value }) => fits(parameter, value) === false);
  if (one === undefined || other === undefined) return undefined;
  // The items of a spread share one place.
  const isWrittenOut = ({ site }: Placed): boolean =>
    contains(call.container.span, site.span) &&
    given.filter((argument) => argument.site.span.start === site.span.start).length === 1;
  const isSwap = fits(one.parameter, other.value) === true && fits(other.parameter, one.value) === true;
  return isSwap && isWrittenOut(one) && isWrittenOut(other)
    ? { kind: "swapped", pair: [one, other] }
    : undefined;
}
