import { quote } from "../../base/messages";
import { BOOKMARK_KEYS } from "../../catalog/option-groups/general";
import { textOf } from "../../interpreter/values/snapshot-value";
import { entriesFor } from "../../semantic/options/constraints";
import type { Fix } from "../diagnostic";
import { catalogRead } from "../helpers/examples";
import type { Rule } from "../rule";

const withKeys = (keys: string): string =>
  catalogRead(
    "orders",
    'transformation_ctx="read_orders"',
    `additional_options={"${BOOKMARK_KEYS}": [${keys}]}`,
  );

export const repeatedBookmarkKey: Rule = {
  name: "repeated-bookmark-key",
  summary: "A column stands twice among the bookmark keys.",
  explanation:
    "The keys form one compound key, so a repeat adds nothing, and usually stands where another column was meant.",
  severities: ["warning"],
  example: { wrong: withKeys('"id", "id"'), right: withKeys('"id"') },

  byCall: true,
  *check({ uses, job }) {
    if (job?.bookmarks === "off") return;
    for (const { value } of uses.flatMap((use) => entriesFor(use, BOOKMARK_KEYS))) {
      if (value.kind !== "list" || !value.exact) continue;
      for (const [index, item] of value.items.entries()) {
        if (item.kind !== "string" || value.items.findIndex((other) => textOf(other) === item.text) === index)
          continue;
        const { span } = item;
        const site = { container: value.container, span, keySpan: span, valueSpan: span };
        const isListed = value.container?.items[index]?.start === span.start;
        const fixes: Fix[] = isListed
          ? [{ title: "Remove the repeat", changes: [{ kind: "removeEntry", site }] }]
          : [];
        yield {
          severity: "warning",
          span,
          message: `${quote(item.text)} is a bookmark key already. Remove it, or name the column that was meant.`,
          fixes,
        };
      }
    }
  },
};
