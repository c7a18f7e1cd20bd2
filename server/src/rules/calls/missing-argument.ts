import { listOfAll, listOfChoices } from "../../base/messages";
import { textOf } from "../../interpreter/values/snapshot-value";
import { intendedParameter, missingParameters, unknownKeywords } from "../../semantic/calls/keywords";
import type { LibraryCall } from "../../semantic/types";
import type { RuleDiagnostic } from "../diagnostic";
import { CATALOG_READ } from "../helpers/examples";
import type { Rule } from "../rule";

export const missingArgument: Rule = {
  name: "missing-argument",
  summary: "A call lacks an argument that it needs.",
  explanation:
    "That includes the database and table of a catalog call, and one of `specs` and `choice` for `resolveChoice`. " +
    "It is not reported when a spread may supply the argument, or when a misspelt keyword stands for it.",
  severities: ["error"],
  example: { wrong: CATALOG_READ.replace(', table_name="orders"', ""), right: CATALOG_READ },

  byCall: true,
  *check({ calls }) {
    for (const call of calls) {
      const missing = missingParameters(call).map(({ name }) => name);
      const [stray, another] = unknownKeywords(call);
      const isExplained =
        missing.length === 1 &&
        stray !== undefined &&
        another === undefined &&
        !intendedParameter(call, stray.key.text);
      if (missing.length > 0 && !isExplained) yield lacking(call, listOfAll(missing));
      const { oneOf } = call.signature;
      if (oneOf === undefined || !call.exact || call.otherKeywords.entries.length > 0) continue;
      if (givenAmong(call, oneOf).length === 0) yield lacking(call, listOfChoices(oneOf));
    }
  },
};

function lacking({ signature, nameSpan }: LibraryCall, names: string): RuleDiagnostic {
  return {
    severity: "error",
    span: nameSpan,
    message: `${signature.name} needs ${names}, so this call fails.`,
  };
}

/** Those that are given and not left blank. */
export function givenAmong(call: LibraryCall, names: readonly string[]): string[] {
  return names.filter((name) => {
    const value = call.arguments.get(name)?.value;
    return value !== undefined && value.kind !== "null" && textOf(value) !== "";
  });
}
