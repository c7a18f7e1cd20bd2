import { HEAD } from "../../support/fixtures/call-shapes";
import { WITH_FRAME } from "../../support/fixtures/glue-script";
import { expectDiagnostics, expectFix, itChecks } from "../../support/service";

const SURPLUS = "error surplus-argument";

describe("surplus-argument:", () => {
  describe("call shapes:", () => {
    const CLEAN: Record<string, string> = {
      "a transform's instance": "DropNullFields()(dyf)",
    };

    const REPORTED: [marked: string, ...expected: string[]][] = [
      ["«ApplyMapping»(frame=dyf, mappings=m).toDF()", SURPLUS],
    ];

    const FIXES: [before: string, after: string, safety: "safe" | "unsafe"][] = [
      ["ApplyMapping(frame=dyf, mappings=m)", "ApplyMapping.apply(frame=dyf, mappings=m)", "safe"],
      ["DropNullFields(dyf)", "DropNullFields.apply(dyf)", "safe"],
      ["DynamicFrame(df, gc)", "DynamicFrame.fromDF(df, gc)", "safe"],
    ];

    for (const [name, code] of Object.entries(CLEAN))
      it(`passes ${name}`, () => expectDiagnostics(HEAD + code));

    for (const [marked, ...expected] of REPORTED)
      it(`reports ${marked}`, () => expectDiagnostics(HEAD + marked, expected));

    for (const [before, after, safety] of FIXES)
      it(`fixes ${before}`, () => expectFix(HEAD + before, HEAD + after, safety));
  });

  describe("arguments:", () => {
    itChecks(
      [
        [
          "both specs and choice",
          'dyf.resolveChoice(specs=[], «choice»="make_cols")',
          "error surplus-argument",
        ],
        ["surplus", "Job(gc).commit(«args»)", "error surplus-argument"],
        [
          "database with its alias",
          "gc.create_dynamic_frame.from_catalog(database=d, table_name=t, «name_space»=d)",
          "error surplus-argument",
        ],
      ],
      WITH_FRAME,
    );
  });
});
