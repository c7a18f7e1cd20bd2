/** The options that size or sample a DynamicFrame. */

import { optionGroup, optionsFrom } from "../define";
import { CONTEXT_PAGE, guide, libraryUrl } from "../sources";
import type { OptionGroup } from "../types";
import { INTEGER } from "../value-types";

const sample = optionsFrom(CONTEXT_PAGE).read;
const partitions = optionsFrom(libraryUrl("data_source.py")).read;
const spigot = optionsFrom(guide("glue-etl-scala-apis-glue-dynamicframe-class")).write;

export const SAMPLE: readonly OptionGroup[] = [
  optionGroup({ name: "sample" }, [
    sample(
      "maxSamplePartitions",
      INTEGER,
      "The maximum number of S3 partitions that the sample is drawn from.",
      { default: "10" },
    ),
    sample(
      "maxSampleFilesPerPartition",
      INTEGER,
      "The maximum number of files that are read in each of those partitions.",
      { default: "10" },
    ),
  ]),
];

export const FRAME_PARTITIONS: readonly OptionGroup[] = [
  optionGroup({ name: "frame-partitions", caseSensitive: true }, [
    partitions(
      "minPartitions",
      INTEGER,
      "A read that produces fewer Spark partitions than this is repartitioned to `targetPartitions`.",
      { default: "10" },
    ),
    partitions(
      "targetPartitions",
      INTEGER,
      "How many Spark partitions such a read ends up with. In Python, giving only one of the two sets both.",
      { default: "20" },
    ),
  ]),
];

export const SPIGOT: readonly OptionGroup[] = [
  optionGroup({ name: "spigot" }, [
    spigot("topk", INTEGER, "The maximum number of records to write to the sample.", { default: "100" }),
    spigot(
      "prob",
      { kind: "number", min: 0, max: 1, fraction: true },
      "The probability that each record is selected for the sample, from 0 to 1.",
      { default: "1" },
    ),
  ]),
];
