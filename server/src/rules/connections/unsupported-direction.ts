import { quote } from "../../base/messages";
import { canBeUsed } from "../../catalog/lookup";
import { read, write } from "../helpers/examples";
import { relatedCall } from "../helpers/fixes";
import type { Rule } from "../rule";

const OPTIONS = '"connectionName": "logs", "schemaName": "app", "tableName": "events"';

export const unsupportedDirection: Rule = {
  name: "unsupported-direction",
  summary: "A connection type or format that can't be used in this direction.",
  explanation:
    "Some connectors and formats only read. Writing with such a connector is an error, and with such a format a " +
    "warning. Where AWS's documentation is silent on a direction, nothing is reported.",
  severities: ["error", "warning"],
  example: { wrong: write("marketplace.athena", OPTIONS), right: read("marketplace.athena", OPTIONS) },

  byCall: true,
  *check({ types, formats }) {
    const kinds = [
      { uses: types, noun: "connection type", severity: "error" },
      { uses: formats, noun: "format", severity: "warning" },
    ] as const;
    for (const { uses, noun, severity } of kinds) {
      for (const use of uses) {
        const { known, direction, uncertain, value } = use;
        if (known === undefined || uncertain === true || canBeUsed(known, direction)) continue;
        const [can, cannot] = direction === "sink" ? ["read", "write"] : ["write", "read"];
        const message = `Glue can only ${can} with the ${noun} ${quote(known.name)}. Use another one to ${cannot}.`;
        yield { severity, message, span: value.span, related: relatedCall(use, value.span) };
      }
    }
  },
};
