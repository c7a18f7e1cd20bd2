import { ORDERS_TABLE, read } from "../helpers/examples";
import { valueFindings } from "../helpers/value-diagnostics";
import type { Rule } from "../rule";

export const invalidValue: Rule = {
  name: "invalid-value",
  summary: "An option's value is outside its range or list, or has the wrong form.",
  explanation:
    "A number outside the range that AWS states is an error. A value outside a list is a warning, because AWS's " +
    "lists are often shorter than what Glue takes. Letter case is ignored. Also reported: JSON that does not " +
    "parse, a duration with no unit, a stream sample's `windowSize` that is not shorter than its polling time, " +
    "and a URL that is not a JDBC URL. Empty strings and template placeholders such as `${name}` pass.",
  severities: ["error", "warning", "info"],
  example: {
    wrong: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.throughput.read.percent": "80"`),
    right: read("dynamodb", `${ORDERS_TABLE}, "dynamodb.throughput.read.percent": "0.8"`),
  },
  byCall: true,
  check: (model) => valueFindings(model, "value"),
};
