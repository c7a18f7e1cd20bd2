import { listOfAll, listOfChoices, quote, toPlainText } from "../../base/messages";
import type { Condition } from "../../catalog/types";
import type { NewEntry } from "../../ir/change";
import {
  constraintsInForce,
  entriesFor,
  entriesMeeting,
  mayMeet,
  optionFor,
} from "../../semantic/options/constraints";
import type { OptionsUse, SemanticModel } from "../../semantic/types";
import { optionViolations } from "../../semantic/values/option-values";
import type { RuleDiagnostic } from "../diagnostic";
import { read } from "../helpers/examples";
import { removeEntry, sampleValue } from "../helpers/fixes";
import { addEntries } from "../helpers/option-edits";
import { placeOfKey } from "../helpers/resolved-keys";
import type { Rule } from "../rule";

const BASE = '"connectionName": "shop", "dbTable": "orders"';

export const unpairedOption: Rule = {
  name: "unpaired-option",
  summary: "An option that works only together with others.",
  explanation:
    "Such as `partitionColumn` without its bounds, a driver's path without its class, or a partitioner option " +
    "that the chosen partitioner does not read. A key counts as absent only when every key of the dict is known.",
  severities: ["error", "warning", "info"],
  example: {
    wrong: read("custom.jdbc", `${BASE}, "partitionColumn": "id"`),
    right: read(
      "custom.jdbc",
      `${BASE}, "partitionColumn": "id", "lowerBound": 1, "upperBound": 9000, "numPartitions": 8`,
    ),
  },

  byCall: true,
  *check(model) {
    for (const use of model.uses) yield* unpairedIn(use, model);
  },
};

function* unpairedIn(use: OptionsUse, model: SemanticModel): Iterable<RuleDiagnostic> {
  // Several keys may lack the same partner, which is still one mistake.
  const reported = new Set<string>();
  const hasOwnFinding = (key: string): boolean =>
    optionViolations(model).some(({ entry }) => entriesFor(use, key).includes(entry));
  const isUnmet = (need: Condition): boolean =>
    !mayMeet(use, need) && (entriesFor(use, need.key).length === 0 ? use.complete : !hasOwnFinding(need.key));

  for (const { option, needs, severity, consequence } of constraintsInForce(use, "needs")) {
    const [entry] = entriesMeeting(use, option);
    const unmet = entry === undefined ? [] : needs.filter(isUnmet);
    const absent = unmet.filter(({ key }) => entriesFor(use, key).length === 0);
    if (entry === undefined || unmet.every(({ key }) => reported.has(key))) continue;
    for (const { key } of absent) reported.add(key);
    const additions = absent.flatMap(({ key, is }): NewEntry[] => {
      const needed = optionFor(use, key, model.version);
      return needed ? [{ key, value: is?.[0] ?? sampleValue(needed) }] : [];
    });
    const hasSameFinding = (other: OptionsUse): boolean =>
      other.title === use.title &&
      other.entries.some(({ key }) => key === entry.key) &&
      absent.every(({ key }) => entriesFor(other, key).length === 0);
    yield {
      ...placeOfKey(use, entry),
      severity,
      message: `${quote(entry.key.text)} needs ${listOfAll(unmet.map(describeCondition))}. ${toPlainText(consequence)}`,
      fixes: [
        ...(additions.length === unmet.length ? addEntries(model, use, additions, hasSameFinding) : []),
        ...removeEntry(use, entry),
      ],
    };
  }
}

function describeCondition({ key, is, startsWith }: Condition): string {
  if (is !== undefined) return `${quote(key)} set to ${listOfChoices(is.map(quote))}`;
  return startsWith === undefined ? quote(key) : `a ${quote(key)} that starts with ${quote(startsWith)}`;
}
