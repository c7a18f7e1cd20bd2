/** The options of the open table formats: Hudi, Delta Lake and Iceberg. */
import { optionGroup, optionsFrom, passThroughOptions, words } from "../define";
import { guide } from "../sources";
import type { Option, OptionGroup } from "../types";
import { BOOLEAN, INTEGER, openChoice, STRING } from "../value-types";

export const HUDI_PAGE = guide("aws-glue-programming-etl-format-hudi");
export const DELTA_PAGE = guide("aws-glue-programming-etl-format-delta-lake");
export const ICEBERG_PAGE = guide("aws-glue-programming-etl-format-iceberg");

const HUDI_REFERENCE = "https://hudi.apache.org/docs/configurations/";

// Jobs often pass one set of Hudi settings to both reads and writes.
const hudi = optionsFrom(HUDI_PAGE, { toleratedInOtherDirection: true }).write;

function location(page: string): Option {
  return optionsFrom(page).both("path", STRING, "The S3 location of the table.", {
    identifiesData: true,
    example: "s3://my-bucket/tables/orders/",
  });
}

export const HUDI = optionGroup({ name: "hudi", passesThrough: true }, [
  location(HUDI_PAGE),
  hudi("hoodie.table.name", STRING, "The name that Hudi records for the table.", {
    identifiesData: true,
    example: "orders",
  }),
  hudi("hoodie.database.name", STRING, "The database that the table belongs to."),
  hudi("hoodie.datasource.write.table.name", STRING, "The name of the table, as the writer uses it."),
  hudi(
    "hoodie.datasource.write.table.type",
    openChoice("COPY_ON_WRITE", "MERGE_ON_READ"),
    "Whether an update rewrites files at once, or is logged and merged when the table is read.",
    { source: HUDI_REFERENCE },
  ),
  hudi(
    "hoodie.datasource.write.storage.type",
    openChoice("COPY_ON_WRITE", "MERGE_ON_READ"),
    "The older name of `hoodie.datasource.write.table.type`, which AWS's examples use.",
  ),
  hudi(
    "hoodie.datasource.write.operation",
    openChoice(
      ...words("upsert insert bulk_insert delete insert_overwrite insert_overwrite_table delete_partition"),
    ),
    "The type of write operation.",
    { example: "upsert", destructive: true },
  ),
  hudi(
    "hoodie.datasource.write.recordkey.field",
    STRING,
    "The columns that identify a record, separated by commas.",
  ),
  hudi(
    "hoodie.datasource.write.precombine.field",
    STRING,
    "The column that decides between records with the same key. The highest value wins.",
  ),
  hudi(
    "hoodie.datasource.write.partitionpath.field",
    STRING,
    "The columns by which the table is partitioned, separated by commas.",
  ),
  hudi(
    "hoodie.datasource.write.hive_style_partitioning",
    BOOLEAN,
    "Names partition folders `column=value` instead of by the value alone.",
  ),
  hudi(
    "hoodie.datasource.hive_sync.enable",
    BOOLEAN,
    "Registers the table and its partitions in the Data Catalog after each write.",
  ),
  hudi(
    "hoodie.datasource.hive_sync.database",
    STRING,
    "The catalog database in which the table is registered.",
  ),
  hudi("hoodie.datasource.hive_sync.table", STRING, "The name under which the table is registered."),
  hudi(
    "hoodie.datasource.hive_sync.partition_fields",
    STRING,
    "The partition columns to register, separated by commas.",
  ),
  hudi(
    "hoodie.datasource.hive_sync.partition_extractor_class",
    STRING,
    "The class that extracts the partition values from a folder's path.",
  ),
  hudi(
    "hoodie.datasource.hive_sync.use_jdbc",
    BOOLEAN,
    "Registers the table over a Hive JDBC connection. Set it to false for the Data Catalog.",
  ),
  hudi(
    "hoodie.datasource.hive_sync.mode",
    STRING,
    "How the table is registered. Use `hms` for the Data Catalog.",
    { example: "hms" },
  ),
  hudi("hoodie.upsert.shuffle.parallelism", INTEGER, "How many Spark partitions an upsert is spread over."),
  hudi("hoodie.insert.shuffle.parallelism", INTEGER, "How many Spark partitions an insert is spread over."),
  hudi(
    "hoodie.storage.class",
    STRING,
    "The Hudi storage implementation that receives Lake Formation's credentials, for writes with full table access.",
    { versions: { since: "5.1", severity: "info" }, source: guide("migrating-version-51") },
  ),
  ...passThroughOptions(
    words(`hoodie.table.type hoodie.delete.shuffle.parallelism
      hoodie.bulkinsert.shuffle.parallelism hoodie.datasource.meta.sync.enable`),
    "A Hudi setting that Glue's guide does not list.",
    HUDI_REFERENCE,
  ),
]);

export const DELTA: OptionGroup = { name: "delta", passesThrough: true, options: [location(DELTA_PAGE)] };

/** Only a catalog write takes the save mode as an option. Elsewhere it is `.mode(...)`. */
export const DELTA_CATALOG_WRITE = optionGroup({ name: "delta-catalog-write", passesThrough: true }, [
  optionsFrom(DELTA_PAGE).write(
    "saveMode",
    openChoice("Append", "Overwrite", "ErrorIfExists", "Ignore"),
    "What a write to a Delta Lake table does with the rows that are already there.",
    { default: "Append", destructive: true },
  ),
]);

export const ICEBERG = optionGroup({ name: "iceberg", passesThrough: true }, [
  optionsFrom(ICEBERG_PAGE).write(
    "format-version",
    openChoice("1", "2", { value: "3", versions: { since: "5.1" } }),
    "The table property that sets the version of the Iceberg format. A table can be upgraded to a later version but never downgraded.",
    { default: "2" },
  ),
]);
