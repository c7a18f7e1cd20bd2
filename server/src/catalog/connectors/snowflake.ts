/** The Snowflake connector. */
import { optionGroup, optionsFrom, passThroughOptions } from "../define";
import { connectorPage, guide } from "../sources";
import type { Condition, Connector, ValueType } from "../types";
import { hiddenChoices, oneOf, SQL_STATEMENTS, STRING } from "../value-types";
import { connectionName, dbtable, IN_CONNECTION, nativeConnector } from "./common";

const PAGE = connectorPage("snowflake");
const VENDOR_PAGE = "https://docs.snowflake.com/en/user-guide/spark-connector-use";
const { both, read, write, required } = optionsFrom(PAGE);

/** The spellings that `Parameters.scala` in snowflakedb/spark-snowflake accepts for every flag. */
const FLAG_VALUES = hiddenChoices("on yes true 1 enabled off no false 0 disabled");

function flag(...offered: readonly string[]): ValueType {
  return oneOf(...offered, ...FLAG_VALUES.filter(({ value }) => !offered.includes(value)));
}

const EXTERNAL_CREDENTIALS: readonly Condition[] = [{ key: "connectionName" }, { key: "secretId" }];

export const SNOWFLAKE_OPTIONS = optionGroup({ name: "snowflake", passesThrough: true }, [
  connectionName(PAGE, "the account's address and credentials"),
  both(
    "secretId",
    STRING,
    "A Secrets Manager secret that holds the credentials, and may hold the warehouse, database, schema and role. Options in the script override it.",
  ),
  both("sfUrl", STRING, "The host name of the Snowflake account.", {
    example: "myorg-myaccount.snowflakecomputing.com",
    aliases: ["sfURL"],
    wrongNames: ["url"],
  }),
  both("sfUser", STRING, "The Snowflake user to log in as.", {
    example: "ETL_USER",
    wrongNames: ["sfUsername", "user", "username"],
  }),
  both(
    "sfPassword",
    STRING,
    "The password of that user. Keep it out of the script: use a Glue connection or a secret.",
    { ...IN_CONNECTION, secret: true, wrongNames: ["password"] },
  ),
  both("pem_private_key", STRING, "The user's private key for key-pair login, unencrypted and in Base64.", {
    ...IN_CONNECTION,
    secret: true,
  }),
  both(
    "USER_MANAGED_CLIENT_APPLICATION_CLIENT_SECRET",
    STRING,
    "The client secret of the Snowflake security integration, for OAuth login.",
    { ...IN_CONNECTION, secret: true },
  ),
  both("sfDatabase", STRING, "The database of the session. It is needed unless the user has a default one.", {
    example: "SHOP",
    wrongNames: ["database"],
  }),
  both("sfSchema", STRING, "The schema of the session. It is needed unless the user has a default one.", {
    example: "PUBLIC",
    wrongNames: ["schema"],
  }),
  both(
    "sfWarehouse",
    STRING,
    "The virtual warehouse that runs the statements. It is needed unless the user has a default one.",
    { example: "ETL_WH", wrongNames: ["warehouse"] },
  ),
  both("sfRole", STRING, "The role to act as. It is needed unless the user has a default one.", {
    wrongNames: ["role"],
  }),
  dbtable(PAGE, "The table to read in full or to write.", { example: "ORDERS" }),
  read(
    "query",
    STRING,
    "A `SELECT` statement whose result is read in place of `dbtable`. No other kind of statement works.",
    { example: "SELECT * FROM ORDERS" },
  ),
  both(
    "preactions",
    SQL_STATEMENTS,
    "SQL statements, separated by semicolons, that run before the transfer. In them, `%s` is a placeholder for the table.",
    { destructive: true },
  ),
  both(
    "postactions",
    SQL_STATEMENTS,
    "SQL statements, separated by semicolons, that run after the transfer. In them, `%s` is a placeholder for the table.",
    { destructive: true },
  ),
  both(
    "autopushdown",
    flag("on", "off"),
    "Lets Snowflake run the parts of Spark's plan that it can, so that less data is transferred.",
    {
      default: "on",
      // The Snowflake page still lists the option that the migration guide calls removed, hence `info`.
      versions: {
        until: "4.0",
        severity: "info",
        advice: "Glue 5.0 removed Snowflake's query pushdown. Put the SQL in `query` instead.",
      },
      source: guide("migrating-version-50"),
    },
  ),
  write("trim_space", flag("true", "false"), "Removes the spaces around string values as they are written.", {
    default: "false",
    versions: { since: "5.0" },
    source: guide("migrating-version-50"),
  }),
  ...passThroughOptions(
    ["sfAccount", "sfSSL", "sfTimezone", "sfCompress", "sfAuthenticator"],
    "An option of Snowflake's Spark connector that Glue's guide does not list.",
    VENDOR_PAGE,
  ),
  ...passThroughOptions(["sfToken"], "An OAuth access token, for Snowflake's Spark connector.", VENDOR_PAGE, {
    secret: true,
  }),
  required("sfUrl", "Glue does not know which account to use.", { unless: EXTERNAL_CREDENTIALS }),
  required("sfUser", "Glue has no credentials for Snowflake.", {
    unless: [...EXTERNAL_CREDENTIALS, { key: "sfToken" }],
  }),
  required(["dbtable", "query"], "Glue has nothing to read.", { direction: "source" }),
  required("dbtable", "Glue has no table to write to.", { direction: "sink" }),
]);

export const SNOWFLAKE: Connector = nativeConnector({
  name: "snowflake",
  title: "Snowflake",
  description: "Reads and writes Snowflake tables. Job bookmarks and streaming jobs are not supported.",
  optionGroups: [SNOWFLAKE_OPTIONS],
});
