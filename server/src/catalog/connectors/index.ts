/** The registry of connection types. */
import type { Connector } from "../types";
import { AZURE_COSMOS } from "./azurecosmos";
import { BIGQUERY } from "./bigquery";
import { CUSTOM, MARKETPLACE } from "./custom";
import { DYNAMODB } from "./dynamodb";
import { MYSQL, ORACLE, POSTGRESQL, SQLSERVER } from "./jdbc";
import { KAFKA } from "./kafka";
import { KINESIS } from "./kinesis";
import { DOCUMENTDB, MONGODB } from "./mongodb";
import { OPENSEARCH } from "./opensearch";
import { REDSHIFT } from "./redshift";
import { FILE, ORC, PARQUET, S3 } from "./s3";
import { SAAS_CONNECTOR, SAAS_CONNECTORS } from "./saas";
import { SNOWFLAKE } from "./snowflake";
import { AZURE_SQL, SAP_HANA, TERADATA, VERTICA } from "./sql-warehouses";
import { TERADATA_NOS } from "./teradata-nos";
import { UNDOCUMENTED } from "./undocumented";

export { SAAS_CONNECTOR, SAAS_MARKER_KEY } from "./saas";

/** Ordered by popularity. Completion preserves this order. */
export const CONNECTORS: readonly Connector[] = [
  S3,
  DYNAMODB,
  REDSHIFT,
  MYSQL,
  POSTGRESQL,
  KINESIS,
  KAFKA,
  MONGODB,
  SQLSERVER,
  ORACLE,
  SNOWFLAKE,
  DOCUMENTDB,
  OPENSEARCH,
  ...CUSTOM,
  ...MARKETPLACE,
  BIGQUERY,
  AZURE_SQL,
  AZURE_COSMOS,
  SAP_HANA,
  TERADATA,
  TERADATA_NOS,
  VERTICA,
  PARQUET,
  ORC,
  ...SAAS_CONNECTORS,
  FILE,
  ...UNDOCUMENTED,
];

/** Every type that starts with one of these is in `CONNECTORS`. */
export const CLOSED_TYPE_PREFIXES: readonly string[] = ["custom.", "marketplace."];

const SAAS_TYPE_PREFIX = "glue.spark.";

const BY_NAME = new Map(CONNECTORS.map((connector) => [connector.name.toLowerCase(), connector]));

/** The lookup is case-insensitive. */
export function findConnector(name: string): Connector | undefined {
  const lowered = name.toLowerCase();
  return BY_NAME.get(lowered) ?? (lowered.startsWith(SAAS_TYPE_PREFIX) ? SAAS_CONNECTOR : undefined);
}
