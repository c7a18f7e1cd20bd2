/** The partitioner options of MongoDB and DocumentDB reads. Glue 4.0 replaced every partitioner. */

import { optionGroup, optionsFrom } from "../define";
import { connectorPage, github } from "../sources";
import type { Choice, Constraint, Option, OptionGroup, ValueType, VersionRange } from "../types";
import { INTEGER, STRING } from "../value-types";

const PAGE = connectorPage("mongodb");
const PACKAGE = "com.mongodb.spark.sql.connector.read.partitioner";

// AWS's own samples pass the partitioner and its options to sinks too.
const { read, needs } = optionsFrom(PAGE, { toleratedInOtherDirection: true });

const DEFAULT = "MongoDefaultPartitioner";
const SAMPLE = "MongoSamplePartitioner";
const SHARDED = "MongoShardedPartitioner";
const SPLIT_VECTOR = "MongoSplitVectorPartitioner";
const BY_COUNT = "MongoPaginateByCountPartitioner";
const BY_SIZE = "MongoPaginateBySizePartitioner";

const OLD: VersionRange = {
  until: "3.0",
  advice: `Use a class of the newer connector, such as \`${PACKAGE}.SinglePartitionPartitioner\`.`,
};
const NEW: VersionRange = { since: "4.0" };

const OLD_PARTITIONERS: readonly Choice[] = [
  { value: DEFAULT, description: "Samples the collection where the server can." },
  { value: SAMPLE, description: "Finds the boundaries from a random sample." },
  { value: SHARDED, description: "Follows the chunks of a sharded collection." },
  { value: SPLIT_VECTOR, description: "Uses the server's `splitVector` command." },
  { value: BY_COUNT, description: "Paginates the collection into a fixed number of partitions." },
  { value: BY_SIZE, description: "Paginates the collection into partitions of a fixed size." },
].map((choice) => ({ ...choice, versions: OLD }));

function newPartitioner(name: string, description: string): Choice {
  return { value: `${PACKAGE}.${name}`, description, versions: NEW };
}

const NEW_PARTITIONERS: readonly Choice[] = [
  newPartitioner("SinglePartitionPartitioner", "Reads the whole collection with one task."),
  newPartitioner("ShardedPartitioner", "Follows the chunks of a sharded collection."),
  newPartitioner(
    "PaginateIntoPartitionsPartitioner",
    "Paginates the collection into a fixed number of partitions.",
  ),
];

const NOT_FOR_DOCUMENTDB: readonly Choice[] = [
  newPartitioner("SamplePartitioner", "Finds the boundaries from a random sample."),
  newPartitioner("PaginateBySizePartitioner", "Paginates the collection into partitions of a fixed size."),
  // Glue 6.0 bundles connector 11.0.1, whose default this is. Glue 5.1 bundles 10.3.0, which lacks the class.
  {
    ...newPartitioner("AutoBucketPartitioner", "Splits a random sample into ranges with `$bucketAuto`."),
    versions: { since: "6.0", severity: "info" },
  },
];

interface Setting {
  readonly name: string;
  readonly type: ValueType;
  readonly description: string;
  readonly default: string;
  readonly readBy: readonly string[];
  readonly aliases?: readonly string[];
}

const SETTINGS: readonly Setting[] = [
  {
    name: "partitionKey",
    type: STRING,
    description: "The field to split the collection by. It should be indexed and unique.",
    default: "_id",
    readBy: [SAMPLE, DEFAULT, SPLIT_VECTOR, BY_COUNT, BY_SIZE],
  },
  {
    name: "partitionSizeMB",
    type: INTEGER,
    description: "The size of each partition, in megabytes.",
    default: "64",
    readBy: [SAMPLE, DEFAULT, SPLIT_VECTOR, BY_SIZE],
  },
  {
    name: "samplesPerPartition",
    type: INTEGER,
    description: "How many documents are sampled for each partition.",
    default: "10",
    readBy: [SAMPLE, DEFAULT],
  },
  {
    name: "shardkey",
    type: STRING,
    description: "The field by which the collection is sharded.",
    default: "_id",
    readBy: [SHARDED],
    aliases: ["partitionerOptions.shardKey"],
  },
  {
    name: "numberOfPartitions",
    type: INTEGER,
    description: "How many partitions to create.",
    default: "64",
    readBy: [BY_COUNT],
  },
];

function settingOption({ name, type, description, default: value, aliases }: Setting): Option {
  return read(`partitionerOptions.${name}`, type, description, { default: value, aliases });
}

/** Only the old partitioner names are checked, since the guide itself pairs these settings with the new classes. */
function settingConstraints({ name, readBy }: Setting): readonly Constraint[] {
  const needsPartitioner = needs(
    `partitionerOptions.${name}`,
    [{ key: "partitioner", is: readBy }],
    "Any other partitioner ignores this setting.",
    { direction: "source" },
  );
  const withOldName: Constraint = {
    ...needsPartitioner,
    when: [{ key: "partitioner", is: OLD_PARTITIONERS.map(({ value }) => value) }],
  };
  return readBy.includes(DEFAULT)
    ? [withOldName]
    : [withOldName, { ...needsPartitioner, unless: [{ key: "partitioner" }] }];
}

function newSetting(
  name: string,
  type: ValueType,
  description: string,
  value: string,
  readBy: string,
): Option {
  return read(`partitioner.options.${name}`, type, description, {
    default: value,
    versions: { since: "4.0", severity: "info" },
    source: github("mongodb/mongo-spark", `src/main/java/${PACKAGE.replaceAll(".", "/")}/${readBy}.java`),
  });
}

function partitioners(choices: readonly Choice[], defaultValue: string): OptionGroup {
  return optionGroup({ name: "mongo-partitioner", passThroughPrefixes: ["partitioner.options."] }, [
    read(
      "partitioner",
      { kind: "choice", choices, additionalShapes: [{ shape: "className" }] },
      "How the collection is split among tasks. Glue 4.0 and later take a full class name; earlier versions take the short `Mongo` names.",
      { default: defaultValue },
    ),
    read(
      "partitionerOptions",
      { kind: "map", keys: SETTINGS.map(({ name, description }) => ({ value: name, description })) },
      "The settings of the partitioner. AWS's examples write each as a key of its own, such as `partitionerOptions.partitionKey`.",
    ),
    ...SETTINGS.map(settingOption),
    newSetting(
      "partition.field",
      STRING,
      "The field to split the collection by. It should be indexed and unique.",
      "_id",
      "FieldPartitioner",
    ),
    newSetting(
      "partition.size",
      INTEGER,
      "The size of each partition in megabytes, for the sample and by-size partitioners.",
      "64",
      "SamplePartitioner",
    ),
    newSetting(
      "samples.per.partition",
      INTEGER,
      "How many documents the sample partitioner takes for each partition.",
      "10",
      "SamplePartitioner",
    ),
    newSetting(
      "max.number.of.partitions",
      INTEGER,
      "The maximum number of partitions that `PaginateIntoPartitionsPartitioner` creates.",
      "64",
      "PaginateIntoPartitionsPartitioner",
    ),
    ...SETTINGS.flatMap(settingConstraints),
  ]);
}

export const MONGODB_PARTITIONERS: OptionGroup = partitioners(
  [...NEW_PARTITIONERS, ...NOT_FOR_DOCUMENTDB, ...OLD_PARTITIONERS],
  `AutoBucketPartitioner from Glue 6.0, SamplePartitioner from 4.0, ${DEFAULT} before`,
);
export const DOCUMENTDB_PARTITIONERS: OptionGroup = partitioners(
  [...NEW_PARTITIONERS, ...OLD_PARTITIONERS],
  `${DEFAULT} up to Glue 3.0`,
);
