import { joinWithAnd, joinWithOr, quote, toPlainText } from "../../base/messages";
import type { Condition } from "../../catalog/types";
import type { NewEntry } from "../../ir/change";
import {
  activeConstraints,
  entriesFor,
  entriesSatisfying,
  maySatisfy,
  optionFor,
} from "../../semantic/options/constraints";
import type { OptionsUse } from "../../semantic/types";
import { checkEntry } from "../../semantic/values/option-values";
import { read } from "../helpers/examples";
import { removeEntry, sampleValue } from "../helpers/fixes";
import { atKey } from "../helpers/locations";
import { addOptions } from "../helpers/option-edits";
import type { Rule } from "../rule";

const BASE = '"connectionName": "shop", "dbTable": "orders"';

export const unpairedOption: Rule = {
  name: "unpaired-option",
  summary: "An option that works only together with others.",
  explanation:
    "Examples are `partitionColumn` without its bounds, a driver's path without its class, and a partitioner option " +
    "that the chosen partitioner does not read. A key counts as absent only when every key of the dict is known.",
  severities: ["error", "warning", "info"],
  example: {
    wrong: read("custom.jdbc", `${BASE}, "partitionColumn": "id"`),
    right: read(
      "custom.jdbc",
      `${BASE}, "partitionColumn": "id", "lowerBound": 1, "upperBound": 9000, "numPartitions": 8`,
    ),
  },

  optionMap(use, context) {
    if (use.entries.length === 0) return;
    const constraints = activeConstraints(use, "needs");
    if (constraints.length === 0) return;
    const { version, report } = context;
    // Several keys may require the same missing key, which is reported once.
    const reported = new Set<string>();
    const isUnmet = (condition: Condition): boolean => {
      if (maySatisfy(use, condition)) return false;
      const written = entriesFor(use, condition.key);
      // An invalid value has its own diagnostic.
      return written.length === 0
        ? use.complete
        : written.every((entry) => checkEntry(use, entry, version).length === 0);
    };

    for (const { option, needs, severity, consequence } of constraints) {
      const [entry] = entriesSatisfying(use, option);
      if (entry === undefined) continue;
      const unmet = needs.filter(isUnmet);
      if (unmet.every(({ key }) => reported.has(key))) continue;
      const absent = unmet.filter(({ key }) => entriesFor(use, key).length === 0);
      for (const { key } of absent) reported.add(key);
      const additions = absent.flatMap(({ key, is }): NewEntry[] => {
        const required = optionFor(use, key, version);
        return required ? [{ key, value: is?.[0] ?? sampleValue(required) }] : [];
      });
      const hasSameDiagnostic = (other: OptionsUse): boolean =>
        other.title === use.title &&
        other.entries.some(({ key }) => key === entry.key) &&
        absent.every(({ key }) => entriesFor(other, key).length === 0);
      report({
        ...atKey(use, entry),
        severity,
        message: `${quote(entry.key.text)} needs ${joinWithAnd(unmet.map(describeCondition))}. ${toPlainText(consequence)}`,
        fixes: [
          ...(additions.length === unmet.length
            ? addOptions(context, use, additions, hasSameDiagnostic)
            : []),
          ...removeEntry(use, entry),
        ],
      });
    }
  },
};

function describeCondition({ key, is, startsWith }: Condition): string {
  if (is !== undefined) return `${quote(key)} set to ${joinWithOr(is.map(quote))}`;
  return startsWith === undefined ? quote(key) : `a ${quote(key)} that starts with ${quote(startsWith)}`;
}
