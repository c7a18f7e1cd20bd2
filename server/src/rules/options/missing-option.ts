import { capitalize, listOfAll, listOfChoices, quote, toPlainText } from "../../base/messages";
import { SEVERITIES } from "../../base/severity";
import { spanId } from "../../base/span";
import type { Option } from "../../catalog/types";
import { unknownKeywords } from "../../semantic/calls/keywords";
import { mayMeet, type MissingOption, missingOptionsIn } from "../../semantic/options/constraints";
import type { OptionsUse } from "../../semantic/types";
import { ORDERS_TABLE, read } from "../helpers/examples";
import { relatedCall, sampleValue } from "../helpers/fixes";
import { addEntries } from "../helpers/option-edits";
import type { Rule } from "../rule";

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
  *check(model) {
    const { uses, version } = model;
    for (const use of uses) {
      // A key that was meant to supply the others, such as a Glue connection given to Spark, has its own finding.
      const isExplained =
        use.call.signature.spark === true &&
        use.entries.some(({ resolution }) => resolution.kind === "absent");
      if (!use.complete || isExplained) continue;
      const all = missingOptionsIn(use, version)
        .filter(({ options }) => !isGivenAsKeyword(use, options))
        .map((gap) => withEffectiveSeverity(use, gap));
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
      // Calls that lack the same keys in the same dict have one finding, and one fix.
      const hasSameGaps = (other: OptionsUse): boolean => {
        const lacking = other.complete
          ? missingOptionsIn(other, version).flatMap(({ options }) => options)
          : [];
        return (
          spanId(other.anchor) === spanId(use.anchor) && added.every((option) => lacking.includes(option))
        );
      };
      yield {
        severity,
        span: use.anchor,
        message: `${capitalize(use.title)} needs ${listOfAll(needs)}. ${toPlainText(gravest.constraint.consequence)}`,
        related: relatedCall(use, use.anchor),
        fixes: addEntries(
          model,
          use,
          added.map((option) => ({ key: option.key, value: sampleValue(option) })),
          hasSameGaps,
        ),
      };
    }
  },
};

/** An unknown value of another option, such as a URI, may supply the missing one. */
function withEffectiveSeverity(use: OptionsUse, gap: MissingOption): MissingOption {
  const mayBeSupplied = gap.constraint.suppliedBy?.some((condition) => mayMeet(use, condition)) === true;
  return mayBeSupplied ? { ...gap, constraint: { ...gap.constraint, severity: "info" } } : gap;
}

/** An option that is passed beside its map is reported where it stands. */
function isGivenAsKeyword({ call, optionIndex }: OptionsUse, options: readonly Option[]): boolean {
  if (call.signature.partialSignature === true) return false;
  return unknownKeywords(call).some(({ key }) =>
    [optionIndex?.known, optionIndex?.wrongNames].some((index) =>
      index?.get(key.text.toLowerCase())?.some((meant) => options.some((option) => option.key === meant.key)),
    ),
  );
}
