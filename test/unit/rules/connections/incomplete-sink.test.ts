import * as scalaSupport from "../../support/scala";
import { parquetSink } from "../../support/fixtures/connector-facts";
import { expectDiagnostics as expectScalaDiagnostics } from "../../support/scala";
import { expectDiagnostics, expectFix } from "../../support/service";

describe("incomplete-sink:", () => {
  describe("the Parquet writer", () => {
    const enabled = parquetSink('"parquet", useGlueParquetWriter=True');
    it("is enabled by the fix for a catalog update", async () => {
      await expectFix(parquetSink('"parquet"'), enabled, "unsafe");
      await expectFix(parquetSink('"parquet", useGlueParquetWriter=False'), enabled, "unsafe");
    });
    it("is enabled by that fix in Scala", async () => {
      const fixed = await scalaSupport.fixed(
        'val s = glueContext.getSink("s3", JsonOptions(Map("path" -> p, "enableUpdateCatalog" -> true))).withFormat("parquet")\ns.setCatalogInfo(d, t)\ns.writeDynamicFrame(f)\n',
      );
      await scalaSupport.expectDiagnostics(fixed);
    });
  });

  describe("a sink", () => {
    const sink = (head: string, ...steps: string[]) =>
      [`s = gc.${head}`, ...steps.map((step) => `s.${step}`), "s.writeFrame(f)"].join("\n");
    const UPDATING = 'getSink("s3", path=p, enableUpdateCatalog=True)';
    const TABLE = "setCatalogInfo(d, t)";
    const INCOMPLETE = ["warning incomplete-sink"];

    it("needs setFormat", async () => {
      await expectDiagnostics(sink('«getSink»("s3", path=p)'), INCOMPLETE);
      await expectDiagnostics(sink('getSink("s3", format=«"csv"», path=p)'), INCOMPLETE);
      await expectDiagnostics(sink('getSink("s3", format="parquet", path=p)'));
      await expectDiagnostics(`${sink('getSink("s3", path=p)')}\nprepare(s)`);
      await expectDiagnostics(sink('getSink("dynamodb", **o)'));
    });
    it("needs its settings before it writes", async () => {
      await expectDiagnostics(`${sink('«getSink»("s3", path=p)')}\ns.setFormat("csv")`, INCOMPLETE);
      await expectDiagnostics(`${sink('getSink("s3", path=p)', 'setFormat("json")')}\ns.setFormat("csv")`);
      const head = UPDATING.replace("enableUpdateCatalog", "«enableUpdateCatalog»");
      await expectDiagnostics(`${sink(head, 'setFormat("json")')}\ns.${TABLE}`, INCOMPLETE);
    });
    it("needs a table to update the catalog", () =>
      expectDiagnostics(
        sink(UPDATING.replace("enableUpdateCatalog", "«enableUpdateCatalog»"), 'setFormat("json")'),
        INCOMPLETE,
      ));
    it("needs a format that can update it", async () => {
      await expectDiagnostics(sink(UPDATING, TABLE, 'setFormat(«"orc"»)'), INCOMPLETE);
      for (const format of ['"glueparquet"', '"parquet", useGlueParquetWriter=True', "chosen"]) {
        await expectDiagnostics(sink(UPDATING, TABLE, `setFormat(${format})`));
      }
    });
  });

  describe("nothing is reported in Scala for", () => {
    const silent: Record<string, string> = {
      "a lazy sink":
        'lazy val sink = glueContext.getSink("s3", JsonOptions(Map("path" -> p)))\nsink.setFormat("json", JsonOptions.empty)\nsink.writeDynamicFrame(f)',
    };
    for (const [name, text] of Object.entries(silent)) it(name, () => expectScalaDiagnostics(text));
  });
});
