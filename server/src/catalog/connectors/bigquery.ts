/** The Google BigQuery connector. */
import { isTrue, optionGroup, optionsFrom, passThroughOptions } from "../define";
import { connectorPage, github } from "../sources";
import type { Connector } from "../types";
import { BOOLEAN, oneOf, STRING } from "../value-types";
import { connectionName, nativeConnector } from "./common";

const PAGE = connectorPage("bigquery");
const VENDOR_README = github("GoogleCloudDataproc/spark-bigquery-connector", "README.md");
const { both, read, write, required, needs } = optionsFrom(PAGE);

export const BIGQUERY_OPTIONS = optionGroup({ name: "bigquery", passesThrough: true }, [
  connectionName(PAGE, "the credentials of the Google Cloud service account"),
  both("parentProject", STRING, "The Google Cloud project that is billed.", {
    default: "the service account's project",
    example: "my-project",
  }),
  both("project", STRING, "The Google Cloud project that holds the table.", {
    default: "the service account's project",
  }),
  both("table", STRING, "The table, as `table`, `dataset.table` or `project:dataset.table`.", {
    identifiesData: true,
    example: "shop.orders",
    wrongNames: ["dbtable", "tableName"],
  }),
  both("dataset", STRING, "The dataset that holds the table. It is needed when `table` does not name it."),
  read("sourceType", oneOf("table", "query"), "Whether a whole table is read, or the result of `query`."),
  read(
    "query",
    STRING,
    "A GoogleSQL query whose result is read. It needs `viewsEnabled` and `materializationDataset`.",
    { example: "SELECT * FROM shop.orders" },
  ),
  read(
    "viewsEnabled",
    BOOLEAN,
    "Allows views and queries to be read, by storing their result in a temporary table first.",
    { default: "false", example: "true", toleratedInOtherDirection: true },
  ),
  read(
    "materializationDataset",
    STRING,
    "The dataset in which those temporary tables are created. The service account must be allowed to create tables in it.",
    { example: "scratch", toleratedInOtherDirection: true },
  ),
  write(
    "writeMethod",
    oneOf(
      { value: "direct", description: "Through the BigQuery Storage Write API." },
      { value: "indirect", description: "Through files in Cloud Storage, which BigQuery then loads." },
    ),
    "How the rows are loaded into BigQuery.",
    { default: "indirect" },
  ),
  write(
    "temporaryGcsBucket",
    STRING,
    "The Cloud Storage bucket in which an indirect write stages its files.",
    { example: "my-staging-bucket", toleratedInOtherDirection: true },
  ),
  ...passThroughOptions(
    ["persistentGcsBucket", "materializationProject", "filter"],
    "An option of Google's Spark connector that Glue's guide does not list.",
    VENDOR_README,
  ),
  ...passThroughOptions(
    ["credentials"],
    "The key of a service account, in Base64, for Google's Spark connector.",
    VENDOR_README,
    { secret: true },
  ),
  required("connectionName", "Glue normally gets the Google Cloud credentials from a connection.", {
    severity: "info",
  }),
  required(["table", "query"], "Glue has nothing to read.", { direction: "source" }),
  // The guide requires `sourceType`, but scripts that Glue Studio generates omit it.
  required("sourceType", "AWS documents it as required, to choose between a table and a query.", {
    direction: "source",
    severity: "info",
  }),
  required("table", "Glue has no table to write to.", { direction: "sink" }),
  required("temporaryGcsBucket", "An indirect write has nowhere to stage its files.", {
    direction: "sink",
    unless: [{ key: "writeMethod", is: ["direct"] }, { key: "persistentGcsBucket" }],
  }),
  needs(
    { key: "sourceType", is: ["query"] },
    ["query", isTrue("viewsEnabled"), "materializationDataset"],
    "BigQuery can't store the query's result for Glue to read.",
    { direction: "source" },
  ),
]);

export const BIGQUERY: Connector = nativeConnector({
  name: "bigquery",
  title: "Google BigQuery",
  description: "Reads BigQuery tables and query results, and writes BigQuery tables.",
  optionGroups: [BIGQUERY_OPTIONS],
  wrongNames: ["bq", "gbq", "googlebigquery"],
});
