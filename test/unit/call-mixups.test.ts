import assert from "node:assert/strict";
import { expectFindings, expectFix, fixAll } from "./support/service";

const HEAD = `from pyspark.context import SparkContext
from pyspark.sql.functions import col
from awsglue.context import GlueContext
from awsglue.dynamicframe import DynamicFrame
from awsglue.transforms import *
from awsglue.utils import getResolvedOptions
from awsgluedq.transforms import EvaluateDataQuality
gc = GlueContext(sc)
dyf = gc.create_dynamic_frame.from_catalog(database=d, table_name=t)
df = gc.spark_session.sql(q)
`;
const SINK = 'sink = gc.getSink("s3", path=p)\nsink.setFormat("json")\n';
const MEMBER = "error unknown-member";
const FRAME = "error wrong-frame-type";
const TYPE = "error wrong-argument-type";
const SURPLUS = "error surplus-argument";

const CLEAN: Record<string, string> = {
  "a constant of a class that is not public": "EvaluateDataQuality.DATA_QUALITY_RULE_OUTCOMES_KEY",
  "a custom transform": 'import custom_filter_state\ndyf.custom_filter_state(colName="a")',
  "a custom transform with a Spark name": "import pivot\ndyf.pivot(c)",
  "a method beside an unused import": "import transforms_of_ours\ndyf.tidy()",
  "a class that went to unseen code": "from helpers import patch\npatch(DynamicFrame)\ndyf.my_method()",
  "a transform's instance": "DropNullFields()(dyf)",
  "a frame of the JVM": "DynamicFrame(jdf, gc).count()",
  "the JVM's context": "glue_context = sc._jvm.GlueContext(c)\nglue_context.getCatalogSource(d, t)",
  "a mock in a method's place": "gc.getSink.assert_called_once()\ndyf.toDF.return_value = x",
  "a wrapper's own method": "def run(glue_context):\n    return glue_context.spark_session()",
  "a method that is passed on": "print(dyf.toDF.__doc__)\nrun(dyf.toDF)",
  "a frame whose type is tested":
    "def f(x):\n    if isinstance(x, DataFrame):\n        df.union(x)\n        return x.schema.fields\nf(dyf)",
  "a function made from a column": 'dyf.filter(make_test(col("a") > 1))',
  "a user-defined function": "from pyspark.sql.functions import udf\ndyf.filter(udf(keep))",
  "a broadcast frame":
    'from pyspark.sql.functions import broadcast\nDynamicFrame.fromDF(broadcast(df), gc, "a")',
  "Glue's own join": 'dyf.join(["a"], ["a"], dyf)',
  "no mappings": "dyf.apply_mapping({})",
};

const FOUND: [marked: string, ...expected: string[]][] = [
  ["EvaluateDataQuality().«proces_rows»(dyf, r)", MEMBER],
  ["EvaluateDataQuality().«process»(dyf, r)", MEMBER],
  ["import json, helpers\nhelpers.run()\ndyf.«tidy»()", MEMBER],
  ["import custom_filter_state\ndyf.«printschema»()", MEMBER],
  ["DynamicFrame.fromDF(«gc», df, n)", TYPE],
  ["«ApplyMapping»(frame=dyf, mappings=m).toDF()", SURPLUS],
  ["gc.«getCatalogSource»(database=d)", MEMBER],
  ["gc.«getSinkWithFormat»(c)", MEMBER],
  ["gc.«getSourceWithFormat»(c)", MEMBER],
  ['dyf.«filter»((col("a") != 1) & col("b").isNull())', FRAME],
  ['dyf.«join»(dyf, "id", "left_outer")', FRAME],
  ['import pyspark.sql.functions as F\ndyf.«filter»(F.year("d") == 2020).select("a")', FRAME],
  ['try:\n    out = dyf.«where»("a")\nexcept Exception as error:\n    print(error)', FRAME],
  ['try:\n    n = int(text)\nexcept Exception:\n    dyf.«where»("a")', FRAME],
  [
    'args = getResolvedOptions(argv, ["a"])\nprint(args.keys())\nif ready:\n    args[«"bucket"»]',
    "error unrequested-argument",
  ],
  ['dyf.«filter»(df["a"] > 1).select("a")', FRAME],
  ['dyf.«filter»("a > 1").select("a").write.parquet(p)', FRAME],
  ['joined = dyf.«join»(df, "id")\njoined.groupBy("a")', FRAME],
  ['DropFields.apply(df.«filter»(lambda row: row["a"]), ["a"])', FRAME],
  ['DropFields.apply(df.«filter»(f=keep), ["a"])', FRAME],
  ['df.«join»(["a"], ["a"], dyf).drop_fields(["a"])', FRAME],
  ['df.«join»(paths1=["a"], paths2=["a"], frame2=dyf)', FRAME],
  ['df.union(«dyf»).drop_fields(["a"])', FRAME],
  ['dyf.«join»(other, on="id", how="left")', FRAME],
  ['gc.write_dynamic_frame.from_options(«df.toPandas()», "s3", {"path": p}, "json")', TYPE],
  ['dyf.apply_mapping(«{"a": "b"}»)', TYPE],
  [
    'gc.create_dynamic_frame.from_options("mysql", {"url": u, "user": n, "dbtable": t}, «password»=p)',
    "warning unknown-keyword",
  ],
];

/** Any fix would lose an argument, or leave a line that still fails. */
const WITHOUT_FIX: [marked: string, expected: string][] = [
  ['dyf.filter(«dyf["a"]» > 1)', FRAME],
  ['dyf.«where»(dyf["a"] > 1)', FRAME],
  ['df.join(«dyf», df["a"] == dyf["a"])', FRAME],
  ["df.union(«*[dyf]»)", FRAME],
  ["DynamicFrame.fromDF(x, «df»)", TYPE],
  ['dyf.join(«dyf», ["a"], ["b"])', TYPE],
];

const FIXES: [before: string, after: string, safety: "safe" | "unsafe"][] = [
  ['DynamicFrame.fromDF(gc, df, "a")', 'DynamicFrame.fromDF(df, gc, "a")', "safe"],
  ["DynamicFrame.fromDF(gc, dyf)", "DynamicFrame.fromDF(dyf, gc)", "unsafe"],
  ["ApplyMapping(frame=dyf, mappings=m)", "ApplyMapping.apply(frame=dyf, mappings=m)", "safe"],
  ["DropNullFields(dyf)", "DropNullFields.apply(dyf)", "safe"],
  ["DynamicFrame(df, gc)", "DynamicFrame.fromDF(df, gc)", "safe"],
  ["gc.getSparkSession()", "gc.spark_session", "safe"],
  [`${SINK}sink.writeDynamicFrame(dyf)`, `${SINK}sink.writeFrame(dyf)`, "safe"],
  ['df.join(dyf, "id")', 'df.join(dyf.toDF(), "id")', "safe"],
  ["df.unionByName(other=dyf)", "df.unionByName(other=dyf.toDF())", "safe"],
  ['dyf.filter(col("a") > 1)', 'dyf.toDF().filter(col("a") > 1)', "unsafe"],
  ['dyf.filter("a > 1")', 'dyf.toDF().filter("a > 1")', "unsafe"],
  ['dyf.join(dyf, "id")', 'dyf.toDF().join(dyf.toDF(), "id")', "unsafe"],
  ["dyf.schema.fields", "dyf.schema().fields", "unsafe"],
  ["dyf.toDF.show()", "dyf.toDF().show()", "safe"],
  ["GlueContext(SparkContext)", "GlueContext(SparkContext.getOrCreate())", "safe"],
  ["gc.spark_session()", "gc.spark_session", "safe"],
  ["gc.create_dynamic_frame(database=d)", "gc.create_dynamic_frame.from_catalog(database=d)", "unsafe"],
  ["EvaluateDataQuality.process_rows(frame=dyf)", "EvaluateDataQuality().process_rows(frame=dyf)", "safe"],
];

const REQUESTS: [before: string, after: string][] = [
  ['"--x", "x"', '"x"'],
  ['"--x", "--x"', '"x"'],
  ['"--JOB_ID", "x"', '"x"'],
];

describe("calls that are mixed up", () => {
  for (const [name, code] of Object.entries(CLEAN)) it(`passes ${name}`, () => expectFindings(HEAD + code));

  for (const [marked, ...expected] of FOUND)
    it(`reports ${marked}`, () => expectFindings(HEAD + marked, expected));

  for (const [marked, expected] of WITHOUT_FIX) {
    it(`offers no fix for ${marked}`, async () => {
      const [finding] = await expectFindings(HEAD + marked, [expected]);
      assert.deepEqual(finding?.fixes, []);
    });
  }

  for (const [before, after, safety] of FIXES)
    it(`fixes ${before}`, () => expectFix(HEAD + before, HEAD + after, safety));

  for (const [before, after] of REQUESTS) {
    it(`makes no new error of the request ${before}`, async () => {
      const script = (names: string): string => `${HEAD}getResolvedOptions(argv, [${names}])`;
      assert.equal(await fixAll(script(before)), script(after));
    });
  }

  it("says that a misspelt type is not a type", async () => {
    const marked = `${HEAD}dyf.apply_mapping([("a", «"strng"», "b", "string")])`;
    const [finding] = await expectFindings(marked, ["warning invalid-argument"]);
    assert.match(finding?.message ?? "", /^"strng" is not a type\./);
  });
});
