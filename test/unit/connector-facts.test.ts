/** Pins facts about connectors and formats to what AWS's guide, its library and the vendors' code say. */
import assert from "node:assert/strict";
import * as scala from "./support/scala";
import { findConnector } from "../../server/src/catalog/connectors";
import { optionsOf } from "../../server/src/catalog/lookup";
import { CONNECTED, lacking, read, write } from "./support/calls";
import { check, expectFindings, expectFix, hover, labels } from "./support/service";

const PATHS = '"paths": ["s3://b/in/"]';
const SESSION = "from awsglue.context import GlueContext\nspark = gc.spark_session\n";

const messages = async (text: string) => (await check(text)).map(({ message }) => message).join("\n");

describe("LZO input", () => {
  const lzo = (entries: string, rest = "") =>
    read("s3", `{${PATHS}, "compressionType": "lzo"${entries}}`, `format="csv"${rest}`);

  it("takes Spark's options among the connection options", () =>
    expectFindings(lzo(', "header": "true", "sep": "|", "multiLine": "true"')));
  it("may be what an unknown codec names", () =>
    expectFindings(read("s3", `{${PATHS}, "compressionType": codec, "sep": "|"}`, 'format="csv"')));
  it("differs from other codecs", () =>
    expectFindings(read("s3", `{${PATHS}, "compressionType": "gzip", «"sep"»: "|"}`, 'format="csv"'), [
      "warning misplaced-option",
    ]));
  it("is still checked for typos", () =>
    expectFindings(lzo(', «"recruse"»: True'), ["warning unknown-option"]));
  it("gets its format from getSource", () =>
    expectFindings('gc.getSource("s3", format="csv", paths=p, compressionType="lzo").getFrame()'));
  it("loses its format options, whatever they are called", () =>
    expectFindings(lzo("", ', «format_options»={"header": True}'), ["info ignored-argument"]));
});

describe("file grouping", () => {
  for (const format of ["avro", "parquet", "orc"]) {
    it(`is neither offered nor accepted for ${format}`, async () => {
      await expectFindings(read("s3", `{${PATHS}, «"groupSize"»: "134217728"}`, `format="${format}"`), [
        "info unsupported-option",
      ]);
      assert.ok(!(await labels(read("s3", '{"▮"}', `format="${format}"`))).includes("groupFiles"));
    });
  }
  it("is accepted for JSON and for an unknown format", async () => {
    for (const format of ['"json"', "chosen"])
      await expectFindings(read("s3", `{${PATHS}, "groupFiles": "inPartition"}`, `format=${format}`));
  });
  it("is accepted in a helper that also reads JSON", () =>
    expectFindings(
      `def load(kind):\n    ${read("s3", `{${PATHS}, "groupFiles": "inPartition"}`, "format=kind")}load("json")\nload("parquet")\n`,
    ));
});

describe("JDBC options", () => {
  const anyVendor = (options: string) =>
    `link = gc.extract_jdbc_conf("shop")\ngc.create_dynamic_frame.from_options(link["vendor"], ${options})`;
  const sparkRead = (options: string) =>
    `${SESSION}spark.read.format("jdbc").options(${options}, dbtable="t").load()`;

  it("are checked for typos when the vendor is unknown", async () => {
    await expectFindings(anyVendor('{"url": link["url"], «"dbtabel"»: "t"}'), ["warning unknown-option"]);
    await expectFindings(anyVendor('{"dbtable": "t", «"pasword"»: p}'), ["warning unknown-option"]);
  });
  it("may hold other connectors' keys when the vendor is unknown", () =>
    expectFindings(anyVendor('{"url": u, "uri": u, "table": "t", "username": n, "sslmode": "require"}')));
  it("take a Secrets Manager URL", async () => {
    await expectFindings(sparkRead('url="jdbc-secretsmanager:postgresql://h:5432/d"'));
    await expectFindings(sparkRead('url=f"jdbc-secretsmanager:mysql://{host}/d"'));
    await expectFindings(
      read("mysql", '{"url": "jdbc-secretsmanager:mysql://h/d", "user": s, "dbtable": t}'),
    );
  });
  it("take a secret's ID as the URL of the Secrets Manager driver only", async () => {
    const driver = "com.amazonaws.secretsmanager.sql.AWSSecretsManagerPostgreSQLDriver";
    await expectFindings(sparkRead(`url="prod/shop", driver="${driver}"`));
    await expectFindings(sparkRead('url=«"prod/shop"»'), ["warning invalid-value"]);
  });
  it("join SQL statements with semicolons", () => {
    const load = (value: string) =>
      write("redshift", `{${CONNECTED}, "dbtable": t, "redshiftTmpDir": d, "postactions": ${value}}`);
    return expectFix(
      load('["DELETE FROM a;", "DROP TABLE b"]'),
      load('"DELETE FROM a; DROP TABLE b"'),
      "unsafe",
    );
  });
});

describe("Snowflake", () => {
  const sink = (entry: string) => write("snowflake", `{"connectionName": c, "dbtable": t, ${entry}}`);

  it("takes every spelling of a flag", async () => {
    for (const value of ["on", "yes", "true", "1", "enabled", "off", "no", "false", "0", "disabled"])
      await expectFindings(sink(`"trim_space": "${value}", "autopushdown": "${value}"`));
    await expectFindings(sink('"trim_space": «"always"»'), ["warning invalid-value"]);
  });
  it("has no pushdown from Glue 5.0", async () => {
    const offered = (version: string) => labels(`# glue-lens: glue-version=${version}\n${sink('"▮"')}`);
    assert.ok((await offered("4.0")).includes("autopushdown"));
    assert.ok(!(await offered("5.0")).includes("autopushdown"));
    await expectFindings(`# glue-lens: glue-version=5.0\n${sink('«"autopushdown"»: "on"')}`, [
      "info unsupported-in-version",
    ]);
  });
});

describe("MongoDB", () => {
  const source = (uri: string, more = "") =>
    read("mongodb", `{"connection.uri": ${uri}, "username": u, "password": p${more}}`);

  it("takes the database and the collection from the URI", async () => {
    await expectFindings(source('"mongodb://host/shop.orders"'));
    await expectFindings(source('f"mongodb+srv://{host}/shop.orders?tls=true"'));
    await expectFindings(source('"mongodb://db.example.com/shop"', ', "collection": "orders"'));
  });
  it("requires what the URI lacks", async () => {
    for (const uri of ['"mongodb://db.example.com:27017"', '"mongodb://h/shop?appName=a.b"'])
      await expectFindings(lacking(source(uri)), ["warning missing-option"]);
  });
  it("allows for an unknown URI that holds them", () =>
    expectFindings(lacking(source("uri")), ["info missing-option"]));
  it("has a new default partitioner in Glue 6.0", async () =>
    assert.match(
      (await hover(source("uri", ', "parti▮tioner": x'))) ?? "",
      /AutoBucketPartitioner from Glue 6\.0/,
    ));
  for (const type of ["mongodb", "documentdb"]) {
    it(`reports the login keys of other connectors on ${type}`, () =>
      expectFindings(
        read(
          type,
          '{"connectionName": c, "database": d, "collection": t, «"secretId"»: s, «"useConnectionProperties"»: "true"}',
        ),
        ["info unsupported-option", "info unsupported-option"],
      ));
  }
});

describe("the Parquet writer", () => {
  const parquet = (options: string) =>
    write("s3", '{"path": p}', `format="parquet", format_options=${options}`);
  const sink = (format: string) =>
    `s = gc.getSink("s3", path=p, enableUpdateCatalog=True)\ns.setCatalogInfo(d, t)\ns.setFormat(${format})\ns.writeFrame(f)\n`;
  const enabled = sink('"parquet", useGlueParquetWriter=True');

  it("has options offered only where the library keeps them", async () => {
    assert.deepEqual(await labels(parquet('{"▮"}')), []);
    assert.ok((await labels(sink('"parquet", **{"▮"}'))).includes("useGlueParquetWriter"));
  });
  it("is selected through setFormat, not the legacy format", async () => {
    const text = await messages(parquet('{"useGlueParquetWriter": True}'));
    assert.match(text, /pass it to setFormat/);
    assert.doesNotMatch(text, /"glueparquet"/);
  });
  it("is enabled by the fix for a catalog update", async () => {
    await expectFix(sink('"parquet"'), enabled, "unsafe");
    await expectFix(sink('"parquet", useGlueParquetWriter=False'), enabled, "unsafe");
  });
  it("is enabled by that fix in Scala", async () => {
    const fixed = await scala.fixed(
      'val s = glueContext.getSink("s3", JsonOptions(Map("path" -> p, "enableUpdateCatalog" -> true))).withFormat("parquet")\ns.setCatalogInfo(d, t)\ns.writeDynamicFrame(f)\n',
    );
    await scala.expectFindings(fixed);
  });
  it("calls an unknown key unknown, and moves only a known one", async () => {
    const text = await messages(
      read("s3", `{${PATHS}}`, 'format="parquet", format_options={"mergeSchema": True, "turbo": True}'),
    );
    assert.match(text, /Put "mergeSchema" in connection_options\. "turbo" is an unknown option\.$/);
  });
});

describe("other connector facts", () => {
  it("passes any setting to a Kafka sink, but not to a source", async () => {
    const options = (key: string) =>
      `{"connectionName": c, "topicName": t, "classification": "json", ${key}: 1}`;
    await expectFindings(write("kafka", options('"metadata.max.age.ms"')));
    await expectFindings(write("kafka", options('«"linger.sm"»')), ["warning unknown-option"]);
    await expectFindings(read("kafka", options('«"metadata.max.age.ms"»')), ["hint unknown-option"]);
  });
  it("mentions the retention period when it advises a purge", async () =>
    assert.match(
      await messages(write("s3", '{"path": p, "mode": "overwrite"}', 'format="json"')),
      /retentionPeriod\W* set to 0.*168 hours/,
    ));
  it("offers bookmark keys for JDBC only", async () => {
    assert.ok((await labels(read("mysql", '{"▮"}'))).includes("jobBookmarkKeys"));
    assert.ok(!(await labels(read("s3", '{"▮"}'))).some((label) => label.startsWith("jobBookmark")));
    assert.match((await hover(read("mysql", '{"jobBook▮markKeys": k}'))) ?? "", /strictly increase/);
  });
  it("notes a BigQuery read without sourceType", () =>
    expectFindings(lacking(read("bigquery", '{"connectionName": c, "table": t}')), ["info missing-option"]));
  it("stages Vertica data under s3a", () => {
    const source = (url: string) =>
      read("vertica", `{"connectionName": c, "db": d, "table": t, "staging_fs_url": "${url}"}`);
    return expectFix(source("s3://b/tmp/"), source("s3a://b/tmp/"), "unsafe");
  });

  for (const [type, key, source] of [
    ["kinesis", "typeOfData", "add-job-streaming.html"],
    ["catalog", "catalog.name", "crawler_undo.py"],
    ["catalog", "catalog.region", "crawler_undo.py"],
    ["catalog", "catalog.database", "crawler_undo.py"],
    ["mongodb", "samplePoolSize", "MongoInputConfig.scala"],
    ["mongodb", "forceInsert", "MongoOutputConfig.scala"],
    ["mongodb", "localThreshold", "MongoSharedConfig.scala"],
  ] as const) {
    it(`cites ${source} for ${key}`, () => {
      const option = optionsOf(findConnector(type)?.optionGroups ?? [], undefined).find(
        (each) => each.key === key,
      );
      assert.equal(option?.source.split("/").at(-1), source);
    });
  }
});
