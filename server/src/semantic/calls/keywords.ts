/** Finds a call's unknown keywords and missing parameters, and the parameter that each unknown keyword misspells. */
import { suggestionsAmong } from "../../base/spelling";
import type { Parameter } from "../../catalog/calls/types";
import { type Entry, textOf } from "../../interpreter/values/snapshot-value";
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
  if (otherKeywords.entries.length === 0 || typeof signature.otherKeywords !== "string") return [];
  return calleeErrorOf(call) ? [] : otherKeywords.entries.filter(({ uncertain }) => !uncertain);
}

/** The required parameters that have no argument, not even under a misspelled keyword. */
export function missingParameters(call: LibraryCall): Parameter[] {
  const { signature, arguments: given, otherKeywords } = call;
  const absent = signature.parameters.filter(({ required, name }) => required && !given.has(name));
  if (
    absent.length === 0 ||
    !call.exact ||
    call.uncertain ||
    signature.partialSignature ||
    calleeErrorOf(call)
  )
    return [];
  const intended = otherKeywords.entries.map(({ key }) => intendedParameter(call, key.text));
  return absent.filter((parameter) => !intended.includes(parameter));
}

/** The parameters among `names` whose argument is present and is neither null nor empty. */
export function nonEmptyArguments(call: LibraryCall, names: readonly string[]): string[] {
  return names.filter((name) => {
    const value = call.arguments.get(name)?.value;
    return value !== undefined && value.kind !== "null" && textOf(value) !== "";
  });
}
