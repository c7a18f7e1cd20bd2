/** Facts that the Python and Scala Glue libraries share. */
import { words } from "../define";
import type { Choice, ValueType, VersionRange } from "../types";
import { hiddenChoices, oneOf, openChoice } from "../value-types";

/** The Python library substitutes these formats for the connection type and delegates to Spark. */
export const SPARK_FORMATS: readonly string[] = ["parquet", "orc"];

/** Input with this codec is also delegated to Spark, under the name of its format. */
export const UNSPLIT_CODEC = { key: "compressionType", value: "lzo" } as const;

export const TIME_GRANULARITIES: ValueType = oneOf("day", "hour", "minute");

/** The arguments that Glue's parser defines itself, so that requesting one is a conflict. */
export const RESERVED_ARGUMENTS = words(`JOB_ID JOB_RUN_ID SECURITY_CONFIGURATION encryption-type
  enable-data-lineage job-bookmark-option job-bookmark-from job-bookmark-to continuation-option`);

/** Arguments that are always returned. Requesting one is allowed, and does not make it required. */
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

/** The keys that the result contains whether or not they are requested. */
export const BUILT_IN_ARGUMENT_KEYS: readonly string[] = [...RESERVED_ARGUMENTS, ...OPTIONAL_ARGUMENTS]
  .filter((name) => name !== "continuation-option")
  .map(argumentKey);

/** Glue's type names, and the SQL names that working scripts use. Others may work, so only typos are reported. */
export const FIELD_TYPES: ValueType = openChoice(
  { value: "string", wrongNames: ["str"] },
  ...words("int long double float boolean decimal date timestamp short byte binary array struct map"),
  ...hiddenChoices(`bigint smallint tinyint integer varchar char text real numeric bool datetime time
    timestamp_ntz choice null void set enum unknown`),
);

/** The actions of `resolveChoice`. An action that ends in a colon is followed by a type. */
export const RESOLVE_ACTIONS: readonly Choice[] = [
  {
    value: "cast:",
    description: "Converts every value to one type. Those that can't be converted become null.",
  },
  { value: "project:", description: "Keeps only the values of one type." },
  { value: "make_cols", description: "Creates a column for each type, named after the field and the type." },
  { value: "make_struct", description: "Creates a struct with a member for each type." },
];

export const MATCH_CATALOG: Choice = {
  value: "match_catalog",
  description: "Casts each field to its type in the catalog table that the call names.",
};

export const JDBC_CONF_KEYS: ReadonlyMap<string, string> = new Map([
  ["fullUrl", "The connection's full JDBC URL, including the database. From Glue 3.0."],
  ["user", "The database user."],
  ["password", "That user's password."],
  ["vendor", "The database engine, such as `mysql` or `postgresql`."],
  ["url", "The JDBC URL without the database. Deprecated in favor of `fullUrl`."],
  ["enforceSSL", "Whether the connection requires TLS."],
  ["customJDBCCert", "The S3 location of the root certificate, if the connection has its own."],
  ["customJDBCCertString", "The text that the server's certificate must match."],
  ["skipCustomJDBCCertValidation", "Whether validation of the custom certificate is skipped."],
]);
