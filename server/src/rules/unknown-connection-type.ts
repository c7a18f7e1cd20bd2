import { isPlaceholder } from "../analysis/shapes";
import { meantBy } from "../analysis/suggest";
import { listOfChoices, quote } from "../analysis/words";
import { CLOSED_TYPE_PREFIXES, CONNECTORS } from "../catalog/connectors";
import type { Connector } from "../catalog/types";
import { ORDERS_TABLE, read } from "./examples";
import { relatedCall, replaceName } from "./fixes";
import type { Rule } from "./rule";

export const unknownConnectionType: Rule = {
  name: "unknown-connection-type",
  summary: "A connection type that Glue does not have.",
  explanation:
    "A slip in a known type, or another name for one (`postgres`), is an error: Glue finds no connector and the " +
    "job fails. So is anything but `jdbc`, `spark` or `athena` after `custom.` or `marketplace.`. AWS adds " +
    "connectors often, so a name that is near no known one is only a hint. Declare it under " +
    "`extraConnectionTypes` in `glue-lens.json` to silence that.",
  severities: ["error", "hint"],
  example: { wrong: read("dynamo", ORDERS_TABLE), right: read("dynamodb", ORDERS_TABLE) },

  *check({ types, extraConnectionTypes = [] }) {
    for (const use of types) {
      const { text, span } = use.value;
      if (use.known !== undefined || use.doubtful === true || isPlaceholder(text)) continue;
      if (extraConnectionTypes.some((name) => name.toLowerCase() === text.toLowerCase())) continue;
      const names = typesMeantBy(text).map(({ name }) => name);
      const related = relatedCall(use, span);
      if (names.length === 0) {
        const message = `Glue Lens does not know the connection type ${quote(text)}, so its options are not checked.`;
        yield { severity: "hint", span, related, message };
      } else {
        const message = `Glue has no connection type ${quote(text)}, so this call fails. Write ${listOfChoices(names.map(quote))}.`;
        yield {
          severity: "error",
          span,
          related,
          message,
          fixes: replaceName(use.value, use.argument, names),
        };
      }
    }
  },
};

function typesMeantBy(text: string): readonly Connector[] {
  const meant = meantBy(text, CONNECTORS, ({ name }) => name);
  const prefix = CLOSED_TYPE_PREFIXES.find((start) => text.toLowerCase().startsWith(start));
  return meant.length > 0 || prefix === undefined
    ? meant
    : CONNECTORS.filter(({ name }) => name.startsWith(prefix));
}
