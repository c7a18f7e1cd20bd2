import { read } from "../../support/calls";
import { PATHS } from "../../support/fixtures/option-cases";
import { spark } from "../../support/fixtures/option-groups";
import { expectFix, itChecks } from "../../support/service";

describe("unknown-connection-type:", () => {
  describe("connection types:", () => {
    itChecks([
      ["a typo", 'gc.getSource(«"dynamdb"»)', "error unknown-connection-type"],
      ["another name", 'gc.getSource(«"postgres"»)', "error unknown-connection-type"],
      [
        "a custom connector of no known kind",
        'gc.getSource(«"custom.odbc"»)',
        "error unknown-connection-type",
      ],
      ["a new connector", 'gc.getSource(«"acmecrm"», anything=1)', "hint unknown-connection-type"],
      ["a new SaaS connector", read("acmecrm", '{"connectionName": "c", "ENTITY_NAME": "x"}')],
      ["other letter case", read("S3", `{${PATHS}}`, 'format="json"')],
      ["a template placeholder", 'gc.getSource("${source_type}")'],
    ]);
  });

  describe("DataFrames:", () => {
    itChecks([
      [
        "a typo in a connector",
        spark('spark.read.format(«"net.snowflake.spark.snowflak"»).load()'),
        "error unknown-connection-type",
      ],
    ]);
  });

  describe("a fix", () => {
    it("corrects a type in its quotes", () =>
      expectFix("gc.getSource('postgres', **o)", "gc.getSource('postgresql', **o)", "safe"));
    it("corrects a constant that only this call reads", () =>
      expectFix('T = "ddb"\ngc.getSource(T, **o)', 'T = "dynamodb"\ngc.getSource(T, **o)', "safe"));
  });
});
