import { optionGroup, optionsFrom } from "../define";
import type { OptionGroup } from "../types";
import { BOOLEAN, hiddenChoices, openChoice, STRING } from "../value-types";

/** The options that deserialize Kafka and Kinesis records. Each connector documents them on its own page. */
export function streamPayload(page: string, typeOfDataPage = page): OptionGroup {
  const { both, read, required } = optionsFrom(page);
  return optionGroup({ name: "stream-payload" }, [
    read(
      "classification",
      openChoice("json", "csv", "avro", ...hiddenChoices("text grok grokLog")),
      "The format of the data in each record.",
      { example: "json", toleratedInOtherDirection: true },
    ),
    read("delimiter", STRING, "The character between the fields when `classification` is `csv`.", {
      default: ",",
      toleratedInOtherDirection: true,
      wrongNames: ["separator", "sep"],
    }),
    read(
      "inferSchema",
      BOOLEAN,
      "Infers the schema from the records of each batch, inside `forEachBatch`, instead of taking it from `schema`.",
      { default: "false" },
    ),
    read(
      "schema",
      STRING,
      "The schema of the records when it is not inferred: an Avro schema for `avro`, and DDL such as `id INT, name STRING` for the rest.",
      { example: "id INT, name STRING" },
    ),
    read("avroSchema", { kind: "json" }, "The Avro schema of the records.", {
      deprecated: "Use `schema`.",
    }),
    read(
      "addRecordTimestamp",
      BOOLEAN,
      "Adds the column `__src_timestamp`, with the time at which each record reached the stream.",
      { default: "false", versions: { since: "4.0" } },
    ),
    read(
      "emitConsumerLagMetrics",
      BOOLEAN,
      "Publishes to CloudWatch how far each batch is behind the stream, as `glue.driver.streaming.maxConsumerLagInMs`.",
      { default: "false", versions: { since: "4.0" } },
    ),
    both(
      "typeOfData",
      STRING,
      "The stream type, `kafka` or `kinesis`. Glue Studio writes it, and scripts work without it.",
      { hidden: true, source: typeOfDataPage },
    ),
    // The current guide requires `classification`, but an earlier edition made it optional.
    required("classification", "Glue may not know how to parse the records.", {
      direction: "source",
      severity: "info",
    }),
    required(["schema", "avroSchema"], "Glue has no schema to parse the records with.", {
      direction: "source",
      severity: "info",
      when: [{ key: "inferSchema", is: ["false"] }],
    }),
  ]);
}
