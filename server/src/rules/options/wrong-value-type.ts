import { INPUT_PATHS, read } from "../helpers/examples";
import { valueFindings } from "../helpers/value-diagnostics";
import type { Rule } from "../rule";

export const wrongValueType: Rule = {
  name: "wrong-value-type",
  summary: "An option's value is of the wrong kind, such as a string for a list.",
  explanation:
    "Glue takes numbers and booleans with or without quotes, so both forms pass. Reported are a string for a list " +
    "and the reverse, a list for JSON text, text for a number, and the few options that must be quoted. It is an " +
    "error where no reading of the value can work.",
  severities: ["error", "warning", "info"],
  example: {
    wrong: read("s3", '"paths": "s3://example-raw/orders/"', 'format="json"'),
    right: read("s3", INPUT_PATHS, 'format="json"'),
  },
  byCall: true,
  check: (model) => valueFindings(model, "type"),
};
