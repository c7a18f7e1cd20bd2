/** SQL databases that are reached through a Glue connection only. */

import { optionsFrom, requirementsFrom, STRING, withoutConstraints } from "../define";
import { connectorPage } from "../sources";
import type { Connector, Option, OptionGroup } from "../types";
import { SPARK_JDBC_UNDER_GLUE } from "./jdbc";
import { connectionName, nativeConnector } from "./native";

function tableOrQuery(name: string, table: Option, ...others: readonly Option[]): OptionGroup {
  const page = connectorPage(name);
  const required = requirementsFrom(page);
  return {
    name,
    passesThrough: true,
    options: [
      connectionName(page, "the server's address and credentials"),
      table,
      optionsFrom(page).read(
        "query",
        STRING,
        `A \`SELECT\` statement, in the database's own dialect, whose result is read in place of \`${table.key}\`.`,
        { example: "SELECT * FROM orders" },
      ),
      ...others,
    ],
    constraints: [
      required("connectionName", "Glue does not know which server to use."),
      required([table.key, "query"], "Glue has nothing to read.", { direction: "source" }),
      required(table.key, "Glue has no table to write to.", { direction: "sink" }),
    ],
  };
}

function overJdbc(
  name: string,
  tableDescription: string,
  ...others: readonly Option[]
): readonly OptionGroup[] {
  const table = optionsFrom(connectorPage(name)).both("dbtable", STRING, tableDescription, {
    identifiesData: true,
    example: "orders",
    aliases: ["dbTable"],
    wrongNames: ["table", "tableName"],
  });
  return [tableOrQuery(name, table, ...others), withoutConstraints(SPARK_JDBC_UNDER_GLUE)];
}

function databaseName(name: string): Option {
  return optionsFrom(connectorPage(name)).both(
    "databaseName",
    STRING,
    "The database on the server to open.",
    { example: "shop" },
  );
}

export const AZURE_SQL: Connector = nativeConnector({
  name: "azuresql",
  title: "Azure SQL",
  description: "Reads and writes tables of Azure SQL.",
  optionGroups: overJdbc(
    "azuresql",
    "The table to read or write, as `name` or `schema.name`.",
    databaseName("azuresql"),
  ),
});

export const SAP_HANA: Connector = nativeConnector({
  name: "saphana",
  title: "SAP HANA",
  description: "Reads and writes tables of an SAP HANA database.",
  optionGroups: overJdbc(
    "saphana",
    "The table to read or write. A read takes anything that can follow `FROM`.",
    databaseName("saphana"),
  ),
  wrongNames: ["hana"],
});

export const TERADATA: Connector = nativeConnector({
  name: "teradata",
  title: "Teradata Vantage",
  description: "Reads and writes tables of Teradata Vantage.",
  optionGroups: overJdbc("teradata", "The table to read or write. A write does not create it."),
});

const vertica = optionsFrom(connectorPage("vertica")).both;
const verticaRequires = requirementsFrom(connectorPage("vertica"));

const VERTICA_BASE: OptionGroup = tableOrQuery(
  "vertica",
  vertica("table", STRING, "The table to read or write.", {
    identifiesData: true,
    example: "orders",
    wrongNames: ["dbtable", "tableName"],
  }),
  vertica("db", STRING, "The database that holds the table.", { example: "shop", wrongNames: ["database"] }),
  vertica("dbSchema", STRING, "The schema that holds the table.", {
    default: "public",
    aliases: ["dbschema"],
  }),
  vertica(
    "staging_fs_url",
    STRING,
    "The S3 location in which data is staged on its way to or from Vertica. Write it with the scheme `s3a://`.",
    { example: "s3a://my-bucket/temp/" },
  ),
  vertica("password", STRING, "The password of the database user, when no Glue connection supplies it.", {
    secret: true,
    hidden: true,
  }),
);

export const VERTICA_OPTIONS: OptionGroup = {
  ...VERTICA_BASE,
  constraints: [
    ...(VERTICA_BASE.constraints ?? []),
    verticaRequires("db", "Glue does not know which database to use."),
    verticaRequires("staging_fs_url", "The connector has nowhere in S3 to stage the rows."),
  ],
};

export const VERTICA: Connector = nativeConnector({
  name: "vertica",
  title: "Vertica",
  description: "Reads and writes Vertica tables. The rows are staged in S3.",
  optionGroups: [
    {
      ...VERTICA_OPTIONS,
      // Only Glue's connector documents this limit, so the DataFrame source accepts any staging URL.
      options: VERTICA_OPTIONS.options.map((option) =>
        option.key === "staging_fs_url" ? { ...option, type: { kind: "string", shape: "s3aUrl" } } : option,
      ),
    },
  ],
});
