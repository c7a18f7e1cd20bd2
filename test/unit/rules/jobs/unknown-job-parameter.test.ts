import assert from "node:assert/strict";
import { terraformJob } from "../../../../server/src/rules/helpers/job-examples";
import { diagnosticsIn } from "../../support/fixtures/job-definitions";
import { definitionOf } from "../../support/jobs";
import { service } from "../../support/service";

describe("unknown-job-parameter:", () => {
  describe("--enable-real-time-mode", () => {
    const PARAMETER_CASES: [name: string, parameters: string[], version: string, ...expected: string[]][] = [
      [
        "has its typos reported",
        ['"--enable-realtime-mode" = "true"'],
        "6.0",
        "warning unknown-job-parameter",
      ],
    ];
    for (const [name, parameters, version, ...expected] of PARAMETER_CASES)
      it(name, async () => {
        const found = await service.check(definitionOf(terraformJob(parameters, version)), {});
        assert.deepEqual(
          found.map(({ severity, rule }) => `${severity} ${rule}`),
          expected,
        );
      });
  });

  describe("diagnostics in a definition", () => {
    const CASES: [argument: string, ...expected: string[]][] = [
      ['"--enable-metric" = "true"', "warning unknown-job-parameter"],
      ['"--job_bookmark_option" = "job-bookmark-enable"', "warning unknown-job-parameter"],
      ['"TempDir" = "s3://b/"', "warning unknown-job-parameter"],
      ['"–enable-metrics" = ""', "warning unknown-job-parameter"],
      ['"--tempdir" = "s3://b/"', "info unknown-job-parameter"],
      ['"--temp_dir" = "s3://b/"'],
      ['"--config" = "a", "--CLASS" = "b", "--job_name" = "c", "library-set" = "analytics"'],
      ['"--continuous-log-stream-prefix" = var.prefix'],
      ['"--enable-metric" = "true" "'],
    ];
    for (const [argument, ...expected] of CASES) {
      it(`${argument} gives ${expected.join() || "nothing"}`, async () => {
        assert.deepEqual(await diagnosticsIn(terraformJob([argument])), expected);
      });
    }

    it("treats a name that the script mentions as user-defined", async () => {
      const scripts = new Map([["file:///job.py", 'getResolvedOptions(sys.argv, ["extra-file"])']]);
      assert.deepEqual(await diagnosticsIn(terraformJob(['"--extra-file" = "a"']), { scripts }), []);
    });
  });
});
