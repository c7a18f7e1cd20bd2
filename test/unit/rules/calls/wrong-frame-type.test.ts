import assert from "node:assert/strict";
import { HEAD } from "../../support/fixtures/call-shapes";
import { expectCallFix, HEAD as SCRIPT_HEAD, WITH_FRAME } from "../../support/fixtures/glue-script";
import { expectDiagnostics as expectScalaDiagnostics } from "../../support/scala";
import { expectDiagnostics, expectFix, itChecks } from "../../support/service";

const FRAME = "error wrong-frame-type";
const WRITE = (frame: string) => `gc.write_dynamic_frame.from_options(${frame}, "s3", {"path": p}, "json")`;

describe("wrong-frame-type:", () => {
  describe("call shapes:", () => {
    const CLEAN: Record<string, string> = {
      "a frame of the JVM": "DynamicFrame(jdf, gc).count()",
      "a frame whose type is tested":
        "def f(x):\n    if isinstance(x, DataFrame):\n        df.union(x)\n        return x.schema.fields\nf(dyf)",
      "a function made from a column": 'dyf.filter(make_test(col("a") > 1))',
      "a user-defined function": "from pyspark.sql.functions import udf\ndyf.filter(udf(keep))",
      "a broadcast frame":
        'from pyspark.sql.functions import broadcast\nDynamicFrame.fromDF(broadcast(df), gc, "a")',
      "Glue's own join": 'dyf.join(["a"], ["a"], dyf)',
    };

    const REPORTED: [marked: string, ...expected: string[]][] = [
      ['dyf.«filter»((col("a") != 1) & col("b").isNull())', FRAME],
      ['dyf.«join»(dyf, "id", "left_outer")', FRAME],
      ['import pyspark.sql.functions as F\ndyf.«filter»(F.year("d") == 2020).select("a")', FRAME],
      ['try:\n    out = dyf.«where»("a")\nexcept Exception as error:\n    print(error)', FRAME],
      ['try:\n    n = int(text)\nexcept Exception:\n    dyf.«where»("a")', FRAME],
      ['dyf.«filter»(df["a"] > 1).select("a")', FRAME],
      ['dyf.«filter»("a > 1").select("a").write.parquet(p)', FRAME],
      ['joined = dyf.«join»(df, "id")\njoined.groupBy("a")', FRAME],
      ['DropFields.apply(df.«filter»(lambda row: row["a"]), ["a"])', FRAME],
      ['DropFields.apply(df.«filter»(f=keep), ["a"])', FRAME],
      ['df.«join»(["a"], ["a"], dyf).drop_fields(["a"])', FRAME],
      ['df.«join»(paths1=["a"], paths2=["a"], frame2=dyf)', FRAME],
      ['df.union(«dyf»).drop_fields(["a"])', FRAME],
      ['dyf.«join»(other, on="id", how="left")', FRAME],
    ];

    /** Any fix would lose an argument, or leave a line that still fails. */
    const WITHOUT_FIX: [marked: string, expected: string][] = [
      ['dyf.filter(«dyf["a"]» > 1)', FRAME],
      ['dyf.«where»(dyf["a"] > 1)', FRAME],
      ['df.join(«dyf», df["a"] == dyf["a"])', FRAME],
      ["df.union(«*[dyf]»)", FRAME],
    ];

    const FIXES: [before: string, after: string, safety: "safe" | "unsafe"][] = [
      ['df.join(dyf, "id")', 'df.join(dyf.toDF(), "id")', "safe"],
      ["df.unionByName(other=dyf)", "df.unionByName(other=dyf.toDF())", "safe"],
      ['dyf.filter(col("a") > 1)', 'dyf.toDF().filter(col("a") > 1)', "unsafe"],
      ['dyf.filter("a > 1")', 'dyf.toDF().filter("a > 1")', "unsafe"],
      ['dyf.join(dyf, "id")', 'dyf.toDF().join(dyf.toDF(), "id")', "unsafe"],
    ];

    for (const [name, code] of Object.entries(CLEAN))
      it(`passes ${name}`, () => expectDiagnostics(HEAD + code));

    for (const [marked, ...expected] of REPORTED)
      it(`reports ${marked}`, () => expectDiagnostics(HEAD + marked, expected));

    for (const [marked, expected] of WITHOUT_FIX) {
      it(`offers no fix for ${marked}`, async () => {
        const [diagnostic] = await expectDiagnostics(HEAD + marked, [expected]);
        assert.deepEqual(diagnostic?.fixes, []);
      });
    }

    for (const [before, after, safety] of FIXES)
      it(`fixes ${before}`, () => expectFix(HEAD + before, HEAD + after, safety));
  });

  describe("arguments:", () => {
    itChecks([["a condition for a function", 'dyf.«filter»("a > 1")', "error wrong-frame-type"]], WITH_FRAME);
  });

  describe("frames:", () => {
    itChecks(
      [
        [
          "a DataFrame for a writer",
          `df = dyf.toDF().groupBy("a").count().orderBy("a")\n${WRITE("«df»")}`,
          "error wrong-frame-type",
        ],
        [
          "a query for a transform",
          "DropNullFields.apply(«gc.spark_session.sql(q)»)",
          "error wrong-frame-type",
        ],
        [
          "a collection for a frame",
          'DropNullFields.apply(«Relationalize.apply(dyf)»)\ndyf.relationalize("r", p).«toDF»()',
          "error wrong-frame-type",
          "error wrong-frame-type",
        ],
        ["a frame out of a collection", 'dyf.relationalize("r", p).select("r").toDF().show()'],
        ["Spark's writer", "dyf.«write».mode(m).parquet(p)", "error wrong-frame-type"],
        ["Glue's method on a DataFrame", "dyf.toDF().«apply_mapping»(m)", "error wrong-frame-type"],
        [
          "a batch of a stream",
          `def each(batch, n):\n    ${WRITE("«batch»")}\ngc.forEachBatch(s, each, o)`,
          "error wrong-frame-type",
        ],
        [
          "a name that is converted in place",
          `dyf = dyf.toDF().toDF("a")\ndyf = DynamicFrame.fromDF(dyf, gc)\n${WRITE("dyf")}`,
        ],
        [
          "a helper that tests the type",
          `def save(f):\n    if not isinstance(f, DynamicFrame):\n        f = DynamicFrame.fromDF(f, gc)\n    ${WRITE("f")}\nsave(dyf)\nsave(dyf.toDF())`,
        ],
        ["branches that differ", "f = dyf.toDF() if a else dyf\nif a:\n    f.where(c)"],
        ["a handler that expects it", "try:\n    dyf.where(c)\nexcept AttributeError:\n    pass"],
      ],
      WITH_FRAME,
    );
  });

  describe("a fix to a call", () => {
    it("converts a DataFrame, and adds the import", () =>
      expectFix(
        SCRIPT_HEAD + WRITE("dyf.toDF()"),
        SCRIPT_HEAD.replace("Options\n", "Options\nfrom awsglue.dynamicframe import DynamicFrame\n") +
          WRITE('DynamicFrame.fromDF(dyf.toDF(), gc, "frame")'),
        "safe",
      ));
    it("converts a DynamicFrame", () => expectCallFix("dyf.where(c)", "dyf.toDF().where(c)", "unsafe"));
  });

  describe("Scala's idioms produce no diagnostic:", () => {
    const cases: Record<string, string> = {
      "an implicit conversion of a frame": `implicit def lift(d: DataFrame): DynamicFrame = DynamicFrame(d, glueContext)\nglueContext.getCatalogSink("d", "t").writeDynamicFrame(glueContext.getCatalogSource("d", "t").getDynamicFrame().toDF())`,
    };
    for (const [name, text] of Object.entries(cases)) it(name, () => expectScalaDiagnostics(text));
  });
});
