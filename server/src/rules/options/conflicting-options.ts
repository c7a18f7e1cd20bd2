import { quote, toPlainText } from "../../base/messages";
import { implies } from "../../interpreter/values/path-condition";
import { activeConstraints, entriesSatisfying } from "../../semantic/options/constraints";
import type { ResolvedEntry } from "../../semantic/types";
import { read } from "../helpers/examples";
import { removeEntry } from "../helpers/fixes";
import type { Rule } from "../rule";

const CONNECTION = '"connectionName": "shop"';

export const conflictingOptions: Rule = {
  name: "conflicting-options",
  summary: "Mutually exclusive options.",
  explanation:
    "Examples are `dbTable` with `query`, and two Kafka topic selectors. It is an error where AWS says that the job " +
    "fails. Keys that different branches set are not in conflict.",
  severities: ["error", "warning", "info"],
  example: {
    wrong: read("custom.jdbc", `${CONNECTION}, "dbTable": "orders", "query": "SELECT id FROM orders"`),
    right: read("custom.jdbc", `${CONNECTION}, "query": "SELECT id FROM orders"`),
  },

  optionMap(use, { report }) {
    if (use.entries.length < 2) return;
    for (const { among, severity, consequence } of activeConstraints(use, "exclusive")) {
      const matching = new Set(among.flatMap((condition) => entriesSatisfying(use, condition)));
      if (matching.size < 2) continue;
      const inOrder = use.entries.filter((entry) => matching.has(entry));
      for (const [index, later] of inOrder.entries()) {
        const earlier = inOrder.slice(0, index).find((other) => occurTogether(other, later));
        if (earlier === undefined) continue;
        report({
          severity,
          span: later.key.span,
          message: `${quote(later.key.text)} can't be used with ${quote(earlier.key.text)}. ${toPlainText(consequence)}`,
          related: [{ span: earlier.key.span, message: "The other option." }],
          fixes: [...removeEntry(use, later), ...removeEntry(use, earlier)],
        });
      }
    }
  },
};

/** Two keys that are added under independent conditions may never be present together. */
function occurTogether(a: ResolvedEntry, b: ResolvedEntry): boolean {
  return (
    a.intendedKeys[0] !== b.intendedKeys[0] &&
    (implies(a.pathCondition, b.pathCondition) || implies(b.pathCondition, a.pathCondition))
  );
}
