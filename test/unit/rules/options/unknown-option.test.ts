import assert from "node:assert/strict";
import { CONNECTED, read, scan, write } from "../../support/calls";
import { lzo } from "../../support/fixtures/connector-facts";
import { ENTITY } from "../../support/fixtures/library-facts";
import { batches, KAFKA, stream } from "../../support/fixtures/option-cases";
import { catalog, csv, JDBC, PATHS, spark, writeAs } from "../../support/fixtures/option-groups";
import { expectDiagnostics, expectFix, fixAll, itChecks } from "../../support/service";

describe("unknown-option:", () => {
  describe("keys:", () => {
    itChecks([
      ["a typo", scan('«"dynamodb.spilts"»: 4'), "warning unknown-option"],
      ["a missing prefix", scan('«"splits"»: 4'), "warning unknown-option"],
      [
        "a misspelled required key is not also missing",
        read("dynamodb", '{«"dynamodb.tableName"»: "t"}'),
        "warning unknown-option",
      ],
      [
        "snake case",
        write("s3", '{"path": p, «"partition_keys"»: ["a"]}', 'format="parquet"'),
        "warning unknown-option",
      ],
      [
        "a well-known wrong name",
        read("mysql", '{"url": u, "dbtable": t, «"username"»: n, "password": p}'),
        "warning unknown-option",
      ],
      ["letter case alone", read("dynamodb", '{«"dynamodb.input.tablename"»: "t"}'), "info unknown-option"],
      [
        "letter case where Python reads the key",
        batches('«"windowsize"»: "9 seconds"'),
        "error unknown-option",
      ],
      ["a spelling that AWS uses", read("custom.jdbc", '{"connectionName": "c", "dbtable": "t"}')],
      [
        "an unfamiliar key in a closed option group",
        scan('«"dynamodb.brandNewThing"»: 1'),
        "hint unknown-option",
      ],
      [
        "a driver's key",
        read("postgresql", `{${CONNECTED}, "dbtable": t, "sslmode": "require", "ApplicationName": a}`),
      ],
      ["a pass-through prefix", stream("kafka", `{${KAFKA}, "topicName": t, "kafka.sasl.mechanism": m}`)],
    ]);
  });

  describe("SaaS connectors", () => {
    for (const [key, value] of Object.entries({
      selectedFields: '["Id"]',
      partitionField: '"Id"',
      lowerBound: '"1"',
      upperBound: '"9"',
      numPartitions: "2",
      importDeletedRecords: '"true"',
      transferMode: '"ASYNC"',
    }))
      it(`report the undocumented spelling ${key}`, async () => {
        await expectDiagnostics(read("salesforce", `{${ENTITY}, «"${key}"»: ${value}}`), [
          "info unknown-option",
        ]);
      });

    it("report writeOperation, and never rename it in bulk", async () => {
      const update = (operation: string, ids: string) =>
        write("salesforce", `{${ENTITY}, ${operation}: "UPDATE", ${ids}: "Id"}`);
      const [found] = await expectDiagnostics(update('«"writeOperation"»', '«"idFieldNames"»'), [
        "info unknown-option",
        "info unknown-option",
      ]);
      assert.match(found?.message ?? "", /as "WRITE_OPERATION"\. Glue may ignore/);
      const text = update('"writeOperation"', '"idFieldNames"');
      await expectFix(text, update('"WRITE_OPERATION"', '"idFieldNames"'), "unsafe");
      assert.equal(await fixAll(text), text);
    });
  });

  describe("formats:", () => {
    itChecks([
      [
        "Spark's names",
        csv('«"header"»: True, «"sep"»: ";"'),
        "warning unknown-option",
        "warning unknown-option",
      ],
      ["both spellings of multiline, and quoting off", csv('"multiline": True, "quoteChar": -1')],
      [
        "unbox",
        'gc.create_dynamic_frame.from_catalog(d, t).unbox("a", "csv", «seperator»="|")',
        "warning unknown-option",
      ],
      [
        "a sink that was passed in",
        'import awsglue\ndef go(sink):\n    sink.setFormat("csv", «seperator»="|")',
        "warning unknown-option",
      ],
      [
        "Spark's keys on a Parquet read",
        read("s3", `{${PATHS}, "basePath": b, "int96RebaseMode": m}`, 'format="parquet"'),
      ],
      ["Spark's keys when the format is unknown", read("s3", `{${PATHS}, "basePath": b}`, "format=f")],
    ]);
  });

  describe("catalog tables:", () => {
    itChecks([
      [
        "any store's keys",
        catalog(
          '{"dynamodb.sts.roleArn": r, "groupFiles": "inPartition", "header": True, "somethingNew": 1}',
        ),
      ],
      [
        "Hudi",
        'gc.write_data_frame.from_catalog(f, d, t, additional_options={«"hoodie.tabel.name"»: t, "hoodie.other": 1})',
        "warning unknown-option",
      ],
      [
        "SaaS",
        read("salesforce", '{"connectionName": c, "API_VERSION": v, «"ENTITY_NAM"»: "Account"}'),
        "warning unknown-option",
      ],
    ]);
  });

  describe("DataFrames:", () => {
    itChecks([
      ["a typo", spark(`${JDBC}.option(«"fetchsze"», 100).load()`), "warning unknown-option"],
      [
        "any letter case, and a driver's keys",
        spark(`${JDBC}.option("FetchSize", 100).option("ssl", True).load()`),
      ],
      [
        "options() in its forms",
        spark(
          `o = {«"numPartitons"»: 2}\ndf.write.format("jdbc").options(**o).options(url=u, dbtable=t).mode("append").save()`,
        ),
        "warning unknown-option",
      ],
      [
        "the DynamicFrame's throughput key",
        spark(
          'spark.read.format("dynamodb").option("dynamodb.input.tableName", t).option(«"dynamodb.throughput.read.percent"», 1).load()',
        ),
        "warning unknown-option",
      ],
      [
        "a stream writer",
        spark('df.writeStream.format("hudi").option(«"hoodie.table.nme"», t).trigger(once=True).start(p)'),
        "warning unknown-option",
      ],
    ]);
  });

  describe("a fix across option groups", () => {
    it("renames Spark's key by direction", async () => {
      await expectFix(csv('"header": True'), csv('"withHeader": True'), "unsafe");
      await expectFix(writeAs("csv", '"header": True'), writeAs("csv", '"writeHeader": True'), "unsafe");
    });
  });

  describe("LZO input", () => {
    it("is still checked for typos", () =>
      expectDiagnostics(lzo(', «"recruse"»: True'), ["warning unknown-option"]));
  });

  describe("JDBC options", () => {
    const anyVendor = (options: string) =>
      `link = gc.extract_jdbc_conf("shop")\ngc.create_dynamic_frame.from_options(link["vendor"], ${options})`;

    it("are checked for typos when the vendor is unknown", async () => {
      await expectDiagnostics(anyVendor('{"url": link["url"], «"dbtabel"»: "t"}'), [
        "warning unknown-option",
      ]);
      await expectDiagnostics(anyVendor('{"dbtable": "t", «"pasword"»: p}'), ["warning unknown-option"]);
    });
    it("may hold other connectors' keys when the vendor is unknown", () =>
      expectDiagnostics(
        anyVendor('{"url": u, "uri": u, "table": "t", "username": n, "sslmode": "require"}'),
      ));
  });

  describe("connector-specific behavior", () => {
    it("passes any setting to a Kafka sink, but not to a source", async () => {
      const options = (key: string) =>
        `{"connectionName": c, "topicName": t, "classification": "json", ${key}: 1}`;
      await expectDiagnostics(write("kafka", options('"metadata.max.age.ms"')));
      await expectDiagnostics(write("kafka", options('«"linger.sm"»')), ["warning unknown-option"]);
      await expectDiagnostics(read("kafka", options('«"metadata.max.age.ms"»')), ["hint unknown-option"]);
    });
  });

  describe("a fix", () => {
    it("corrects a key", () => expectFix(scan("'splits': 2"), scan("'dynamodb.splits': 2"), "safe"));
    it("turns a keyword into a spread when the key has dots", () =>
      expectFix(
        'gc.getSource("dynamodb", tableName = t)',
        'gc.getSource("dynamodb", **{"dynamodb.input.tableName": t})',
        "safe",
      ));
    it("removes a typo whose key is there already", () =>
      expectFix(scan('"dynamodb.splits": 2, "splits": 3'), scan('"dynamodb.splits": 2'), "unsafe"));
  });
});
