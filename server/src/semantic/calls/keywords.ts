/** The keywords of a call that are none of its parameters, and what each was meant to be. */
import { intendedAmong } from "../../base/spelling";
import type { Parameter } from "../../catalog/calls/types";
import type { Entry } from "../../interpreter/values/snapshot-value";
import type { LibraryCall } from "../types";
import { shapeErrorOf } from "./shape-errors";

/** The one parameter that a keyword was meant to be, among those not given. */
export function intendedParameter(
  { signature, arguments: given }: LibraryCall,
  keyword: string,
): Parameter | undefined {
  const [meant, other] = intendedAmong(keyword, signature.parameters, ({ name }) => name).filter(
    ({ name }) => !given.has(name),
  );
  return other === undefined ? meant : undefined;
}

/** None for a call that takes its options as keywords. */
export function unknownKeywords(call: LibraryCall): readonly Entry[] {
  const { signature, otherKeywords } = call;
  return typeof signature.otherKeywords === "string" && otherKeywords.entries.length > 0 && !isOtherCall(call)
    ? otherKeywords.entries.filter(({ uncertain }) => !uncertain)
    : [];
}

/** Its arguments are those of another call than the one that is named. */
export function isOtherCall(call: LibraryCall): boolean {
  const kind = shapeErrorOf(call)?.kind;
  return kind === "constructor" || kind === "spark";
}

/** The required parameters that are not given, even under a wrong name. */
export function missingParameters(call: LibraryCall): Parameter[] {
  if (!call.exact || call.uncertain || call.signature.partialSignature === true || isOtherCall(call))
    return [];
  const meant = call.otherKeywords.entries.map(({ key }) => intendedParameter(call, key.text));
  return call.signature.parameters.filter(
    (parameter) => parameter.required && !call.arguments.has(parameter.name) && !meant.includes(parameter),
  );
}
