/** The Amazon OpenSearch Service connector. */
import { optionGroup, optionsFrom, passThroughOptions, words } from "../define";
import { connectorPage, github } from "../sources";
import type { Connector } from "../types";
import { BOOLEAN, STRING } from "../value-types";
import { connectionName, nativeConnector } from "./common";

const PAGE = connectorPage("opensearch");
const VENDOR_GUIDE = github("opensearch-project/opensearch-hadoop", "USER_GUIDE.md");
const { both, read, required } = optionsFrom(PAGE);

export const OPENSEARCH_OPTIONS = optionGroup(
  { name: "opensearch", passThroughPrefixes: ["opensearch.", "es."] },
  [
    connectionName(PAGE, "the domain's endpoint and credentials"),
    both("opensearch.resource", STRING, "The index to read or write.", {
      identifiesData: true,
      example: "orders",
      wrongNames: ["index", "opensearch.index"],
    }),
    read(
      "opensearch.query",
      STRING,
      "Picks the documents to read: query DSL as JSON in a string, or a URL query that starts with `?q=`.",
      { example: "?q=status:open" },
    ),
    both(
      "pushdown",
      BOOLEAN,
      "Turns Spark's filters into an OpenSearch query, so that fewer documents are transferred.",
    ),
    read(
      "opensearch.read.field.as.array.include",
      STRING,
      "The fields that hold arrays, separated by commas, with dots for nested ones. An index's mapping does not identify arrays, so they must be listed.",
      { example: "tags,items.codes" },
    ),
    ...passThroughOptions(
      words("opensearch.read.field.as.array.exclude opensearch.resource.read opensearch.resource.write path"),
      "An option of the OpenSearch connector for Spark that Glue's guide does not list.",
      VENDOR_GUIDE,
    ),
    ...passThroughOptions(
      ["opensearch.net.http.auth.pass"],
      "The password with which the connector logs in.",
      VENDOR_GUIDE,
      { secret: true },
    ),
    required("connectionName", "Glue does not know which domain to use."),
    required("opensearch.resource", "Glue does not know which index to use.", {
      unless: [{ key: "opensearch.resource.read" }, { key: "opensearch.resource.write" }, { key: "path" }],
    }),
  ],
);

export const OPENSEARCH: Connector = nativeConnector({
  name: "opensearch",
  title: "Amazon OpenSearch Service",
  description:
    "Reads and writes an index of an OpenSearch Service domain. OpenSearch Serverless is not supported.",
  optionGroups: [OPENSEARCH_OPTIONS],
  wrongNames: ["elasticsearch", "es", "elastic"],
});
