/** The MongoDB and DocumentDB connectors. */
import { connector, optionGroup, optionsFrom, passThroughOptions, words } from "../define";
import { connectorPage, github } from "../sources";
import type { Condition, Option, OptionGroup } from "../types";
import { ANY, BOOLEAN, INTEGER, oneOf, STRING } from "../value-types";
import { BUNDLED_IN_4, BUNDLED_IN_5, connectionName } from "./common";
import { DOCUMENTDB_PARTITIONERS, MONGODB_PARTITIONERS } from "./mongo-partitioners";

const REPOSITORY = "mongodb/mongo-spark";
const CONFIG = "src/main/java/com/mongodb/spark/sql/connector/config";
/** Release 10 of the connector dropped the options that are defined here. */
const CONFIG_3 = `${github(REPOSITORY)}/blob/r3.0.2/src/main/scala/com/mongodb/spark/config`;

const reader = optionsFrom(github(REPOSITORY, `${CONFIG}/ReadConfig.java`), BUNDLED_IN_4).read;
const writer = optionsFrom(github(REPOSITORY, `${CONFIG}/WriteConfig.java`), BUNDLED_IN_4).write;

function connectorKeys(keys: readonly string[], source: string): readonly Option[] {
  return passThroughOptions(
    keys,
    "An option of some releases of the MongoDB connector for Spark that Glue's guide does not list.",
    source,
  );
}

const PREFIXES = words("spark.mongodb. readPreference. readConcern. writeConcern. sql. change.stream.");

export const SPARK_MONGODB = optionGroup({ name: "spark-mongodb", passThroughPrefixes: PREFIXES }, [
  reader(
    "sampleSize",
    INTEGER,
    "How many documents are inspected to infer the schema. Increase it if rare fields are missing.",
    { default: "1000", versions: undefined, toleratedInOtherDirection: true },
  ),
  reader(
    "aggregation.pipeline",
    ANY,
    "An aggregation pipeline, as JSON in a string, that the server runs before the documents are read.",
    { example: '[{"$match": {"status": "open"}}]' },
  ),
  reader("aggregation.allowDiskUse", BOOLEAN, "Lets the server spill that pipeline to disk.", {
    default: "true",
  }),
  reader(
    "outputExtendedJson",
    BOOLEAN,
    "Writes values that Spark has no type for as extended JSON strings.",
    { ...BUNDLED_IN_5, default: "false" },
  ),
  writer(
    "operationType",
    oneOf("insert", "replace", "update"),
    "The type of write operation that is sent for each row.",
    { default: "replace" },
  ),
  writer(
    "idFieldList",
    STRING,
    "The fields, separated by commas, by which a replace or update finds its document.",
  ),
  writer(
    "ordered",
    BOOLEAN,
    "Keeps the order of the writes in a batch, and stops the batch at the first error.",
    { default: "true", versions: undefined },
  ),
  writer("writeConcern.w", STRING, "How many members must acknowledge each write: a number, or `majority`.", {
    versions: undefined,
  }),
  writer("upsertDocument", BOOLEAN, "Inserts the row when a replace or update finds no document.", {
    ...BUNDLED_IN_5,
    default: "true",
  }),
  writer(
    "convertJson",
    oneOf("false", "any", "objectOrArrayOnly", { value: "true", hidden: true }),
    "Which strings that hold JSON are stored as BSON values instead of text.",
    { ...BUNDLED_IN_5, default: "false" },
  ),
  writer("ignoreNullValues", BOOLEAN, "Leaves fields that are null out of the document.", {
    ...BUNDLED_IN_5,
    default: "false",
  }),
  ...connectorKeys(["pipeline", "allowDiskUse", "samplePoolSize"], `${CONFIG_3}/MongoInputConfig.scala`),
  ...connectorKeys(["shardKey", "forceInsert"], `${CONFIG_3}/MongoOutputConfig.scala`),
  ...connectorKeys(["localThreshold"], `${CONFIG_3}/MongoSharedConfig.scala`),
  ...connectorKeys(["comment"], github(REPOSITORY, `${CONFIG}/MongoConfig.java`)),
  ...connectorKeys(["mode"], github(REPOSITORY, `${CONFIG}/ReadConfig.java`)),
  ...connectorKeys(["writeConcern.wTimeoutMS"], github(REPOSITORY, `${CONFIG}/WriteConfig.java`)),
]);

const URI_WITH_DATABASE = /^mongodb(?:\+srv)?:\/\/[^/]+\/[^.?]/;
const URI_WITH_COLLECTION = /^mongodb(?:\+srv)?:\/\/[^/]+\/[^.?]+\.[^?]/;

/** The connector reads `/database.collection` from the URI (`AbstractMongoConfig.java`), although AWS requires both keys. */
function uriMatching(matches: RegExp): readonly Condition[] {
  return ["connection.uri", "uri"].map((key) => ({ key, matches }));
}

/** This group is separate because its advice does not apply to the DataFrame source, which shares the options. */
const UNDOCUMENTED_CREDENTIALS = optionGroup({ name: "mongodb-login" }, [
  optionsFrom(connectorPage("mongodb")).unsupported(
    ["secretId", "useConnectionProperties"],
    "AWS documents it for other connection types only. Here `connectionName` alone supplies the credentials.",
    { severity: "info" },
  ),
]);

/** MongoDB and DocumentDB accept the same keys, but need different TLS and retry settings. */
function documentStore(name: "mongodb" | "documentdb"): OptionGroup {
  const page = connectorPage(name);
  const { both, read, write, required } = optionsFrom(page);
  const documentDb = name === "documentdb";
  const example = "mongodb://db.example.com:27017";
  const fromConnection: readonly Condition[] = [{ key: "connectionName" }];
  return optionGroup({ name }, [
    connectionName(page, "the server's address and credentials"),
    both(
      "connection.uri",
      STRING,
      "The address of the server, as `mongodb://host:port`. Before Glue 4.0 the key is `uri`.",
      {
        example,
        versions: { since: "4.0" },
        otherVersionKey: "uri",
        wrongNames: ["url", "connectionString"],
      },
    ),
    both(
      "uri",
      STRING,
      "The address of the server, as `mongodb://host:port`. From Glue 4.0 the key is `connection.uri`.",
      { example, versions: { until: "3.0" }, otherVersionKey: "connection.uri" },
    ),
    both("database", STRING, "The database that holds the collection.", {
      example: "shop",
      wrongNames: ["db", "dbname"],
    }),
    both("collection", STRING, "The collection to read or write.", {
      identifiesData: true,
      example: "orders",
      wrongNames: ["table", "dbtable", "collectionName"],
    }),
    both("username", STRING, "The user to log in as.", { example: "etl_user", wrongNames: ["user"] }),
    both(
      "password",
      STRING,
      "The password of that user. Keep it out of the script: use a Glue connection, or fetch it from Secrets Manager.",
      { secret: true, example: "" },
    ),
    both(
      "ssl",
      BOOLEAN,
      `Connects over TLS.${documentDb ? " It must be true for a cluster that has TLS on." : ""}`,
      documentDb ? {} : { default: "false" },
    ),
    both(
      "ssl.domain_match",
      BOOLEAN,
      `Checks that the server's certificate is for its host name.${documentDb ? " Set it to false for a cluster that has TLS on." : ""}`,
      documentDb ? {} : { default: "true" },
    ),
    read("batchSize", INTEGER, "How many documents the cursor fetches in each round trip.", {
      toleratedInOtherDirection: true,
    }),
    write(
      "replaceDocument",
      BOOLEAN,
      "When a row's `_id` exists already, replaces the whole document. When false, only the row's own fields are updated.",
      { default: "true" },
    ),
    write("maxBatchSize", INTEGER, "The maximum number of documents in one bulk write.", {
      default: "512",
    }),
    write("extendedBsonTypes", BOOLEAN, "Allows the extended BSON types in the documents that are written.", {
      default: "true",
    }),
    write(
      "retryWrites",
      BOOLEAN,
      `Retries a write once after a network error.${documentDb ? " Set it to false when the documents have an `_id`." : ""}`,
      { toleratedInOtherDirection: true },
    ),
    both(
      "disableUpdateUri",
      BOOLEAN,
      "AWS's examples set it to false beside `connectionName`, without saying what it does.",
      { hidden: true, source: connectorPage("mongodb") },
    ),
    required(["connection.uri", "uri"], "Glue does not know which server to use.", {
      unless: fromConnection,
    }),
    required("database", "Glue does not know which database to use.", {
      suppliedBy: uriMatching(URI_WITH_DATABASE),
    }),
    required("collection", "Glue does not know which collection to use.", {
      suppliedBy: uriMatching(URI_WITH_COLLECTION),
    }),
    // The URI may contain the credentials, and some servers require none.
    required("username", "Glue may have no credentials for the server.", {
      severity: "info",
      unless: fromConnection,
    }),
    required("password", "Glue may have no credentials for the server.", {
      severity: "info",
      unless: fromConnection,
    }),
  ]);
}

export const MONGODB_OPTIONS: OptionGroup = documentStore("mongodb");

export const MONGODB = connector(connectorPage("mongodb"), {
  name: "mongodb",
  title: "MongoDB",
  description: "Reads and writes a collection in MongoDB or MongoDB Atlas.",
  optionGroups: [MONGODB_OPTIONS, MONGODB_PARTITIONERS, SPARK_MONGODB, UNDOCUMENTED_CREDENTIALS],
  wrongNames: ["mongo", "mongodb-atlas", "mongodb_atlas"],
});

export const DOCUMENTDB = connector(connectorPage("documentdb"), {
  name: "documentdb",
  title: "Amazon DocumentDB",
  description: "Reads and writes a collection in Amazon DocumentDB. Elastic clusters are not supported.",
  optionGroups: [
    documentStore("documentdb"),
    DOCUMENTDB_PARTITIONERS,
    SPARK_MONGODB,
    UNDOCUMENTED_CREDENTIALS,
  ],
  wrongNames: ["docdb"],
});
