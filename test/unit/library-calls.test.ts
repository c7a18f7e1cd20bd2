import assert from "node:assert/strict";
import {
  accept,
  documentOf,
  expectFindings,
  expectFix,
  hover,
  labels,
  service,
  unmarked,
} from "./support/service";

const HEAD = `from awsglue.context import GlueContext
from awsglue.job import Job
from awsglue.transforms import *
from awsglue.utils import getResolvedOptions
gc = GlueContext(sc)
dyf = gc.create_dynamic_frame.from_catalog(database=d, table_name=t)
`;
const WITH_FRAME = `from awsglue.dynamicframe import DynamicFrame, ResolveOption\n${HEAD}`;
const QUALITY = "from awsgluedq.transforms import EvaluateDataQuality\n";
const WRITE = (frame: string) => `gc.write_dynamic_frame.from_options(${frame}, "s3", {"path": p}, "json")`;
const ARGS = 'args = getResolvedOptions(sys.argv, ["JOB_NAME", "source-table"])\n';

const CASES: Record<string, [name: string, marked: string, ...expected: string[]][]> = {
  keywords: [
    [
      "swallowed",
      "gc.create_dynamic_frame.from_catalog(d, t, «additionalOptions»={})",
      "warning unknown-keyword",
    ],
    [
      "raised on",
      'gc.write_dynamic_frame.from_options(dyf, "s3", o, «formatOptions»={})',
      "error unknown-keyword",
    ],
    [
      "in place of a required one",
      "gc.create_dynamic_frame.from_catalog(«db_name»=d, table_name=t)",
      "error unknown-keyword",
    ],
    ["of a transform", "RenameField.apply(dyf, «oldName»=a, new_name=b)", "error unknown-keyword"],
    ["of a transform's instance", "DropFields()(dyf, «path»=[a])", "error unknown-keyword"],
    ["of Spark's show", "dyf.show(«truncate»=False)", "error unknown-keyword"],
    [
      "that the library takes",
      "gc.create_dynamic_frame.from_catalog(name_space=d, table_name=t, minPartitions=2)\nJob(glue_context=gc)",
    ],
    [
      "of a library that is not public",
      `${QUALITY}EvaluateDataQuality.apply(frame=dyf, ruleset=r, brand_new=1, «publishing_option»={})`,
      "warning unknown-keyword",
    ],
  ],
  arguments: [
    ["missing", "Join.«apply»(dyf, dyf, keys1=[a])", "error missing-argument"],
    ["missing from fromDF", "DynamicFrame.«fromDF»(df)", "error missing-argument"],
    ["perhaps in a spread", "Join.apply(*frames)\nJoin.apply(dyf, **rest)"],
    ["neither specs nor choice", "dyf.«resolveChoice»()", "error missing-argument"],
    ["both specs and choice", 'dyf.resolveChoice(specs=[], «choice»="make_cols")', "error surplus-argument"],
    ["surplus", "Job(gc).commit(«args»)", "error surplus-argument"],
    [
      "database with its alias",
      "gc.create_dynamic_frame.from_catalog(database=d, table_name=t, «name_space»=d)",
      "error surplus-argument",
    ],
    ["a condition for a function", 'dyf.«filter»("a > 1")', "error wrong-frame-type"],
    ["one field for a list", 'dyf.drop_fields("a")'],
    [
      "a class for its instance",
      "«GlueContext».create_dynamic_frame.from_catalog(d, t)",
      "error wrong-argument-type",
    ],
    ["a method on the class, with its instance", "DynamicFrame.toDF(dyf)"],
    [
      "a Spark context for a job",
      "from pyspark.context import SparkContext\nJob(«SparkContext()»)",
      "error wrong-argument-type",
    ],
    ["another class named Job", "from awsglue.blueprint.job import Job\nJob(Name=n)"],
    ["a storage class", 'gc.transition_s3_path(p, «"GLACER"», o)', "warning invalid-argument"],
    ["a granularity", 'gc.add_ingestion_time_columns(df, «"week"»)', "warning invalid-argument"],
    [
      "actions",
      'dyf.resolveChoice(specs=[("a", "cast:long"), ("b", «"make_col"»), ("c", «"cast:strng"»)])',
      "warning invalid-argument",
      "warning invalid-argument",
    ],
    ["Cast in a ResolveOption", 'dyf.toDF([ResolveOption("a", «"Cast"», t)])', "warning invalid-argument"],
    [
      "a mapping that is a list",
      'ApplyMapping.apply(dyf, [«["a", "b"]», «("a", "b", "c", "d", "e")»])',
      "error invalid-argument",
      "error invalid-argument",
    ],
    [
      "SQL types in mappings",
      'dyf.apply_mapping([("a", "BIGINT", "a", "decimal(10,2)"), ("b", "array<int>", "b", "varchar"), ("c", "d")])',
    ],
  ],
  members: [
    ["a slip on the context", "gc.«create_dynamic_fame».from_catalog(d, t)", "error unknown-member"],
    ["Spark's members on the context", "gc.sql(q)\ngc.read.csv(p)"],
    ["a writer's method on a reader", "gc.create_dynamic_frame.«from_jdbc_conf»(c)", "error unknown-member"],
    ["an attached method", "DynamicFrame.tidy = tidy\ndyf.tidy()"],
    [
      "Glue Studio's methods",
      "import gs_now\ndyf.gs_now(colName=c)\ndyf.«printschema»()",
      "error unknown-member",
    ],
    [
      "a mock",
      "def test(glue_context):\n    glue_context.create_dynamic_frame.return_value = 1\n    glue_context.getSink().writeFrame.assert_called()",
    ],
    ["Union", "Union.«apply»(dyf, dyf)", "warning unknown-member"],
  ],
  frames: [
    [
      "a DataFrame for a writer",
      `df = dyf.toDF().groupBy("a").count().orderBy("a")\n${WRITE("«df»")}`,
      "error wrong-frame-type",
    ],
    ["a query for a transform", "DropNullFields.apply(«gc.spark_session.sql(q)»)", "error wrong-frame-type"],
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
  "job arguments": [
    [
      "requested and built-in ones",
      `${ARGS}print(args["source_table"], args["JOB_RUN_ID"], args["TempDir"])`,
    ],
    ["one in an f-string", `${ARGS}print(f"s3://{args[«'bucket'»]}/")`, "error unrequested-argument"],
    [
      "one read by a helper",
      `${ARGS}def get(name):\n    return args[name]\nget(«"--JOB_NAME"»)`,
      "error unrequested-argument",
    ],
    [
      "guarded reads",
      `${ARGS}args.get("a")\nb = args["b"] if "b" in args else 1\ntry:\n    args["c"]\nexcept KeyError:\n    pass`,
    ],
    [
      "a list that grows",
      'names = ["a"]\nif "--b" in sys.argv:\n    names.append("b")\nnames += ["c"]\nargs = getResolvedOptions(sys.argv, names)\nargs["b"], args["c"], args[«"d"»]',
      "error unrequested-argument",
    ],
    ["an unknown list", 'getResolvedOptions(sys.argv, ["a", *more])["b"]'],
    ["a result that is added to", `${ARGS}args["a"] = 1\nargs["a"]\nargs.update(load())\nargs["b"]`],
    [
      "bad requests",
      'getResolvedOptions(sys.argv, ["a", «"--b"», «"a"», «"JOB_ID"», "TempDir"])',
      "error invalid-argument-request",
      "error invalid-argument-request",
      "error invalid-argument-request",
    ],
    ["a string for the list", 'getResolvedOptions(sys.argv, «"JOB_NAME"»)', "error wrong-argument-type"],
  ],
};

for (const [group, cases] of Object.entries(CASES)) {
  describe(`findings on ${group}:`, () => {
    for (const [name, marked, ...expected] of cases)
      it(name, () => expectFindings(WITH_FRAME + marked, expected));
  });
}

describe("a Glue name that is never imported", () => {
  const USE = "DynamicFrame.fromDF(df, gc)\n";
  it("is reported once", () =>
    expectFindings(`${HEAD}«DynamicFrame».fromDF(df, gc)\n${USE}`, ["error missing-import"]));
  for (const line of [
    "from awsglue import DynamicFrame",
    "from awsglue.dynamicframe import *",
    "from helpers import *",
    "class DynamicFrame: pass",
  ]) {
    it(`is not, after ${line}`, () => expectFindings(`${line}\n${HEAD}${USE}`));
  }
});

describe("a fix to a call", () => {
  const fixes = (before: string, after: string, safety: "safe" | "unsafe", title?: RegExp) =>
    expectFix(HEAD + before, HEAD + after, safety, title);
  it("converts a DataFrame, and adds the import", () =>
    expectFix(
      HEAD + WRITE("dyf.toDF()"),
      HEAD.replace("Options\n", "Options\nfrom awsglue.dynamicframe import DynamicFrame\n") +
        WRITE('DynamicFrame.fromDF(dyf.toDF(), gc, "frame")'),
      "safe",
    ));
  it("converts a DynamicFrame", () => fixes("dyf.where(c)", "dyf.toDF().where(c)", "unsafe"));
  it("moves an option out of the keywords", () =>
    fixes(
      'gc.create_dynamic_frame_from_options("s3", o, "csv", withHeader=True)',
      'gc.create_dynamic_frame_from_options("s3", o, "csv", format_options={"withHeader": True})',
      "unsafe",
    ));
  it("does not start a bookmark unseen", () =>
    fixes(
      "gc.create_dynamic_frame_from_catalog(d, t, transformationContext=c)",
      "gc.create_dynamic_frame_from_catalog(d, t, transformation_ctx=c)",
      "unsafe",
    ));
  it("passes the instance", () => fixes("Job(GlueContext)", "Job(gc)", "safe"));
  it("mends a lookup", () => fixes(`${ARGS}args['source-table']`, `${ARGS}args['source_table']`, "safe"));
  it("requests an argument", () =>
    fixes(`${ARGS}args["day"]`, `${ARGS.replace('"]', '", "day"]')}args["day"]`, "unsafe"));
  it("drops a reserved name", () =>
    fixes('getResolvedOptions(v, ["JOB_RUN_ID", "a"])', 'getResolvedOptions(v, ["a"])', "safe"));
});

describe("editing help", () => {
  const offered = (line: string) => labels(WITH_FRAME + line);
  it("completes members", async () => {
    assert.ok((await offered("gc.▮")).includes("create_dynamic_frame"));
    assert.deepEqual(await offered("x = gc.write_dynamic_frame.fr▮"), [
      "from_options",
      "from_catalog",
      "from_jdbc_conf",
    ]);
    assert.ok((await offered("print(dyf.unnest().▮)")).includes("resolveChoice"));
    assert.deepEqual(await offered("ApplyMapping.▮"), ["apply"]);
    assert.ok((await offered("def f(glueContext):\n    glueContext.▮")).includes("getSink"));
    assert.deepEqual(await offered("dyf.toDF().▮"), []);
  });
  it("completes the keywords that are not given", async () => {
    const keywords = await offered("gc.create_dynamic_frame.from_catalog(database=d, ▮");
    assert.ok(keywords[0] === "table_name" && !keywords.includes("database"));
    assert.equal(
      await accept(`${HEAD}dyf.write("s3", conn▮)`, "connection_options"),
      `${HEAD}dyf.write("s3", connection_options=▮)`,
    );
  });
  it("completes arguments, connection fields, actions and types", async () => {
    assert.deepEqual((await offered(`${ARGS}print(args["▮"])`)).slice(0, 2), ["source_table", "JOB_NAME"]);
    assert.ok((await offered(`${ARGS}args["▮`)).includes("JOB_RUN_ID"));
    assert.ok((await offered('conf = gc.extract_jdbc_conf("c")\nurl = conf["▮"]')).includes("fullUrl"));
    assert.ok((await offered('dyf.resolveChoice(choice="▮")')).includes("match_catalog"));
    assert.ok((await offered('dyf.apply_mapping([("a", "▮')).includes("timestamp"));
  });
  it("explains methods and keywords", async () => {
    assert.match(
      (await hover(`${HEAD}dyf.resolve▮Choice(choice=c)`)) ?? "",
      /resolveChoice\(specs=None, choice=""[^]*several types/,
    );
    assert.match((await hover(`${HEAD}dyf.unnest(transformation▮_ctx=c)`)) ?? "", /bookmark/);
    assert.match((await hover(`${HEAD}gc.create_data_frame_from▮_options(t)`)) ?? "", /deprecated/);
  });
  it("shows the signature with the parameter at the cursor", async () => {
    const active = async (line: string) => {
      const help = await service.signatureHelp(
        documentOf(unmarked(HEAD + line)),
        (HEAD + line).indexOf("▮"),
        {},
      );
      return help && help.label.slice(...(help.parameters[help.activeParameter ?? -1]?.range ?? [0, 0]));
    };
    assert.equal(await active("Join.apply(a, b, ▮)"), "keys1");
    assert.equal(await active("Join.apply(a, ▮"), "frame2");
    assert.equal(await active("Join.apply(a, keys2=[▮])"), "keys2");
    assert.equal(await active("print(▮)"), undefined);
  });
});
