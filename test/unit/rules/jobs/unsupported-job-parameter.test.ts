import assert from "node:assert/strict";
import { terraformJob } from "../../../../server/src/rules/helpers/job-examples";
import { diagnosticsIn } from "../../support/fixtures/job-definitions";
import { definitionOf } from "../../support/jobs";
import { service } from "../../support/service";

describe("unsupported-job-parameter:", () => {
  describe("--enable-real-time-mode", () => {
    const ENABLED = '"--enable-real-time-mode" = "true"';
    const PARAMETER_CASES: [name: string, parameters: string[], version: string, ...expected: string[]][] = [
      ["passes on Glue 6.0", [ENABLED], "6.0"],
      ["is missing from Glue 5.1", [ENABLED], "5.1", "warning unsupported-job-parameter"],
      [
        "excludes auto scaling",
        [ENABLED, '"--enable-auto-scaling" = "true"'],
        "6.0",
        "warning unsupported-job-parameter",
      ],
      ["allows auto scaling that is off", [ENABLED, '"--enable-auto-scaling" = "false"'], "6.0"],
      [
        "allows auto scaling when it is off itself",
        ['"--enable-real-time-mode" = "false"', '"--enable-auto-scaling" = "true"'],
        "6.0",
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
      ['"--enable-continuous-cloudwatch-log" = "true"', "hint unsupported-job-parameter"],
      [
        '"--python-virtual-env" = "s3://b/v.zip", "--additional-python-modules" = "a"',
        "warning unsupported-job-parameter",
      ],
      ['"--job-bookmark-from" = "jr_1"', "info unsupported-job-parameter"],
      ['"--JOB_NAME" = "orders"', "info unsupported-job-parameter"],
    ];
    for (const [argument, ...expected] of CASES) {
      it(`${argument} gives ${expected.join() || "nothing"}`, async () => {
        assert.deepEqual(await diagnosticsIn(terraformJob([argument])), expected);
      });
    }
  });
});
