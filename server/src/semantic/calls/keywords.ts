/** The keywords of a call that are none of its parameters, and what each was meant to be. */
import { meantBy } from "../../base/spelling";
import type { Parameter } from "../../catalog/calls/types";
import type { Entry } from "../../interpreter/values/snapshot-value";
import type { GlueCall } from "../types";
import { mixupOf } from "./shape-errors";

/** The one parameter that a keyword was meant to be, among those not given. */
export function parameterMeant(
  { signature, arguments: given }: GlueCall,
  keyword: string,
): Parameter | undefined {
  const [meant, other] = meantBy(keyword, signature.parameters, ({ name }) => name).filter(
    ({ name }) => !given.has(name),
  );
  return other === undefined ? meant : undefined;
}

/** None for a call that takes its options as keywords. */
export function strayKeywords(call: GlueCall): readonly Entry[] {
  const { signature, otherKeywords } = call;
  return typeof signature.otherKeywords === "string" && otherKeywords.entries.length > 0 && !isOtherCall(call)
    ? otherKeywords.entries.filter(({ doubtful }) => !doubtful)
    : [];
}

/** Its arguments are those of another call than the one that is named. */
export function isOtherCall(call: GlueCall): boolean {
  const kind = mixupOf(call)?.kind;
  return kind === "constructor" || kind === "spark";
}

/** The required parameters that are not given, even under a wrong name. */
export function missingParameters(call: GlueCall): Parameter[] {
  if (!call.exact || call.doubtful || call.signature.loose === true || isOtherCall(call)) return [];
  const meant = call.otherKeywords.entries.map(({ key }) => parameterMeant(call, key.text));
  return call.signature.parameters.filter(
    (parameter) => parameter.required && !call.arguments.has(parameter.name) && !meant.includes(parameter),
  );
}
