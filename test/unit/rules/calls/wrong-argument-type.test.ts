import assert from "node:assert/strict";
import { HEAD } from "../../support/fixtures/call-shapes";
import { expectCallFix, WITH_FRAME } from "../../support/fixtures/glue-script";
import { expectDiagnostics, expectFix, itChecks } from "../../support/service";

const TYPE = "error wrong-argument-type";

describe("wrong-argument-type:", () => {
  describe("call shapes:", () => {
    const CLEAN: Record<string, string> = {
      "no mappings": "dyf.apply_mapping({})",
    };

    const REPORTED: [marked: string, ...expected: string[]][] = [
      ["DynamicFrame.fromDF(«gc», df, n)", TYPE],
      ['gc.write_dynamic_frame.from_options(«df.toPandas()», "s3", {"path": p}, "json")', TYPE],
      ['dyf.apply_mapping(«{"a": "b"}»)', TYPE],
    ];

    /** Any fix would lose an argument, or leave a line that still fails. */
    const WITHOUT_FIX: [marked: string, expected: string][] = [
      ["DynamicFrame.fromDF(x, «df»)", TYPE],
      ['dyf.join(«dyf», ["a"], ["b"])', TYPE],
    ];

    const FIXES: [before: string, after: string, safety: "safe" | "unsafe"][] = [
      ['DynamicFrame.fromDF(gc, df, "a")', 'DynamicFrame.fromDF(df, gc, "a")', "safe"],
      ["DynamicFrame.fromDF(gc, dyf)", "DynamicFrame.fromDF(dyf, gc)", "unsafe"],
      ["GlueContext(SparkContext)", "GlueContext(SparkContext.getOrCreate())", "safe"],
      [
        "EvaluateDataQuality.process_rows(frame=dyf)",
        "EvaluateDataQuality().process_rows(frame=dyf)",
        "safe",
      ],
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
    itChecks(
      [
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
      ],
      WITH_FRAME,
    );
  });

  describe("job arguments:", () => {
    itChecks(
      [["a string for the list", 'getResolvedOptions(sys.argv, «"JOB_NAME"»)', "error wrong-argument-type"]],
      WITH_FRAME,
    );
  });

  describe("a fix to a call", () => {
    it("passes the instance", () => expectCallFix("Job(GlueContext)", "Job(gc)", "safe"));
  });
});
