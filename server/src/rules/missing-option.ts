import { gapsIn } from "../analysis/constraints";
import { strayKeywords } from "../analysis/keywords";
import type { OptionsUse } from "../analysis/types";
import { capitalize, listOfAll, listOfChoices, plain, quote } from "../analysis/words";
import type { Option } from "../catalog/types";
import { SEVERITIES } from "../model/finding";
import { ORDERS_TABLE, read } from "./examples";
import { addEntries, relatedCall, sampleValue } from "./fixes";
import type { Rule } from "./rule";

export const missingOption: Rule = {
  name: "missing-option",
  summary: "A required option is missing.",
  explanation:
    "Reported only when every key of the dict is known, and never for a key that some branch sets or that is " +
    "there but misspelt. A stored connection or a secret stands in for the keys that it supplies. It is an error " +
    "where nothing else can supply the value, and otherwise a warning or `info`.",
  severities: ["error", "warning", "info"],
  example: {
    wrong: read("dynamodb", '"dynamodb.splits": "36"'),
    right: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.splits": "36"`),
  },

  byCall: true,
  *check({ uses, version }) {
    for (const use of uses) {
      // A key that was meant to supply the others, such as a Glue connection given to Spark, has its own finding.
      const isExplained =
        use.call.signature.spark === true && use.entries.some(({ verdict }) => verdict.kind === "absent");
      if (!use.complete || isExplained) continue;
      const all = gapsIn(use, version).filter(({ options }) => !isGivenAsKeyword(use, options));
      const severity = SEVERITIES.find((level) =>
        all.some(({ constraint }) => constraint.severity === level),
      );
      const gaps = all.filter(({ constraint }) => severity === "info" || constraint.severity !== "info");
      const gravest = gaps.find(({ constraint }) => constraint.severity === severity);
      if (severity === undefined || gravest === undefined) continue;

      const needs = gaps.map(({ options }) => {
        const names = listOfChoices(options.filter(({ hidden }) => !hidden).map(({ key }) => quote(key)));
        return options.length > 1 && gaps.length > 1 && names.includes(" or ") ? `(${names})` : names;
      });
      const added = [...new Set(gaps.flatMap(({ options }) => options.slice(0, 1)))];
      yield {
        severity,
        span: use.anchor,
        message: `${capitalize(use.title)} needs ${listOfAll(needs)}. ${plain(gravest.constraint.consequence)}`,
        related: relatedCall(use, use.anchor),
        fixes: addEntries(
          use,
          added.map((option) => ({ key: option.key, value: sampleValue(option) })),
        ),
      };
    }
  },
};

/** An option that is passed beside its map is reported where it stands. */
function isGivenAsKeyword({ call, vocabulary }: OptionsUse, options: readonly Option[]): boolean {
  if (call.signature.loose === true) return false;
  return strayKeywords(call).some(({ key }) =>
    [vocabulary?.known, vocabulary?.wrongNames].some((index) =>
      index?.get(key.text.toLowerCase())?.some((meant) => options.some((option) => option.key === meant.key)),
    ),
  );
}
