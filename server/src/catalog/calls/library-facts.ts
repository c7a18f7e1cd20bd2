/** What the libraries of both languages have in common. */
import { oneOf, openChoice } from "../define";
import type { Choice, ValueType, VersionRange } from "../types";

/** The Python library puts these formats in the place of the connection type, and hands the work to Spark. */
export const SPARK_FORMATS: readonly string[] = ["parquet", "orc"];

/** Input with this codec is handed to Spark too, under the name of its format. */
export const UNSPLIT_CODEC = { key: "compressionType", value: "lzo" } as const;

export const TIME_GRANULARITIES: ValueType = oneOf("day", "hour", "minute");

/** The arguments that Glue's parser defines itself, so that asking for one is a conflict. */
export const RESERVED_ARGUMENTS: readonly string[] = [
  "JOB_ID",
  "JOB_RUN_ID",
  "SECURITY_CONFIGURATION",
  "encryption-type",
  "enable-data-lineage",
  "job-bookmark-option",
  "job-bookmark-from",
  "job-bookmark-to",
  "continuation-option",
];

/** Always returned, and allowed in the request without being required. */
export const OPTIONAL_ARGUMENTS: readonly string[] = ["TempDir", "RedshiftTempDir"];

/** The versions in which `getResolvedOptions` accepts a prefix of a name. Later ones need `parameter` for that. */
export const ABBREVIATIONS: VersionRange & { readonly parameter: string } = {
  until: "5.1",
  parameter: "allow_abbrev",
};

/** The key under which an argument is returned. */
export function argumentKey(name: string): string {
  return name.replaceAll("-", "_");
}

/** In the result whether or not they are asked for. */
export const BUILT_IN_ARGUMENT_KEYS: readonly string[] = [...RESERVED_ARGUMENTS, ...OPTIONAL_ARGUMENTS]
  .filter((name) => name !== "continuation-option")
  .map(argumentKey);

const typeName = (value: string, ...wrongNames: string[]): Choice => ({ value, wrongNames });

/** Glue's own names, and the SQL names that working scripts use. Others may work, so only slips are reported. */
export const FIELD_TYPES: ValueType = openChoice(
  typeName("string", "str"),
  "int",
  "long",
  "double",
  "float",
  "boolean",
  "decimal",
  "date",
  "timestamp",
  "short",
  "byte",
  "binary",
  "array",
  "struct",
  "map",
  ..."bigint smallint tinyint integer varchar char text real numeric bool datetime time timestamp_ntz choice null void set enum unknown"
    .split(" ")
    .map((value) => ({ value, hidden: true })),
);

/** Those that end in a colon are followed by a type. */
export const RESOLVE_ACTIONS: readonly Choice[] = [
  {
    value: "cast:",
    description: "Converts every value to one type. Those that can't be converted become null.",
  },
  { value: "project:", description: "Keeps only the values of one type." },
  { value: "make_cols", description: "Makes a column for each type, named after the field and the type." },
  { value: "make_struct", description: "Makes a struct with a member for each type." },
];

export const MATCH_CATALOG: Choice = {
  value: "match_catalog",
  description: "Casts each field to its type in the catalog table that the call names.",
};

export const JDBC_CONF_KEYS: ReadonlyMap<string, string> = new Map([
  ["fullUrl", "The JDBC URL as the connection has it, with the database. From Glue 3.0."],
  ["user", "The database user."],
  ["password", "That user's password."],
  ["vendor", "The kind of database, such as `mysql` or `postgresql`."],
  ["url", "The JDBC URL without the database. Deprecated in favour of `fullUrl`."],
  ["enforceSSL", "Whether the connection demands TLS."],
  ["customJDBCCert", "The S3 location of the root certificate, if the connection has its own."],
  ["customJDBCCertString", "The text that the server's certificate must match."],
  ["skipCustomJDBCCertValidation", "Whether that certificate is used without being checked."],
]);
