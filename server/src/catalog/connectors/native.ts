/** Builders for the native connectors that Glue 4.0 introduced. */

import { optionsFrom, STRING } from "../define";
import { connectorPage } from "../sources";
import type { Connector, Option } from "../types";

export function connectionName(page: string, holds: string): Option {
  return optionsFrom(page).both("connectionName", STRING, `The Glue connection that holds ${holds}.`, {
    example: "my-connection",
  });
}

export function nativeConnector(details: Omit<Connector, "source" | "directions" | "versions">): Connector {
  return {
    ...details,
    source: connectorPage(details.name),
    directions: ["source", "sink"],
    versions: { since: "4.0" },
  };
}
