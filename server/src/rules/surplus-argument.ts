import { listOfAll } from "../analysis/words";
import { CATALOG_READ } from "./examples";
import { givenAmong } from "./missing-argument";
import type { Rule } from "./rule";

export const surplusArgument: Rule = {
  name: "surplus-argument",
  summary: "A call is given more arguments than it takes.",
  explanation:
    "Too many by position, one parameter twice (`database` with `name_space` too), or both `specs` and `choice` " +
    "for `resolveChoice`.",
  severities: ["error"],
  example: {
    wrong: `${CATALOG_READ}slim = orders.drop_fields(["notes"]).toDF([], "slim")\n`,
    right: `${CATALOG_READ}slim = orders.drop_fields(["notes"]).toDF()\n`,
  },

  *check({ calls }) {
    for (const call of calls) {
      const { name, loose, oneOf = [], parameters } = call.signature;
      if (loose === true || call.doubtful || call.container.damaged) continue;
      for (const { span, isRepeat } of call.surplus.slice(0, 1)) {
        const most = parameters.filter(({ keywordOnly }) => !keywordOnly).length;
        const problem = isRepeat
          ? "is given this parameter twice"
          : `takes ${most === 0 ? "no arguments" : `at most ${String(most)}`}`;
        yield { severity: "error", span, message: `${name} ${problem}, so the call fails.` };
      }
      const sure = givenAmong(call, oneOf).filter(
        (parameter) => !["unknown", "choice"].includes(call.arguments.get(parameter)?.value.kind ?? ""),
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
