import assert from "node:assert/strict";
import { applyEdits } from "../../../../server/src/base/text-edits";
import { joinCells } from "../../../../server/src/ide/notebook";
import { diagnostics, join } from "../../support/fixtures/notebooks";
import { service } from "../../support/service";

describe("invalid-magic:", () => {
  describe("%%configure", () => {
    it("accepts script_location as a session setting", async () => {
      const cells = ['%%configure\n{"script_location": "s3://b/job.py"}', "%glue_version 5.0"];
      const { document } = joinCells(
        "file:///job.ipynb",
        cells.map((text) => ({ text, languageId: "python" })),
      );
      assert.deepEqual(await service.check(document, {}), []);
    });
  });

  describe("Glue's magics", () => {
    it("are checked", async () => {
      assert.deepEqual(
        await diagnostics(
          "%glue_version 4.5\n%number_of_workers 0\n%worker_type G1X\n%matplotlib inline\n%idle_timeout 5 # short",
        ),
        ["0 error invalid-magic 4.5", "0 error invalid-magic 0", "0 warning invalid-magic G1X"],
      );
      assert.deepEqual(await diagnostics("%glue_version 3.0\n%worker_type R.2X"), [
        "0 error unsupported-worker-type R.2X",
      ]);
    });

    it("include %%configure, whose fixes are JSON", async () => {
      const cell =
        '%glue_version 5.0\n%%configure\n{"--datalake-format": "delta", "--own": "x", "max_retries": "many"}';
      assert.deepEqual(await diagnostics(cell), [
        '0 warning unknown-job-parameter "--datalake-format"',
        '0 warning invalid-magic "many"',
      ]);
      const { document } = join([cell]);
      const [first] = await service.check(document, {});
      assert.equal(applyEdits(cell, first?.fixes[0]?.edits ?? []), cell.replace("format", "formats"));
      assert.deepEqual(await diagnostics("%glue_version 5.0", '%%configure\n{"a": 1\n"b": 2}'), [
        '1 error invalid-magic "b"',
      ]);
      assert.deepEqual(await diagnostics("%glue_version 5.0", "%%configure -f\n{'livy': 1}"), []);
    });

    it("take Python's forms in %%configure, as the kernel does", async () => {
      const configured = (body: string) => diagnostics("%glue_version 5.0", `%%configure\n${body}`);
      const python = `{ # settings\n'--conf': "a=1 " 'b=2', "--enable-metrics": True, "tags": {"a": [1,],}, "max_retries": 0,\n}`;
      assert.deepEqual(await configured(python), []);
      assert.deepEqual(await configured("{'--datalake-format': 'delta',}"), [
        "1 warning unknown-job-parameter '--datalake-format'",
      ]);
      for (const [body, errorText] of [
        ['{"a": "b" "c": "d"}', '"c"'],
        ['{"a": "b",, "c": "d"}', ","],
        ['{"a", "c": "d"}', '"a"'],
        ['{"a": }', ":"],
        ['{"a": [1}}', "}"],
        ['{"a": 1', "1"],
      ] as const)
        assert.deepEqual(await configured(body), [`1 error invalid-magic ${errorText}`]);
    });
  });
});
