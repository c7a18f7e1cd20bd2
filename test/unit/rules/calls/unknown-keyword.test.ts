import assert from "node:assert/strict";
import { HEAD } from "../../support/fixtures/call-shapes";
import { expectCallFix, WITH_FRAME } from "../../support/fixtures/glue-script";
import { expectDiagnostics as expectScalaDiagnostics } from "../../support/scala";
import { check, expectDiagnostics, itChecks } from "../../support/service";

const QUALITY = "from awsgluedq.transforms import EvaluateDataQuality\n";

describe("unknown-keyword:", () => {
  describe("call shapes:", () => {
    const REPORTED: [marked: string, ...expected: string[]][] = [
      [
        'gc.create_dynamic_frame.from_options("mysql", {"url": u, "user": n, "dbtable": t}, «password»=p)',
        "warning unknown-keyword",
      ],
    ];

    for (const [marked, ...expected] of REPORTED)
      it(`reports ${marked}`, () => expectDiagnostics(HEAD + marked, expected));
  });

  describe("keywords:", () => {
    itChecks(
      [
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
      WITH_FRAME,
    );
  });

  describe("a fix to a call", () => {
    it("moves an option out of the keywords", () =>
      expectCallFix(
        'gc.create_dynamic_frame_from_options("s3", o, "csv", withHeader=True)',
        'gc.create_dynamic_frame_from_options("s3", o, "csv", format_options={"withHeader": True})',
        "unsafe",
      ));
    it("marks a rename that starts a bookmark as unsafe", () =>
      expectCallFix(
        "gc.create_dynamic_frame_from_catalog(d, t, transformationContext=c)",
        "gc.create_dynamic_frame_from_catalog(d, t, transformation_ctx=c)",
        "unsafe",
      ));
  });

  describe("setCatalogInfo", () => {
    it("renames table to catalogTableName", async () => {
      const found = await check(
        'def name(gc):\n    sink = gc.getSink("s3", path=p)\n    sink.setCatalogInfo(database="shop", table="orders")\n    return sink\n',
      );
      assert.deepEqual(
        found.map(({ fixes }) => fixes.map(({ title }) => title)),
        [["Change to catalogDatabase"], ["Change to catalogTableName"]],
      );
    });
  });

  describe("nothing is reported in Scala for", () => {
    const silent: Record<string, string> = {
      "calls whose names are unknown": 'glueContext.purgeS3Path(s3_path = "s3://b/", opts = o)',
    };
    for (const [name, text] of Object.entries(silent)) it(name, () => expectScalaDiagnostics(text));
  });
});
