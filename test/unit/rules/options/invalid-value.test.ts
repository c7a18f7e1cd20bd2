import { read, scan } from "../../support/calls";
import { snowflakeSink } from "../../support/fixtures/connector-facts";
import { s3 } from "../../support/fixtures/fixes";
import { batches, PATHS, stream } from "../../support/fixtures/option-cases";
import { JDBC, spark } from "../../support/fixtures/option-groups";
import { expectDiagnostics, expectFix, itChecks } from "../../support/service";

const SESSION = "from awsglue.context import GlueContext\nspark = gc.spark_session\n";

describe("invalid-value:", () => {
  describe("values:", () => {
    itChecks([
      ["both ends of a range", scan('"dynamodb.throughput.read.percent": 1.5, "dynamodb.splits": "1"')],
      ["above a range", scan('"dynamodb.throughput.read.percent": «"1.51"»'), "error invalid-value"],
      ["below a range", scan('"dynamodb.splits": «-3»'), "error invalid-value"],
      [
        "outside a list",
        read("s3", `{${PATHS}, "groupFiles": «"always"»}`, 'format="json"'),
        "warning invalid-value",
      ],
      [
        "a listed value in other case",
        stream(
          "kinesis",
          '{"streamARN": a, "classification": "json", "inferSchema": "true", "startingPosition": "TRIM_HORIZON"}',
        ),
      ],
      [
        "an item of a list",
        'gc.purge_table(d, t, {"excludeStorageClasses": ["STANDARD", «"GLACEIR"»]})',
        "warning invalid-value",
      ],
      [
        "a nested value",
        read("custom.jdbc", '{"connectionName": c, "dataTypeMapping": {"INTEGER": «"STRNG"»}}'),
        "warning invalid-value",
      ],
      [
        "exclusions that are not JSON",
        read("s3", `{${PATHS}, "exclusions": «"**.tmp"»}`, 'format="json"'),
        "warning invalid-value",
      ],
      ["exclusions with escapes", read("s3", `{${PATHS}, "exclusions": "[\\"**.tmp\\"]"}`, 'format="json"')],
      [
        "exclusions through json.dumps",
        read("s3", `{${PATHS}, "exclusions": json.dumps(["a"])}`, 'format="json"'),
      ],
      ["a window with no unit", batches('"windowSize": «"60"»'), "error invalid-value"],
      [
        "unknown, empty and placeholder values",
        scan('"dynamodb.splits": n, "dynamodb.throughput.read.percent": "${share}", "dynamodb.region": ""'),
      ],
    ]);
  });

  describe("a stream sample's window", () => {
    const CASES: [name: string, entries: string][] = [
      ["is shorter than the default polling time", '"windowSize": "9 seconds"'],
      ["equals the default polling time", '"windowSize": «"10 seconds"»'],
      ["is shorter than a given polling time", '"windowSize": "1 minute", "pollingTimeInMs": "60001"'],
      ["exceeds a given polling time", '"windowSize": «"2 Minutes"», "pollingTimeInMs": 60000'],
      ["has an unknown polling time", '"windowSize": "1 hour", "pollingTimeInMs": limit'],
      ["may get a polling time from a spread", '**more, "windowSize": "1 hour"'],
      ["has one of two polling times", '"windowSize": "1 minute", "pollingTimeInMs": 90000 if a else 80000'],
    ];
    for (const [name, entries] of CASES)
      it(name, async () => {
        await expectDiagnostics(
          `gc.getSampleStreamingDynamicFrame(f, {${entries}})\n`,
          entries.includes("«") ? ["error invalid-value"] : [],
        );
      });
  });

  describe("DataFrames:", () => {
    itChecks([
      [
        "a typo in a driver",
        spark(`${JDBC}.option("driver", «"org.postgres.Driver"»).load()`),
        "warning invalid-value",
      ],
    ]);
  });

  describe("JDBC options", () => {
    const sparkRead = (options: string) =>
      `${SESSION}spark.read.format("jdbc").options(${options}, dbtable="t").load()`;
    it("take a Secrets Manager URL", async () => {
      await expectDiagnostics(sparkRead('url="jdbc-secretsmanager:postgresql://h:5432/d"'));
      await expectDiagnostics(sparkRead('url=f"jdbc-secretsmanager:mysql://{host}/d"'));
      await expectDiagnostics(
        read("mysql", '{"url": "jdbc-secretsmanager:mysql://h/d", "user": s, "dbtable": t}'),
      );
    });
    it("take a secret's ID as the URL of the Secrets Manager driver only", async () => {
      const driver = "com.amazonaws.secretsmanager.sql.AWSSecretsManagerPostgreSQLDriver";
      await expectDiagnostics(sparkRead(`url="prod/shop", driver="${driver}"`));
      await expectDiagnostics(sparkRead('url=«"prod/shop"»'), ["warning invalid-value"]);
    });
  });

  describe("Snowflake", () => {
    it("takes every spelling of a flag", async () => {
      for (const value of ["on", "yes", "true", "1", "enabled", "off", "no", "false", "0", "disabled"])
        await expectDiagnostics(snowflakeSink(`"trim_space": "${value}", "autopushdown": "${value}"`));
      await expectDiagnostics(snowflakeSink('"trim_space": «"always"»'), ["warning invalid-value"]);
    });
  });

  describe("connector-specific behavior", () => {
    it("stages Vertica data under s3a", () => {
      const source = (url: string) =>
        read("vertica", `{"connectionName": c, "db": d, "table": t, "staging_fs_url": "${url}"}`);
      return expectFix(source("s3://b/tmp/"), source("s3a://b/tmp/"), "unsafe");
    });
  });

  describe("a fix", () => {
    it("corrects a value", () =>
      expectFix(
        s3('"paths": p, "groupFiles": "inPartiton"'),
        s3('"paths": p, "groupFiles": "inPartition"'),
        "unsafe",
      ));
    it("turns a percentage into a share", async () => {
      const percent = (value: string) => scan(`"dynamodb.throughput.read.percent": ${value}`);
      await expectFix(percent("80"), percent("0.8"), "safe");
      await expectFix(percent('"57"'), percent('"0.57"'), "safe");
      await expectFix(percent('"80%"'), percent('"0.8"'), "safe");
      await expectFix(percent("500"), percent("1.5"), "unsafe");
    });
    it("writes exclusions as JSON", async () => {
      const excluding = (value: string) => s3(`"paths": p, "exclusions": ${value}`);
      await expectFix(excluding('["**.tmp", "a/*"]'), excluding(`'["**.tmp", "a/*"]'`), "unsafe");
      await expectFix(excluding('"**.{tmp,bak}"'), excluding(`'["**.{tmp,bak}"]'`), "unsafe");
      await expectFix(excluding(`"['a']"`), excluding(`'["a"]'`), "unsafe");
    });
    it("adds a unit, unsafely", () =>
      expectFix(
        'gc.forEachBatch(f, g, {**o, "windowSize": 60})',
        'gc.forEachBatch(f, g, {**o, "windowSize": "60 seconds"})',
        "unsafe",
      ));
  });
});
