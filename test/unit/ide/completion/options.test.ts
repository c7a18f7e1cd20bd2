import assert from "node:assert/strict";
import { read, write } from "../../support/calls";
import { parquet, parquetSink } from "../../support/fixtures/connector-facts";
import { catalog, csv, JDBC, mongo, spark, writeAs } from "../../support/fixtures/option-groups";
import { accept, hover, labels } from "../../support/service";

describe("completion and hover reach", () => {
  it("formats and their options by direction", async () => {
    assert.ok((await labels(read("s3", "o", 'format="▮"'))).includes("ion"));
    assert.ok(!(await labels(write("s3", "o", 'format="▮"'))).includes("ion"));
    const offered = await labels(writeAs("csv", '"▮"'));
    assert.ok(
      offered.includes("writeHeader") && !offered.includes("withHeader") && !offered.includes("rowTag"),
    );
    assert.match((await hover(csv('"sepa▮rator": ";"'))) ?? "", /between fields/);
  });
  it("catalog options", async () => {
    assert.ok((await labels(catalog('{"▮"}'))).includes("catalogPartitionPredicate"));
  });
  it("a DataFrame chain that is still being typed", async () => {
    assert.ok((await labels(spark('spark.read.format("▮'))).includes("glue.spark.mongodb"));
    assert.equal(
      await accept(spark(`${JDBC}.option("fe▮")`), "fetchsize"),
      spark(`${JDBC}.option("fetchsize", "▮")`),
    );
    assert.equal(
      await accept(spark(`${JDBC}.option("▮", 5).load()`), "fetchsize"),
      spark(`${JDBC}.option("fetchsize▮", 5).load()`),
    );
    assert.ok((await labels(spark(`${JDBC}.option("driver", "▮")`))).includes("org.postgresql.Driver"));
  });
});

describe("the Glue version", () => {
  it("narrows completion and hover", async () => {
    const [old, recent] = [
      await labels(mongo('"▮"'), { glueVersion: "3.0" }),
      await labels(mongo('"▮"'), { glueVersion: "4.0" }),
    ];
    assert.deepEqual(
      [old, recent].map((keys) => [keys.includes("uri"), keys.includes("connection.uri")]),
      [
        [true, false],
        [false, true],
      ],
    );
    assert.ok(!(await labels('gc.getSource("▮")', { glueVersion: "3.0" })).includes("snowflake"));
    assert.doesNotMatch(
      (await hover(mongo('"parti▮tioner": p'), { glueVersion: "4.0" })) ?? "Mongo",
      /MongoSample/,
    );
  });
});

describe("the Parquet writer", () => {
  it("has options offered only where the library keeps them", async () => {
    assert.deepEqual(await labels(parquet('{"▮"}')), []);
    assert.ok((await labels(parquetSink('"parquet", **{"▮"}'))).includes("useGlueParquetWriter"));
  });
});

describe("connector-specific behavior", () => {
  it("offers bookmark keys for JDBC only", async () => {
    assert.ok((await labels(read("mysql", '{"▮"}'))).includes("jobBookmarkKeys"));
    assert.ok(!(await labels(read("s3", '{"▮"}'))).some((label) => label.startsWith("jobBookmark")));
    assert.match((await hover(read("mysql", '{"jobBook▮markKeys": k}'))) ?? "", /strictly increase/);
  });
});
