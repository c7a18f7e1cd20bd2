import { quote } from "../../base/messages";
import type { Severity } from "../../base/severity";
import { supportsDirection } from "../../catalog/lookup";
import type { Connector, Format } from "../../catalog/types";
import type { NameUse } from "../../semantic/types";
import { read, write } from "../helpers/examples";
import { atSpan } from "../helpers/locations";
import type { Hook, Rule } from "../rule";

const OPTIONS = '"connectionName": "logs", "schemaName": "app", "tableName": "events"';

export const unsupportedDirection: Rule = {
  name: "unsupported-direction",
  summary: "A connection type or format that can't be used in this direction.",
  explanation:
    "Some connectors and formats are read-only. Writing with such a connector is an error, and with such a format a " +
    "warning. Where AWS's documentation does not cover a direction, nothing is reported.",
  severities: ["error", "warning"],
  example: { wrong: write("marketplace.athena", OPTIONS), right: read("marketplace.athena", OPTIONS) },

  connectionType: directionHook("connection type", "error"),
  format: directionHook("format", "warning"),
};

function directionHook(noun: string, severity: Severity): Hook<NameUse<Connector | Format>> {
  return (use, { report }) => {
    const { known, direction, uncertain, value } = use;
    if (known === undefined || uncertain === true || supportsDirection(known, direction)) return;
    const [can, cannot] = direction === "sink" ? ["read", "write"] : ["write", "read"];
    const message = `Glue can only ${can} with the ${noun} ${quote(known.name)}. Use another one to ${cannot}.`;
    report({ ...atSpan(use, value.span), severity, message });
  };
}
