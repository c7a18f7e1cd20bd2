import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { check, expectDiagnostics, source } from "../../support/scala";

describe("nothing is reported in Scala for", () => {
  const silent: Record<string, string> = {
    "another library's getSource": 'event.getSource("a", "b"); JsonOptions("")',
  };
  for (const [name, text] of Object.entries(silent)) it(name, () => expectDiagnostics(text));
});

describe("Scala's library", () => {
  it("checks formats wherever they are set", async () => {
    const typo = '"""{«"withHeaders"»: true}"""';
    const files = 'glueContext.getSource("s3", JsonOptions(Map("paths" -> Seq(p))))';
    await expectDiagnostics(
      `${files}.withFormat("csv", JsonOptions(${typo})).getDynamicFrame()`,
      "unknown-option",
    );
    await expectDiagnostics(`${files}.setFormat("csv", ${typo})`, "unknown-option");
    await expectDiagnostics(
      `glueContext.getCatalogSource("d", "t").getDynamicFrame().unbox("a", "csv", ${typo})`,
      "unknown-option",
    );
  });

  it("checks positional-only calls", async () => {
    await expectDiagnostics(
      'glueContext.purgeS3Path(p, JsonOptions(Map(«"retentionPeriods"» -> 1)))',
      "unknown-option",
    );
    await expectDiagnostics(
      'glueContext.forEachBatch(f, (d: DataFrame, n: Long) => {}, JsonOptions(Map("windowSize" -> «"60"», "checkpointLocation" -> c)))',
      "invalid-value",
    );
    await expectDiagnostics(
      'import glue.spark.dynamodb.DynamoDBExport\nDynamoDBExport.fullExport(spark, Map«(»"dynamodb.tableArn" -> a))',
      "missing-option",
    );
  });

  it("knows frames, members and imports", async () => {
    const read = 'glueContext.getCatalogSource("d", "t")';
    await expectDiagnostics(
      `glueContext.getCatalogSink("d", "t").writeDynamicFrame(«${read}.getDataFrame»)`,
      "wrong-frame-type",
    );
    await expectDiagnostics(`${read}.«getDynamicframe»()`, "unknown-member");
    await expectDiagnostics(
      `import com.amazonaws.services.glue.GlueContext\n${source("s3", "o").replace("JsonOptions", "«$&»")}`,
      "missing-import",
    );
  });

  it("finds the example's five mistakes", async () => {
    const found = await check(
      readFileSync(path.join(__dirname, "../../../../examples/JobWithMistakes.scala"), "utf8"),
    );
    assert.deepEqual(
      found.map(({ rule }) => rule),
      ["unknown-keyword", "unknown-option", "invalid-json", "invalid-value", "unknown-option"],
    );
  });
});
