import { dbtable } from "../connectors/common";
import { JDBC_OPTIONS, SPARK_JDBC_UNDER_GLUE } from "../connectors/jdbc";
import { REDSHIFT_OPTIONS, SPARK_REDSHIFT } from "../connectors/redshift";
import { hideAllExcept, optionGroup, optionsFrom, withoutConstraints, words } from "../define";
import { SCALA_CONTEXT_PAGE } from "../sources";
import type { OptionGroup } from "../types";
import { STRING } from "../value-types";
import { UNCONFIRMED_SAVE_MODE } from "./save-mode";

const { write, required } = optionsFrom(SCALA_CONTEXT_PAGE);

const TARGET = optionGroup({ name: "jdbc-conf", passesThrough: true }, [
  dbtable(SCALA_CONTEXT_PAGE, "The table to write to, as `name` or `schema.name`.", {
    direction: "sink",
    wrongNames: ["table", "tableName", "table_name"],
  }),
  write(
    "database",
    STRING,
    "The database that holds the table, on the server that the Glue connection points to.",
    { example: "shop", wrongNames: ["db", "dbname"] },
  ),
  required("dbtable", "Glue has no table to write to.", { direction: "sink" }),
  required("database", "Glue takes only the server from the connection, not the database.", {
    direction: "sink",
  }),
]);

/** The options of a write through a Glue connection, which supplies the URL and credentials. The engine is unknown. */
export const JDBC_CONF: readonly OptionGroup[] = [
  TARGET,
  ...[
    hideAllExcept(JDBC_OPTIONS, "bulkSize"),
    hideAllExcept(
      REDSHIFT_OPTIONS,
      ...words("aws_iam_role preactions postactions extracopyoptions tempformat csvnullstring"),
    ),
    SPARK_JDBC_UNDER_GLUE,
    UNCONFIRMED_SAVE_MODE,
    hideAllExcept(SPARK_REDSHIFT),
  ].map(withoutConstraints),
];
