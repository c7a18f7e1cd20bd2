/** The parameters that several of Python's Glue calls share. */
import * as optionGroups from "../option-groups";
import type { OptionGroup } from "../types";
import { callOptions, CONNECTION, FORMAT, optional, required } from "./define";
import type { Parameter } from "./types";

export function options(
  name: string,
  title: string,
  groups: readonly OptionGroup[],
  anyConnector = false,
): Parameter {
  return optional(name, undefined, `The options of ${title}.`, {
    default: "{}",
    options: callOptions(title, groups, anyConnector),
  });
}

const RESERVED_KEYWORDS = ["connection_type", "format", "transformation_ctx"];

export const TYPE = required("connection_type", "string", "The type of data store.", { role: "type" });
export const SINK_OPTIONS = optional(
  "connection_options",
  undefined,
  "The location of the data, and how to connect to it.",
  { default: "{}", options: CONNECTION, conflictingKeys: RESERVED_KEYWORDS },
);
export const SOURCE_OPTIONS: Parameter = {
  ...SINK_OPTIONS,
  conflictingKeys: [...RESERVED_KEYWORDS, "push_down_predicate"],
};
export const FORMAT_NAME = optional("format", "string", "The file format, such as `csv` or `parquet`.", {
  default: "None",
  role: "format",
});
export const FORMATTING: readonly Parameter[] = [
  FORMAT_NAME,
  optional("format_options", undefined, "The options of that format.", {
    default: "{}",
    options: FORMAT,
    conflictingKeys: ["format"],
  }),
];
export const CONTEXT = optional(
  "transformation_ctx",
  "string",
  "A name for this step. A job bookmark keeps a source's progress under it, so it must be unique and must not change.",
  { default: '""', role: "context", wrongNames: ["transformationContext", "ctx"] },
);
export const PREDICATE = optional(
  "push_down_predicate",
  "string",
  "A Spark SQL condition on partition columns. Other partitions are not read.",
  { default: '""', role: "predicate", wrongNames: ["predicate", "partition_predicate"] },
);
export const TEMP_DIR = optional(
  "redshift_tmp_dir",
  "string",
  "The S3 prefix in which Redshift stages the data.",
  { default: '""' },
);
export const CATALOG_ID = optional(
  "catalog_id",
  "string",
  "The account that owns the Data Catalog, if not the job's own.",
  { default: "None" },
);
export const DATABASE = optional("database", "string", "The database in the Data Catalog.", {
  default: "None",
  role: "database",
  wrongNames: ["database_name", "db"],
});
export const TABLE_NAME = optional("table_name", "string", "The table in the Data Catalog.", {
  default: "None",
  role: "table",
  wrongNames: ["table"],
});
export const NAMED_TABLE = [DATABASE, TABLE_NAME].map((parameter) => ({ ...parameter, required: true }));
/** These parameters default to `None`, but the library raises an exception without them. */
export const CATALOG_TABLE = NAMED_TABLE.map((item) =>
  item.role === "database" ? { ...item, aliases: ["name_space"] } : item,
);
export const SAMPLE = callOptions("a sample", optionGroups.SAMPLE);
export const SAMPLE_SIZE = optional("num", "integer", "The maximum number of records to read.", {
  default: "None",
});
export const SAMPLING = [SAMPLE_SIZE, options("sample_options", "a sample", optionGroups.SAMPLE)];

/** The keywords that a reader forwards to `getFrame`. */
export const PARTITIONS = optionGroups.FRAME_PARTITIONS.flatMap((group) => group.options).map(
  ({ key, description }) => optional(key, "integer", description, { keywordOnly: true }),
);
