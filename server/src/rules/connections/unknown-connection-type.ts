import { listOfChoices, quote } from "../../base/messages";
import { intendedAmong } from "../../base/spelling";
import { CLOSED_TYPE_PREFIXES } from "../../catalog/connectors";
import { findFormat } from "../../catalog/formats";
import type { Connector } from "../../catalog/types";
import { connectorsFor } from "../../semantic/calls/connectors-and-formats";
import { isPlaceholder } from "../../semantic/values/text-shapes";
import { ORDERS_TABLE, read } from "../helpers/examples";
import { relatedCall, replaceName } from "../helpers/fixes";
import type { Rule } from "../rule";

export const unknownConnectionType: Rule = {
  name: "unknown-connection-type",
  summary: "A connection type that Glue does not have.",
  explanation:
    "A slip in a known type, or another name for one (`postgres`), is an error: Glue finds no connector and the " +
    "job fails. So is anything but `jdbc`, `spark` or `athena` after `custom.` or `marketplace.`. AWS adds " +
    "connectors often, so a name that is near no known one is only a hint. Declare it under " +
    "`extraConnectionTypes` in `glue-lens.json` to silence that. In a DataFrame's `.format(…)` only slips are reported.",
  severities: ["error", "hint"],
  example: { wrong: read("dynamo", ORDERS_TABLE), right: read("dynamodb", ORDERS_TABLE) },

  byCall: true,
  *check({ types, extraConnectionTypes = [] }) {
    for (const use of types) {
      const { text, span } = use.value;
      if (use.known !== undefined || use.uncertain === true || isPlaceholder(text)) continue;
      if (extraConnectionTypes.some((name) => name.toLowerCase() === text.toLowerCase())) continue;
      const names = typesMeantBy(text, connectorsFor(use.call)).map(({ name }) => name);
      const related = relatedCall(use, span);
      const isSpark = use.call.signature.spark === true;
      if (names.length === 0) {
        // Spark has many sources of its own, and any JAR can add more.
        if (isSpark) continue;
        const [scheme = "", address] = text.split("://");
        const advice =
          findFormat(text) || scheme === "s3" ? ' For files, write "s3" and give a format and a path.' : "";
        const name = quote(address === undefined ? text : `${scheme}://…`);
        const message = `Glue Lens does not know the connection type ${name}, so its options are not checked.${advice}`;
        yield { severity: "hint", span, related, message, declaration: { name: text } };
      } else {
        const message = `${isSpark ? "Spark has no data source" : "Glue has no connection type"} ${quote(text)}, so this call fails. Write ${listOfChoices(names.map(quote))}.`;
        yield {
          severity: "error",
          span,
          related,
          message,
          fixes: replaceName(use.value, names),
          declaration: { name: text },
        };
      }
    }
  },
};

function typesMeantBy(text: string, all: readonly Connector[]): readonly Connector[] {
  const meant = intendedAmong(text, all, ({ name }) => name);
  const prefix = CLOSED_TYPE_PREFIXES.find((start) => text.toLowerCase().startsWith(start));
  return meant.length > 0 || prefix === undefined ? meant : all.filter(({ name }) => name.startsWith(prefix));
}
