/** Finds a call's unknown keywords and missing parameters, and the parameter that each unknown keyword misspells. */
import { suggestionsAmong } from "../../base/spelling";
import type { Parameter } from "../../catalog/calls/types";
import type { Entry } from "../../interpreter/values/snapshot-value";
import type { LibraryCall } from "../types";
import { calleeErrorOf } from "./shape-errors";

/** The parameter that `keyword` misspells, if exactly one parameter without an argument matches. */
export function intendedParameter(
  { signature, arguments: given }: LibraryCall,
  keyword: string,
): Parameter | undefined {
  const [intended, other] = suggestionsAmong(keyword, signature.parameters, ({ name }) => name).filter(
    ({ name }) => !given.has(name),
  );
  return other === undefined ? intended : undefined;
}

/** A call that takes its options as keywords has no unknown keywords. */
export function unknownKeywords(call: LibraryCall): readonly Entry[] {
  const { signature, otherKeywords } = call;
  return typeof signature.otherKeywords === "string" &&
    otherKeywords.entries.length > 0 &&
    !fitsOtherCallee(call)
    ? otherKeywords.entries.filter(({ uncertain }) => !uncertain)
    : [];
}

/** Whether the arguments fit a different callee: a static method of the class, or a DataFrame method. */
export function fitsOtherCallee(call: LibraryCall): boolean {
  return calleeErrorOf(call) !== undefined;
}

/** The required parameters that have no argument, not even under a misspelled keyword. */
export function missingParameters(call: LibraryCall): Parameter[] {
  if (!call.exact || call.uncertain || call.signature.partialSignature === true || fitsOtherCallee(call))
    return [];
  const intended = call.otherKeywords.entries.map(({ key }) => intendedParameter(call, key.text));
  return call.signature.parameters.filter(
    (parameter) => parameter.required && !call.arguments.has(parameter.name) && !intended.includes(parameter),
  );
}
