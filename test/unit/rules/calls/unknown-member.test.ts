import { HEAD } from "../../support/fixtures/call-shapes";
import { WITH_FRAME } from "../../support/fixtures/glue-script";
import { expectDiagnostics as expectScalaDiagnostics } from "../../support/scala";
import { expectDiagnostics, expectFix, itChecks } from "../../support/service";

const SINK = 'sink = gc.getSink("s3", path=p)\nsink.setFormat("json")\n';
const MEMBER = "error unknown-member";

describe("unknown-member:", () => {
  describe("call shapes:", () => {
    const CLEAN: Record<string, string> = {
      "a constant of a class that is not public": "EvaluateDataQuality.DATA_QUALITY_RULE_OUTCOMES_KEY",
      "a custom transform": 'import custom_filter_state\ndyf.custom_filter_state(colName="a")',
      "a custom transform with a Spark name": "import pivot\ndyf.pivot(c)",
      "a method beside an unused import": "import transforms_of_ours\ndyf.tidy()",
      "a class that escapes to unanalyzed code":
        "from helpers import patch\npatch(DynamicFrame)\ndyf.my_method()",
      "the JVM's context": "glue_context = sc._jvm.GlueContext(c)\nglue_context.getCatalogSource(d, t)",
      "a mock in a method's place": "gc.getSink.assert_called_once()\ndyf.toDF.return_value = x",
      "a wrapper's own method": "def run(glue_context):\n    return glue_context.spark_session()",
      "a method that is passed on": "print(dyf.toDF.__doc__)\nrun(dyf.toDF)",
    };

    const REPORTED: [marked: string, ...expected: string[]][] = [
      ["EvaluateDataQuality().«proces_rows»(dyf, r)", MEMBER],
      ["EvaluateDataQuality().«process»(dyf, r)", MEMBER],
      ["import json, helpers\nhelpers.run()\ndyf.«tidy»()", MEMBER],
      ["import custom_filter_state\ndyf.«printschema»()", MEMBER],
      ["gc.«getCatalogSource»(database=d)", MEMBER],
      ["gc.«getSinkWithFormat»(c)", MEMBER],
      ["gc.«getSourceWithFormat»(c)", MEMBER],
    ];

    const FIXES: [before: string, after: string, safety: "safe" | "unsafe"][] = [
      ["gc.getSparkSession()", "gc.spark_session", "safe"],
      [`${SINK}sink.writeDynamicFrame(dyf)`, `${SINK}sink.writeFrame(dyf)`, "safe"],
      ["dyf.schema.fields", "dyf.schema().fields", "unsafe"],
      ["dyf.toDF.show()", "dyf.toDF().show()", "safe"],
      ["gc.spark_session()", "gc.spark_session", "safe"],
      ["gc.create_dynamic_frame(database=d)", "gc.create_dynamic_frame.from_catalog(database=d)", "unsafe"],
    ];

    for (const [name, code] of Object.entries(CLEAN))
      it(`passes ${name}`, () => expectDiagnostics(HEAD + code));

    for (const [marked, ...expected] of REPORTED)
      it(`reports ${marked}`, () => expectDiagnostics(HEAD + marked, expected));

    for (const [before, after, safety] of FIXES)
      it(`fixes ${before}`, () => expectFix(HEAD + before, HEAD + after, safety));
  });

  describe("members:", () => {
    itChecks(
      [
        ["a typo on the context", "gc.«create_dynamic_fame».from_catalog(d, t)", "error unknown-member"],
        ["Spark's members on the context", "gc.sql(q)\ngc.read.csv(p)"],
        [
          "a writer's method on a reader",
          "gc.create_dynamic_frame.«from_jdbc_conf»(c)",
          "error unknown-member",
        ],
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
      WITH_FRAME,
    );
  });

  describe("nothing is reported in Scala for", () => {
    const FRAME = 'val frame = glueContext.getCatalogSource("d", "t").getDynamicFrame\n';
    const silent: Record<string, string> = {
      "a method that an implicit class may add": `import my.Syntax._\n${FRAME}frame.where("x"); frame.toDF.dropNulls()`,
      "a Job of the same package":
        "package shop\nimport com.amazonaws.services.glue.GlueContext\nobject A { Job.comit() }",
    };
    for (const [name, text] of Object.entries(silent)) it(name, () => expectScalaDiagnostics(text));
  });
});
