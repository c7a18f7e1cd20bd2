/** Spark's own Kafka source and sink, whose keys differ from those of Glue's `kafka` connection type. */
import { connector, optionGroup, optionsFrom, passThroughOptions, words } from "../define";
import type { Option } from "../types";
import { BOOLEAN, INTEGER, STRING } from "../value-types";
import { SPARK_KAFKA_PAGE, SPARK_SOURCE_OPTIONS, STARTING_OFFSETS } from "./kafka";

// Jobs often pass one map to both the reader and the writer, and Spark ignores what it does not use.
const { both, read, write } = optionsFrom(SPARK_KAFKA_PAGE, { toleratedInOtherDirection: true });

const DESCRIBED: readonly Option[] = [
  both(
    "kafka.bootstrap.servers",
    STRING,
    "The brokers to contact first, as `host:port` pairs separated by commas.",
    { example: "broker.example.com:9094" },
  ),
  read("subscribe", STRING, "The topics to read, separated by commas.", {
    identifiesData: true,
    example: "orders",
  }),
  read("subscribePattern", STRING, "A Java regular expression. Every topic whose name matches it is read.", {
    identifiesData: true,
    supersededBy: [{ key: "subscribe" }, { key: "assign" }],
  }),
  read("assign", STRING, "The exact partitions to read, as JSON that lists them for each topic.", {
    supersededBy: [{ key: "subscribe" }, { key: "subscribePattern" }],
  }),
  read(
    "startingOffsets",
    STARTING_OFFSETS,
    "Where a new query begins. JSON in a string gives an offset for each partition. A resumed query ignores it.",
    { default: "latest for a stream, earliest for a batch" },
  ),
  read(
    "endingOffsets",
    STRING,
    "Where a batch read stops: `latest`, or JSON with an offset for each partition.",
    { default: "latest" },
  ),
  read(
    "failOnDataLoss",
    BOOLEAN,
    "Whether the query fails when offsets or topics that it expects are gone.",
    { default: "true" },
  ),
  read(
    "maxOffsetsPerTrigger",
    INTEGER,
    "The maximum number of records in one micro-batch, over all partitions.",
  ),
  read("minPartitions", INTEGER, "The approximate minimum number of Spark partitions to read into."),
  both("includeHeaders", BOOLEAN, "Whether each row has a column with its record's headers.", {
    default: "false",
  }),
  write(
    "topic",
    STRING,
    "The topic to write to. Without it, each row goes to the topic in its `topic` column.",
    { identifiesData: true, example: "orders" },
  ),
];

const OTHER_KEYS: readonly string[] = [
  ...SPARK_SOURCE_OPTIONS,
  ...words(`startingTimestamp startingOffsetsByTimestampStrategy kafkaConsumer.pollTimeoutMs
    fetchOffset.numRetries fetchOffset.retryIntervalMs`),
].filter((key) => !DESCRIBED.some((option) => option.key === key));

const OPTIONS = optionGroup({ name: "spark-kafka", passesThrough: true, passThroughPrefixes: ["kafka."] }, [
  ...DESCRIBED,
  ...passThroughOptions(OTHER_KEYS, "An option of Spark's Kafka source.", SPARK_KAFKA_PAGE),
]);

export const SPARK_KAFKA = connector(SPARK_KAFKA_PAGE, {
  name: "kafka",
  title: "Apache Kafka",
  description: "Reads and writes Kafka topics as Spark DataFrames, as a stream or in one batch.",
  stream: true,
  optionGroups: [OPTIONS],
});
