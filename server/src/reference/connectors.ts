import { SAAS_CONNECTOR } from "../catalog/connectors";
import type { Connector } from "../catalog/types";
import { describeVersionRange } from "../catalog/versions";
import { type Block, heading, prose } from "./blocks";
import { table } from "./markdown";
import { describeOptions, describeOtherKeys, describeUse } from "./options";

export const SAAS_PAGE_PATH = "connectors/saas.md";

/** SaaS connectors are many and share their options, so they share a page. */
export function isSaas({ scopes }: Connector): boolean {
  return scopes.some((scope) => SAAS_CONNECTOR.scopes.includes(scope));
}

export function connectorPagePath(connector: Connector): string {
  return isSaas(connector) ? SAAS_PAGE_PATH : `connectors/${connector.name}.md`;
}

export function connectorIndex(connectors: readonly Connector[]): Block[] {
  const row = (connector: Connector): string[] => [
    `[\`${connector.name}\`](${connectorPagePath(connector)})`,
    connector.title,
    describeUse(connector),
  ];
  return [
    heading(1, "Connection types"),
    prose(
      "The values of `connection_type`, each with its options. `glue-lens explain NAME` prints the same.",
      "The values of `format` are under [Formats](formats.md).",
    ),
    table(["Type", "Connects to", "Use"], connectors.map(row)),
  ];
}

export function describeConnector(connector: Connector): Block[] {
  const { name, title, description, deprecated, versions, source } = connector;
  const availability = versions === undefined ? "" : `, in ${describeVersionRange(versions)}`;
  return [
    heading(1, title),
    prose(`\`connection_type="${name}"\`, as a ${describeUse(connector)}${availability}.`),
    prose(description, deprecated, describeOtherKeys(connector), `[Source](${source})`),
    ...describeOptions(connector, 2),
  ];
}

export function saasPage(connectors: readonly Connector[]): Block[] {
  const row = (connector: Connector): string[] => [
    `\`${connector.name}\``,
    `[${connector.title}](${connector.source})`,
    describeUse(connector),
  ];
  return [
    heading(1, "SaaS applications"),
    prose("These types reach an application through a Glue connection.", describeOtherKeys(SAAS_CONNECTOR)),
    table(["Type", "Connects to", "Use"], connectors.map(row)),
    heading(2, "Every application"),
    ...describeOptions(SAAS_CONNECTOR, 3),
    ...connectors.flatMap(ownOptions),
  ];
}

function ownOptions(connector: Connector): Block[] {
  const scopes = connector.scopes.filter((scope) => !SAAS_CONNECTOR.scopes.includes(scope));
  if (scopes.length === 0) return [];
  return [heading(2, `Only ${connector.title}`), ...describeOptions({ ...connector, scopes }, 3)];
}
