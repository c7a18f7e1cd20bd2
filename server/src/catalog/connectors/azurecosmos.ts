/** The Azure Cosmos DB connector. */
import { optionGroup, optionsFrom } from "../define";
import { connectorPage, guide } from "../sources";
import type { Connector } from "../types";
import { STRING } from "../value-types";
import { connectionName, nativeConnector } from "./common";

const PAGE = connectorPage("azurecosmos");
const { both, read, required } = optionsFrom(PAGE);

export const COSMOS_OPTIONS = optionGroup({ name: "azurecosmos", passThroughPrefixes: ["spark.cosmos."] }, [
  connectionName(PAGE, "the account's endpoint and key"),
  both("spark.cosmos.database", STRING, "The database that holds the container.", { example: "shop" }),
  both("spark.cosmos.container", STRING, "The container to read or write. A write does not create it.", {
    identifiesData: true,
    example: "orders",
    wrongNames: ["collection"],
  }),
  read("spark.cosmos.read.customQuery", STRING, "A `SELECT` query that picks the documents to read.", {
    example: "SELECT * FROM c",
    wrongNames: ["query"],
  }),
  both(
    "spark.cosmos.accountKey",
    STRING,
    "The key of the Cosmos DB account. It belongs in the connection's secret, not in the script.",
    { secret: true },
  ),
  both(
    "spark.cosmos.auth.aad.clientCertPemBase64",
    STRING,
    "The certificate, as PEM in Base64, with which a service principal logs in.",
    { secret: true, versions: { since: "5.0" }, source: guide("migrating-version-50") },
  ),
  required("connectionName", "Glue does not know which account to use."),
  required("spark.cosmos.database", "Glue does not know which database to use."),
  required("spark.cosmos.container", "Glue does not know which container to use."),
]);

export const AZURE_COSMOS: Connector = nativeConnector({
  name: "azurecosmos",
  title: "Azure Cosmos DB",
  description: "Reads and writes a container of Azure Cosmos DB for NoSQL.",
  optionGroups: [COSMOS_OPTIONS],
  wrongNames: ["cosmos", "cosmosdb", "azurecosmosdb"],
});
