/** Glue's Kafka connector. */
import { connector, optionGroup, optionsFrom, passThroughOptions, words } from "../define";
import { connectorPage, sparkPage } from "../sources";
import type { ValueType } from "../types";
import { ANY, BOOLEAN, INTEGER, oneOf, STRING } from "../value-types";
import { connectionName } from "./common";
import { streamPayload } from "./stream-payload";

const PAGE = connectorPage("kafka");
export const SPARK_KAFKA_PAGE = sparkPage("structured-streaming-kafka-integration");
const { read, write, required, exclusive } = optionsFrom(PAGE);

const COUNT: ValueType = { kind: "integer", min: 0 };

export const STARTING_OFFSETS: ValueType = {
  kind: "choice",
  choices: [
    {
      value: "earliest",
      description: "The oldest retained record.",
      wrongNames: ["trim_horizon", "beginning"],
    },
    { value: "latest", description: "Only records that arrive from now on." },
  ],
  additionalShapes: [{ shape: "json" }],
};

/** The sink accepts any producer setting. These are listed so that they are not reported as typos or as misplaced. */
const PRODUCER_SETTINGS = words(`acks retries batch.size buffer.memory client.id compression.type
  delivery.timeout.ms enable.idempotence linger.ms max.block.ms max.in.flight.requests.per.connection
  max.request.size partitioner.class request.timeout.ms retry.backoff.ms transactional.id`);

export const SPARK_SOURCE_OPTIONS = words(`failOnDataLoss groupIdPrefix minOffsetsPerTrigger maxTriggerDelay
  endingTimestamp startingOffsetsByTimestamp endingOffsetsByTimestamp`);

/** This constraint also applies to catalog tables. */
export const EXCLUSIVE_KAFKA_START = exclusive(
  ["startingOffsets", "startingTimestamp"],
  "The job fails when it is given two starting positions.",
  { direction: "source", severity: "error" },
);

export const KAFKA_OPTIONS = optionGroup(
  { name: "kafka", passThroughDirection: "sink", passThroughPrefixes: ["kafka.", "ssl.", "sasl."] },
  [
    connectionName(PAGE, "the brokers' addresses and the credentials"),
    read(
      "bootstrap.servers",
      ANY,
      "The brokers to contact first, as `host:port` pairs separated by commas. A Glue connection can supply them instead.",
      {
        example: "broker.example.com:9094",
        toleratedInOtherDirection: true,
        wrongNames: ["bootstrapServers", "bootstrap_servers", "brokers"],
      },
    ),
    read(
      "security.protocol",
      oneOf("SSL", "PLAINTEXT", "SASL_SSL", "SASL_PLAINTEXT"),
      "The protocol for communicating with the brokers. A Glue connection can supply it instead.",
      { example: "SSL", toleratedInOtherDirection: true },
    ),
    read("topicName", STRING, "The topics to read, separated by commas.", {
      identifiesData: true,
      example: "orders",
      counterpart: "topic",
      wrongNames: ["topic", "topics", "subscribe"],
    }),
    read(
      "assign",
      { kind: "json", rootType: "object" },
      'The exact partitions to read, as JSON in a string: `{"orders": [0, 1]}`.',
      { example: '{"orders": [0, 1]}' },
    ),
    read(
      "subscribePattern",
      STRING,
      "A Java regular expression. Every topic whose name matches it is read.",
      { identifiesData: true, example: "orders-.*" },
    ),
    read(
      "startingOffsets",
      STARTING_OFFSETS,
      "Where reading begins when there is no checkpoint yet. JSON in a string gives an offset for each partition.",
      { default: "latest", wrongNames: ["startingPosition"] },
    ),
    read(
      "startingTimestamp",
      { kind: "string", shape: "timestamp" },
      "The time at which reading begins, in ISO 8601 with an offset. It replaces `startingOffsets`.",
      { example: "2025-01-31T08:00:00+00:00", versions: { since: "4.0" } },
    ),
    read(
      "endingOffsets",
      { kind: "choice", choices: [{ value: "latest" }], additionalShapes: [{ shape: "json" }] },
      "Where a batch read stops: `latest`, or JSON in a string with an offset for each partition, in which -1 means the latest.",
    ),
    read(
      "maxOffsetsPerTrigger",
      COUNT,
      "The maximum number of records in one micro-batch, shared among the partitions by their volume.",
      { default: "no limit" },
    ),
    read(
      "minPartitions",
      COUNT,
      "The minimum number of Spark partitions to read into. Set it above the number of Kafka partitions to split the busy ones.",
      { default: "one for each Kafka partition" },
    ),
    read("pollTimeoutMs", COUNT, "How many milliseconds an executor waits for records from Kafka.", {
      default: "600000",
    }),
    read("numRetries", COUNT, "How many times a failed request for offsets is retried.", { default: "3" }),
    read("retryIntervalMs", COUNT, "How many milliseconds to wait before a request for offsets is retried.", {
      default: "10",
    }),
    read(
      "includeHeaders",
      BOOLEAN,
      "Adds the column `glue_streaming_kafka_headers`, with the headers of each record.",
      { default: "false", versions: { since: "3.0" } },
    ),
    write(
      "topic",
      STRING,
      "The topic to write to. Without it, each row goes to the topic in its `topic` column.",
      { identifiesData: true, example: "orders", counterpart: "topicName" },
    ),
    write("topicName", STRING, "The topic to write to, as the guide's Python example spells it.", {
      identifiesData: true,
      example: "orders",
    }),
    write("partition", INTEGER, "The number of the partition that receives every record."),
    write("key", STRING, "The record key, whose hash picks the partition when `partition` is not set."),
    write("classification", oneOf("json", "csv", "avro"), "The format in which each row is written."),
    write(
      "avroSchema",
      { kind: "json" },
      "The Avro schema to write the records with. Consumers need the same schema.",
    ),
    ...passThroughOptions(
      PRODUCER_SETTINGS,
      "A setting of the Kafka producer, which Glue passes through unchanged.",
      PAGE,
      { direction: "sink" },
    ),
    ...passThroughOptions(
      SPARK_SOURCE_OPTIONS,
      "An option of Spark's Kafka source that Glue's guide does not list.",
      SPARK_KAFKA_PAGE,
      { direction: "source" },
    ),
    ...passThroughOptions(
      ["kafka.bootstrap.servers"],
      "The brokers to contact first, as Spark names the setting.",
      SPARK_KAFKA_PAGE,
    ),
    required(["connectionName", "bootstrap.servers"], "Glue does not know which brokers to contact.", {
      unless: [{ key: "kafka.bootstrap.servers" }],
    }),
    required(["topicName", "assign", "subscribePattern"], "Glue has no topic to read.", {
      direction: "source",
    }),
    exclusive(
      ["topicName", "assign", "subscribePattern"],
      "Glue accepts exactly one method of selecting topics.",
      { direction: "source" },
    ),
    EXCLUSIVE_KAFKA_START,
  ],
);

export const KAFKA = connector(PAGE, {
  name: "kafka",
  title: "Apache Kafka",
  description:
    "Reads and writes topics of a Kafka or Amazon MSK cluster. A read returns a streaming DataFrame, for use with `forEachBatch`.",
  optionGroups: [KAFKA_OPTIONS, streamPayload(PAGE)],
  stream: true,
  wrongNames: ["msk", "confluent"],
});
