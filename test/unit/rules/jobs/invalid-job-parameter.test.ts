import assert from "node:assert/strict";
import { terraformJob } from "../../../../server/src/rules/helpers/job-examples";
import { diagnosticsIn } from "../../support/fixtures/job-definitions";

describe("invalid-job-parameter:", () => {
  describe("diagnostics in a definition", () => {
    const CASES: [argument: string, ...expected: string[]][] = [
      ['"--job-bookmark-option" = "true"', "error invalid-job-parameter"],
      ['"--job-bookmark-option" = "job-bookmark-${var.mode}"'],
      ['"--datalake-formats" = "hudi, iceberg"'],
      ['"--datalake-formats" = "hudi,icebreg"', "warning invalid-job-parameter"],
      ['"--job-language" = "Python 3"', "info invalid-job-parameter"],
      ['"--enable-spark-ui" = "ture"', "warning invalid-job-parameter"],
      ['"--enable-metrics" = ""'],
      ['"--enable-metrics" = false', "hint invalid-job-parameter"],
      ['"--write-shuffle-files-to-s3" = "false"', "warning invalid-job-parameter"],
      ['"--executor-cores" = 8'],
      ['"--executor-cores" = 9', "info invalid-job-parameter"],
      ['"--customer-driver-env-vars" = "STAGE=dev"', "warning invalid-job-parameter"],
    ];
    for (const [argument, ...expected] of CASES) {
      it(`${argument} gives ${expected.join() || "nothing"}`, async () => {
        assert.deepEqual(await diagnosticsIn(terraformJob([argument])), expected);
      });
    }
  });
});
