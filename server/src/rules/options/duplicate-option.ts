import { quote } from "../../base/messages";
import { type Entry, textOf } from "../../interpreter/values/snapshot-value";
import { ORDERS_TABLE, read } from "../helpers/examples";
import { removeEntry } from "../helpers/fixes";
import type { Rule } from "../rule";

export const duplicateOption: Rule = {
  name: "duplicate-option",
  summary: "The same key twice in one dict.",
  explanation:
    "Only the last value counts. The fix removes the earlier entry, and is safe only when both values are the " +
    "same. Overriding a key that comes from a spread or an earlier statement is not reported.",
  severities: ["warning"],
  example: {
    wrong: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.splits": "8", "dynamodb.splits": "36"`),
    right: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.splits": "36"`),
  },

  byCall: true,
  *check({ uses }) {
    for (const use of uses) {
      for (const [later, earlier] of use.entries.flatMap(repeatsIn)) {
        const isSame = textOf(later.value) !== undefined && textOf(later.value) === textOf(earlier.value);
        const title = `Remove the earlier ${quote(later.key.text)}`;
        yield {
          severity: "warning",
          span: later.site.keySpan,
          message: `${quote(later.key.text)} is given twice, and only this later value counts. Remove one of them.`,
          related: [{ span: earlier.site.keySpan, message: "The value that is lost." }],
          fixes: removeEntry(use, earlier, isSame).map((fix) => ({ ...fix, title })),
        };
      }
    }
  },
};

function repeatsIn(entry: Entry): (readonly [Entry, Entry])[] {
  const nested = entry.value.kind === "map" ? entry.value.entries.flatMap(repeatsIn) : [];
  return entry.overwrites ? [[entry, entry.overwrites], ...repeatsIn(entry.overwrites), ...nested] : nested;
}
