/** The SaaS connectors, which share most of their options. */
import { optionGroup, optionsFrom } from "../define";
import { apiPage, CONNECTIONS_PAGE, guide } from "../sources";
import type { Connector, Constraint, Direction, OptionGroup } from "../types";
import { ANY, BOOLEAN, INTEGER, openChoice, STRING, STRINGS } from "../value-types";
import { connectionName } from "./common";
import { TYPES_IN_EXAMPLES, TYPES_WITH_READING_PAGE, UNCONFIRMED_TYPES } from "./saas-types";

export const SAAS_MARKER_KEY = "ENTITY_NAME";

const SALESFORCE_PAGE = guide("salesforce-connection-options");
const SAP_PAGE = guide("sap-odata-connection-options");
const HUBSPOT_PAGE = guide("hubspot-connection-options");
const MARKETO_PAGE = guide("adobe-marketo-engage-writing-to-entities");
const REST_PAGE = guide("rest-api-reading");
const SERVICENOW_PAGE = guide("servicenow-reading-from-entities");
const { both, read, write, required } = optionsFrom(SALESFORCE_PAGE);
const sap = optionsFrom(SAP_PAGE);

const SAAS = optionGroup({ name: "saas", passesThrough: true }, [
  connectionName(SERVICENOW_PAGE, "the application's address and credentials"),
  both(
    SAAS_MARKER_KEY,
    STRING,
    "The object to read or write, by the name that the application's API gives it.",
    { identifiesData: true, example: "Account", aliases: ["entityName"] },
  ),
  both(
    "API_VERSION",
    STRING,
    "The version of the application's API to call. Each connector's page lists those that it supports.",
    { example: "v60.0", aliases: ["apiVersion"] },
  ),
  read("SELECTED_FIELDS", STRINGS, "The fields to fetch for each record.", {
    default: "all fields",
    example: "Id",
    unconfirmedAliases: ["selectedFields"],
  }),
  read(
    "FILTER_PREDICATE",
    STRING,
    "A Spark SQL condition that the application applies before it returns records. The operators that work differ by connector.",
    { aliases: ["filterPredicate"] },
  ),
  read("QUERY", STRING, "A complete Spark SQL query that picks the fields and records."),
  read(
    "PARTITION_FIELD",
    STRING,
    "The field whose range is split to read in parallel. Give its bounds and `NUM_PARTITIONS` too.",
    { unconfirmedAliases: ["partitionField"] },
  ),
  read("LOWER_BOUND", STRING, "The value of `PARTITION_FIELD` at which the range starts. It is included.", {
    unconfirmedAliases: ["lowerBound"],
  }),
  read("UPPER_BOUND", STRING, "The value of `PARTITION_FIELD` at which the range ends. It is not included.", {
    unconfirmedAliases: ["upperBound"],
  }),
  read("NUM_PARTITIONS", INTEGER, "How many parts of the entity are read in parallel.", {
    default: "1",
    unconfirmedAliases: ["numPartitions"],
  }),
  both(
    "INSTANCE_URL",
    STRING,
    "The address of your instance of the application, for connectors that ask for it.",
    { aliases: ["instanceUrl"], source: SAP_PAGE },
  ),
  write(
    "WRITE_OPERATION",
    openChoice("INSERT", "UPDATE", "UPSERT", "DELETE"),
    "What the write does with each record. Not every connector has every operation.",
    { default: "INSERT", destructive: true, unconfirmedAliases: ["writeOperation"] },
  ),
  write("ID_FIELD_NAMES", ANY, "The field by which an update or upsert finds the existing record.", {
    example: "Id",
    unconfirmedAliases: ["idFieldNames"],
  }),
  required(SAAS_MARKER_KEY, "The connector does not know which object to use."),
  required("connectionName", "The connector normally gets its credentials from a Glue connection.", {
    severity: "info",
  }),
]);

function requiresIdFields(source: string, ...operations: readonly string[]): Constraint {
  return required("ID_FIELD_NAMES", "The connector cannot identify which records to change.", {
    direction: "sink",
    when: [{ key: "WRITE_OPERATION", is: operations }],
    source,
  });
}

const SALESFORCE = optionGroup({ name: "saas:salesforce" }, [
  read("IMPORT_DELETED_RECORDS", BOOLEAN, "Also returns the records that were deleted in Salesforce.", {
    default: "false",
    unconfirmedAliases: ["importDeletedRecords"],
  }),
  both(
    "TRANSFER_MODE",
    openChoice("SYNC", "ASYNC"),
    "How records are transferred. `ASYNC` uses Salesforce's Bulk API, which suits large volumes.",
    {
      default: "SYNC",
      unconfirmedAliases: ["transferMode"],
      source: guide("salesforce-reading-from-entities"),
    },
  ),
  write("FAIL_ON_FIRST_ERROR", BOOLEAN, "Stops the job at the first record that Salesforce rejects.", {
    default: "false",
    source: guide("salesforce-writing-to"),
  }),
  required("API_VERSION", "The Salesforce connector has no default version."),
  requiresIdFields(SALESFORCE_PAGE, "UPDATE", "UPSERT"),
]);

const SAP_ODATA = optionGroup({ name: "saas:sapodata" }, [
  sap.both("SERVICE_PATH", STRING, "The path of the OData service on the SAP host."),
  sap.both("CLIENT_NUMBER", STRING, "The number of the SAP client to log on to."),
  sap.both("PORT_NUMBER", STRING, "The port on which the SAP host listens."),
  sap.both("LOGON_LANGUAGE", STRING, "The language of the SAP session, as two letters.", { example: "EN" }),
  sap.read("ENABLE_CDC", BOOLEAN, "Tracks changes, so that a later run can fetch only what is new."),
  sap.read("DELTA_TOKEN", STRING, "The token from an earlier run at which an incremental read resumes."),
  sap.read(
    "PAGE_SIZE",
    INTEGER,
    "How many records each request fetches. Anything above 500,000 is capped at that.",
    { default: "50000" },
  ),
  sap.read(
    "PARTITION_BY",
    openChoice("FIELD", "COUNT"),
    "How a parallel read is split: `FIELD` by ranges of `PARTITION_FIELD`, or `COUNT` by number of records.",
    { source: guide("sap-odata-non-odp-entities-partitioning") },
  ),
  sap.read(
    "filteringExpression",
    STRING,
    "A condition on records, used for incremental reads by timestamp.",
    { source: guide("sap-odata-non-odp-services") },
  ),
  requiresIdFields(guide("sap-odata-writing"), "UPDATE"),
]);

const HUBSPOT = optionGroup({ name: "saas:hubspot" }, [
  optionsFrom(HUBSPOT_PAGE).both("TRANSFER_MODE", STRING, "Whether the query runs asynchronously.", {
    unconfirmedAliases: ["transferMode"],
  }),
  requiresIdFields(guide("hubspot-writing-to-entities"), "UPDATE"),
]);

const MARKETO = optionGroup({ name: "saas:marketo" }, [requiresIdFields(MARKETO_PAGE, "UPDATE", "UPSERT")]);

const REST = optionGroup({ name: "saas:rest" }, [
  read("CONNECTION_TYPE", STRING, "The name under which the REST connection type was registered.", {
    source: REST_PAGE,
  }),
]);

function application(
  name: string,
  title: string,
  directions: readonly Direction[],
  source: string,
  ...specific: readonly OptionGroup[]
): Connector {
  const verb = directions.includes("sink") ? "Reads and writes" : "Reads";
  return {
    name,
    title,
    description: `${verb} records of ${title} through a Glue connection.`,
    source,
    directions,
    optionGroups: [...specific, SAAS],
  };
}

/** The fallback for any unlisted application, since AWS adds connectors frequently. */
export const SAAS_CONNECTOR: Connector = {
  ...application("saas", "a SaaS application", ["source", "sink"], CONNECTIONS_PAGE),
  title: "SaaS application",
  hidden: true,
};

export const SAAS_CONNECTORS: readonly Connector[] = [
  application("salesforce", "Salesforce", ["source", "sink"], SALESFORCE_PAGE, SALESFORCE),
  application("sapodata", "SAP OData", ["source", "sink"], SAP_PAGE, SAP_ODATA),
  application("servicenow", "ServiceNow", ["source"], SERVICENOW_PAGE),
  application("marketo", "Adobe Marketo Engage", ["source", "sink"], MARKETO_PAGE, MARKETO),
  application("hubspot", "HubSpot", ["source", "sink"], HUBSPOT_PAGE, HUBSPOT),
  { ...application("rest", "a REST API", ["source"], REST_PAGE, REST), title: "REST API" },
  ...Object.entries(TYPES_IN_EXAMPLES).map(([name, title]) =>
    application(name, title, ["source"], CONNECTIONS_PAGE),
  ),
  ...Object.entries(TYPES_WITH_READING_PAGE).map(([name, title]) =>
    application(name, title, ["source"], guide(`${name}-reading-from-entities`)),
  ),
  { ...application("glue.spark.woocommerce", "WooCommerce", ["source"], CONNECTIONS_PAGE), hidden: true },
  ...Object.entries(UNCONFIRMED_TYPES).map(([name, title]) => ({
    ...application(name, title, ["source"], apiPage("ConnectionInput")),
    hidden: true,
  })),
];
