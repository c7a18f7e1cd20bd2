import assert from "node:assert/strict";
import { CONNECTED, markMissingOption, read, write } from "../../support/calls";
import { mongoSource } from "../../support/fixtures/connector-facts";
import { ENTITY } from "../../support/fixtures/library-facts";
import { KAFKA, stream } from "../../support/fixtures/option-cases";
import { spark } from "../../support/fixtures/option-groups";
import { appliedFixes, READ } from "../../support/fixtures/shared-options";
import { expectDiagnostics, expectFix, itChecks } from "../../support/service";

describe("missing-option:", () => {
  describe("requirements:", () => {
    itChecks([
      ["no table", markMissingOption(read("dynamodb", "{}")), "error missing-option"],
      ["no options at all", 'gc.create_dynamic_frame.«from_options»("dynamodb")', "error missing-option"],
      [
        "an export needs no table name",
        read("dynamodb", '{"dynamodb.export": "ddb", "dynamodb.tableArn": a}'),
      ],
      [
        "a new export needs an ARN",
        markMissingOption(read("dynamodb", '{"dynamodb.export": "ddb"}')),
        "warning missing-option",
      ],
      ["an export of unknown kind", read("dynamodb", '{"dynamodb.export": kind}')],
      ["a stored connection supplies the login", read("mysql", `{${CONNECTED}, "dbtable": t}`)],
      [
        "several missing keys are one diagnostic",
        markMissingOption(read("mysql", '{"dbtable": t}')),
        "warning missing-option",
      ],
      ["an unknown spread", read("dynamodb", "{**defaults}")],
      ["a computed key", read("dynamodb", "{key: 1}")],
      ["no Kafka topic", markMissingOption(stream("kafka", `{${KAFKA}}`)), "warning missing-option"],
      [
        "a transition without its role",
        'gc.transition_s3_path(p, "GLACIER", «options»={"accountId": a})',
        "warning missing-option",
      ],
    ]);
  });

  describe("SaaS connectors", () => {
    for (const [type, operation] of [
      ["hubspot", "UPDATE"],
      ["marketo", "UPDATE"],
      ["marketo", "UPSERT"],
      ["sapodata", "UPDATE"],
    ] as const)
      it(`require ID_FIELD_NAMES for ${operation} on ${type}`, async () => {
        const options = `${ENTITY}, "WRITE_OPERATION": "${operation}"`;
        await expectDiagnostics(markMissingOption(write(type, `{${options}}`)), ["warning missing-option"]);
        await expectDiagnostics(write(type, `{${options}, "ID_FIELD_NAMES": "id"}`));
        await expectDiagnostics(write(type, `{${ENTITY}, "WRITE_OPERATION": "INSERT"}`));
      });
  });

  describe("DataFrames:", () => {
    itChecks([
      [
        "a missing table",
        spark('spark.«read».format("jdbc").option("url", u).load()'),
        "warning missing-option",
      ],
    ]);
  });

  describe("a fix across option groups", () => {
    it("adds and removes a step of a chain", async () => {
      const chain = (...steps: string[]) =>
        spark(["spark.read", '.format("jdbc")', ...steps, ".load()"].join(" \\\n    "));
      const [url, table] = ['.option("url", u)', '.option("dbtable", "public.orders")'];
      await expectFix(chain(url), chain(url, table), "unsafe");
      await expectFix(chain(url, '.option("connectionName", c)', table), chain(url, table), "unsafe");
    });
  });

  describe("MongoDB", () => {
    it("takes the database and the collection from the URI", async () => {
      await expectDiagnostics(mongoSource('"mongodb://host/shop.orders"'));
      await expectDiagnostics(mongoSource('f"mongodb+srv://{host}/shop.orders?tls=true"'));
      await expectDiagnostics(mongoSource('"mongodb://db.example.com/shop"', ', "collection": "orders"'));
    });
    it("requires what the URI lacks", async () => {
      for (const uri of ['"mongodb://db.example.com:27017"', '"mongodb://h/shop?appName=a.b"'])
        await expectDiagnostics(markMissingOption(mongoSource(uri)), ["warning missing-option"]);
    });
    it("allows for an unknown URI that holds them", () =>
      expectDiagnostics(markMissingOption(mongoSource("uri")), ["info missing-option"]));
  });

  describe("connector-specific behavior", () => {
    it("notes a BigQuery read without sourceType", () =>
      expectDiagnostics(markMissingOption(read("bigquery", '{"connectionName": c, "table": t}')), [
        "info missing-option",
      ]));
  });

  describe("a quick fix on a shared dict", () => {
    it("adds a missing key to the dict only if every call lacks it", async () => {
      const head = 'o = {"useConnectionProperties": "true", "connectionName": "c"}\n';
      const read = (options: string) => `${READ}("mysql", ${options})\n`;
      const [all] = await appliedFixes(head + read("o").repeat(2));
      assert.equal(all?.result, head.replace("}", ', "dbtable": "orders"}') + read("o").repeat(2));
      const other = read('{**o, "dbtable": "t"}');
      const [one] = await appliedFixes(head + read("o") + other);
      assert.equal(one?.result, head + read('{**o, "dbtable": "orders"}') + other);
    });
  });

  describe("nothing is reported for", () => {
    const scripts = {
      "a login in the URL": read(
        "sqlserver",
        '{"url": "jdbc:sqlserver://h;integratedSecurity=true", "dbtable": t}',
      ),
    };
    for (const [name, text] of Object.entries(scripts)) it(name, () => expectDiagnostics(text));
  });
});
