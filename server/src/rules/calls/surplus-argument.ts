import { listOfAll } from "../../base/messages";
import type { Literal } from "../../ir/change";
import { isOtherCall } from "../../semantic/calls/keywords";
import { shapeErrors } from "../../semantic/calls/shape-errors";
import type { LibraryCall } from "../../semantic/types";
import type { RuleDiagnostic } from "../diagnostic";
import { CATALOG_READ } from "../helpers/examples";
import type { Rule } from "../rule";
import { givenAmong } from "./missing-argument";

export const surplusArgument: Rule = {
  name: "surplus-argument",
  summary: "A call is given more arguments than it takes.",
  explanation:
    "Too many by position, one parameter twice (`database` with `name_space` too), or both `specs` and `choice` " +
    "for `resolveChoice`. Also a class that is called in place of its method: `ApplyMapping(…)` without `.apply`, " +
    "or `DynamicFrame(…)` without `.fromDF`.",
  severities: ["error"],
  example: {
    wrong: `${CATALOG_READ}slim = orders.drop_fields(["notes"]).toDF([], "slim")\n`,
    right: `${CATALOG_READ}slim = orders.drop_fields(["notes"]).toDF()\n`,
  },

  byCall: true,
  *check({ calls }) {
    for (const [call, { method }] of shapeErrors(calls, "constructor")) yield withoutMethod(call, method);
    for (const call of calls) {
      const { name, partialSignature, oneOf = [], parameters } = call.signature;
      if (partialSignature === true || call.uncertain || call.container.hasSyntaxError || isOtherCall(call))
        continue;
      for (const { span, isRepeat } of call.extraArguments.slice(0, 1)) {
        const most = parameters.filter(({ keywordOnly }) => !keywordOnly).length;
        const problem = isRepeat
          ? "is given this parameter twice"
          : `takes ${most === 0 ? "no arguments" : `at most ${String(most)}`}`;
        yield { severity: "error", span, message: `${name} ${problem}, so the call fails.` };
      }
      const sure = givenAmong(call, oneOf).filter(
        (parameter) => !["unknown", "union"].includes(call.arguments.get(parameter)?.value.kind ?? ""),
      );
      const second = call.arguments.get(sure[1] ?? "");
      if (second !== undefined) {
        yield {
          severity: "error",
          span: second.site.keySpan,
          message: `${name} takes only one of ${listOfAll(oneOf)}, so the call fails.`,
        };
      }
    }
  },
};

function withoutMethod(
  { signature, nameSpan: span, otherKeywords, arguments: given }: LibraryCall,
  method: string,
): RuleDiagnostic {
  const { name, mistakenFor } = signature;
  const problem =
    mistakenFor?.given === undefined
      ? "takes no arguments, so the call fails"
      : `does not convert a ${mistakenFor.given}, so the result is no working frame`;
  const value: Literal = { kind: "name", name: method, on: { kind: "code", span } };
  // The method may know the constructor's parameters by other names.
  const first = given.get(signature.parameters[0]?.name ?? "")?.site;
  const certain =
    first === undefined || (first.keySpan === first.valueSpan && otherKeywords.entries.length === 0);
  return {
    severity: "error",
    span,
    message: `${name} itself ${problem}. Write ${name}.${method}(…).`,
    fixes: [{ title: `Change to ${name}.${method}`, certain, changes: [{ kind: "replace", span, value }] }],
  };
}
