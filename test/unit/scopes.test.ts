import assert from "node:assert/strict";
import { CONNECTED, read, TABLE, write } from "./support/calls";
import { accept, expectFindings, expectFix, hover, labels, unmarked } from "./support/service";

const PATHS = '"paths": [p]';
const csv = (options: string) => read("s3", `{${PATHS}}`, `format="csv", format_options={${options}}`);
const out = (format: string, options: string) =>
  write("s3", '{"path": p}', `format="${format}", format_options={${options}}`);
const dropped = (call: string) => call.replace("format_options", "«format_options»");
const catalog = (options: string) =>
  `gc.create_dynamic_frame.from_catalog(database=d, table_name=t, additional_options=${options})\n`;
const spark = (chain: string) => `import awsglue\n${chain}\n`;
const JDBC = 'spark.read.format("jdbc").option("url", u).option("dbtable", t)';

const CASES: Record<string, [name: string, marked: string, ...expected: string[]][]> = {
  formats: [
    ["a slip", read("s3", `{${PATHS}}`, 'format=«"parqet"»'), "error unknown-format"],
    ["an unheard format", read("s3", `{${PATHS}}`, 'format=«"fixedwidth"»'), "hint unknown-format"],
    [
      "a context in the format's position",
      'gc.getSource("s3", «"read_orders"», paths=[p])',
      "warning unknown-format",
    ],
    [
      "writing a read-only format",
      write("s3", '{"path": p}', 'format=«"ion"»'),
      "warning unsupported-direction",
    ],
    [
      "Spark's names",
      csv('«"header"»: True, «"sep"»: ";"'),
      "warning unknown-option",
      "warning unknown-option",
    ],
    [
      "a header option of the other direction",
      out("csv", '«"withHeader"»: True'),
      "info wrong-direction-option",
    ],
    [
      "another format's option",
      read("s3", `{${PATHS}}`, 'format="json", format_options={«"separator"»: ";"}'),
      "warning misplaced-option",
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
  ],
  "what the library drops or refuses": [
    ["Parquet format options", dropped(out("parquet", '"compression": "gzip"')), "info ignored-argument"],
    ["Parquet's default codec", out("parquet", '"compression": "snappy"')],
    ["options for glueparquet", out("glueparquet", '"compression": "gzip"')],
    ["a mode is one finding", out("parquet", '«"mode"»: "overwrite"'), "warning unsupported-option"],
    [
      "format options with no format",
      dropped(read("s3", `{${PATHS}}`, 'format_options={"withHeader": True}')),
      "warning ignored-argument",
    ],
    [
      "Parquet over a database",
      write("mysql", `{${CONNECTED}, "dbtable": t}`, 'format=«"parquet"»'),
      "warning ignored-argument",
    ],
    [
      "a predicate on DynamoDB",
      read("dynamodb", `{${TABLE}}`, '«push_down_predicate»="a=1"'),
      "warning ignored-argument",
    ],
    [
      "a predicate from an argument",
      read("dynamodb", `{${TABLE}}`, '«push_down_predicate»=args["p"]'),
      "warning ignored-argument",
    ],
    ["LZO with no format", read("s3", `{${PATHS}, "compressionType": «"lzo"»}`), "error rejected-options"],
    [
      "a parameter as a key",
      read("custom.spark", '{"connectionName": c, «"format"»: "x"}'),
      "error rejected-options",
    ],
    ["a set", read("s3", '{"paths": «{"s3://b/"}»}', 'format="json"'), "error rejected-options"],
    ["a tuple", read("s3", '{"paths": ("s3://b/",)}', 'format="json"')],
    ["JSON for a dict", catalog(`«'{"boundedFiles": "5"}'»`), "error rejected-options"],
    ["None for a dict", read("dynamodb", "«None»"), "error rejected-options"],
    [
      "None for options that are dropped anyway",
      write("s3", '{"path": p}', 'format="parquet", format_options=None'),
    ],
    [
      "a dict for a call that takes keywords",
      `gc.getSource("dynamodb", «connection_options»={${TABLE}})`,
      "warning misplaced-option",
    ],
  ],
  "catalog tables": [
    [
      "any store's keys",
      catalog('{"dynamodb.sts.roleArn": r, "groupFiles": "inPartition", "header": True, "somethingNew": 1}'),
    ],
    ["a value", catalog('{"jobBookmarkKeys": «"id"»}'), "warning wrong-value-type"],
    ["a parameter among the options", catalog('{«"pushDownPredicate"»: "a=1"}'), "warning misplaced-option"],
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
  ],
  DataFrames: [
    ["a slip", spark(`${JDBC}.option(«"fetchsze"», 100).load()`), "warning unknown-option"],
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
      "a Glue-only key",
      spark(`${JDBC}.option(«"jobBookmarkKeys"», "id").load()`),
      "warning unsupported-option",
    ],
    [
      "a slip in a driver",
      spark(`${JDBC}.option("driver", «"org.postgres.Driver"»).load()`),
      "warning invalid-value",
    ],
    [
      "a slip in a connector",
      spark('spark.read.format(«"net.snowflake.spark.snowflak"»).load()'),
      "error unknown-connection-type",
    ],
    [
      "a missing table",
      spark('spark.«read».format("jdbc").option("url", u).load()'),
      "warning missing-option",
    ],
    [
      "a reader built in steps",
      spark(
        'r = spark.read.format("jdbc").option("url", u)\nif a:\n    r = r.option("query", q)\nelse:\n    r = r.option("dbtable", t)\nr.load()',
      ),
    ],
    ["a reader that is handed on", spark('finish(spark.read.format("jdbc").option("url", u))')],
    [
      "the DynamicFrame's throughput key",
      spark(
        'spark.read.format("dynamodb").option("dynamodb.input.tableName", t).option(«"dynamodb.throughput.read.percent"», 1).load()',
      ),
      "warning unknown-option",
    ],
    ["another library named dynamodb", spark('spark.read.option("tableName", t).format("dynamodb").load()')],
    [
      "a stream writer",
      spark('df.writeStream.format("hudi").option(«"hoodie.table.nme"», t).trigger(once=True).start(p)'),
      "warning unknown-option",
    ],
    [
      "plain Spark files",
      spark(
        'spark.read.format("csv").option("withHeader", 1).option("connectionName", c).load(p)\ndf.write.option("heder", 1).csv(p)',
      ),
    ],
  ],
};

for (const [group, cases] of Object.entries(CASES)) {
  describe(`findings on ${group}`, () => {
    for (const [name, marked, ...expected] of cases) it(name, () => expectFindings(marked, expected));
  });
}

describe("a fix across scopes", () => {
  it("moves a format option, making its dict", () =>
    expectFix(
      read("s3", `{${PATHS}, "withHeader": True}`, 'format="csv"'),
      csv('"withHeader": True'),
      "unsafe",
    ));
  it("moves and renames a connection option", () =>
    expectFix(
      csv('"compression": "gzip"'),
      read("s3", `{${PATHS}, "compressionType": "gzip"}`, 'format="csv", format_options={}'),
      "unsafe",
    ));
  it("renames Spark's key by direction", async () => {
    await expectFix(csv('"header": True'), csv('"withHeader": True'), "unsafe");
    await expectFix(out("csv", '"header": True'), out("csv", '"writeHeader": True'), "unsafe");
  });
  it("lifts a parameter out", () =>
    expectFix(read("s3", `{"format": "json", ${PATHS}}`), read("s3", `{${PATHS}}`, 'format="json"'), "safe"));
  it("spreads a dict", () =>
    expectFix('gc.getSource("dynamodb", connection_options=o)', 'gc.getSource("dynamodb", **o)', "unsafe"));
  it("turns a set into a list", () =>
    expectFix('gc.getSource("s3", paths={a, b})', 'gc.getSource("s3", paths=[a, b])', "safe"));
  it("adds and removes a step of a chain", async () => {
    const chain = (...steps: string[]) =>
      spark(["spark.read", '.format("jdbc")', ...steps, ".load()"].join(" \\\n    "));
    const [url, table] = ['.option("url", u)', '.option("dbtable", "public.orders")'];
    await expectFix(chain(url), chain(url, table), "unsafe");
    await expectFix(chain(url, '.option("connectionName", c)', table), chain(url, table), "unsafe");
  });
});

describe("completion and hover reach", () => {
  it("formats and their options by direction", async () => {
    assert.ok((await labels(read("s3", "o", 'format="▮"'))).includes("ion"));
    assert.ok(!(await labels(write("s3", "o", 'format="▮"'))).includes("ion"));
    const offered = await labels(out("csv", '"▮"'));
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
  const mongo = (entries: string) => read("mongodb", `{**login, ${entries}}`);
  const OLD = mongo('«"uri"»: u');

  it("lets everything pass while it is unknown", () => expectFindings(unmarked(OLD)));
  it("comes from the flag, then a comment, then the settings", async () => {
    await expectFindings(OLD, ["warning unsupported-in-version"], { glueVersion: "4.0" });
    await expectFindings(`# glue-lens: glue-version=3.0\n${unmarked(OLD)}`, [], { glueVersion: "4.0" });
    await expectFindings(`# glue-lens: glue-version=3.0\n${OLD}`, ["warning unsupported-in-version"], {
      forcedGlueVersion: "5.0",
    });
  });
  it("applies to types, once, and to values", async () => {
    await expectFindings('gc.getSource(«"snowflake"», sfRole=r, **o)', ["warning unsupported-in-version"], {
      glueVersion: "3.0",
    });
    await expectFindings(
      mongo('"partitioner": «"MongoSamplePartitioner"»'),
      ["warning unsupported-in-version"],
      { glueVersion: "4.0" },
    );
    await expectFindings(csv('"optimizePerformance": «True»'), ["info unsupported-in-version"], {
      glueVersion: "5.0",
    });
  });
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
