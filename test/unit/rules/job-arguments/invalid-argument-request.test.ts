import assert from "node:assert/strict";
import { HEAD } from "../../support/fixtures/call-shapes";
import { expectCallFix, WITH_FRAME } from "../../support/fixtures/glue-script";
import { fixAll, itChecks } from "../../support/service";

describe("invalid-argument-request:", () => {
  describe("call shapes:", () => {
    const REQUESTS: [before: string, after: string][] = [
      ['"--x", "x"', '"x"'],
      ['"--x", "--x"', '"x"'],
      ['"--JOB_ID", "x"', '"x"'],
    ];

    for (const [before, after] of REQUESTS) {
      it(`makes no new error of the request ${before}`, async () => {
        const script = (names: string): string => `${HEAD}getResolvedOptions(argv, [${names}])`;
        assert.equal(await fixAll(script(before)), script(after));
      });
    }
  });

  describe("job arguments:", () => {
    itChecks(
      [
        [
          "bad requests",
          'getResolvedOptions(sys.argv, ["a", «"--b"», «"a"», «"JOB_ID"», "TempDir"])',
          "error invalid-argument-request",
          "error invalid-argument-request",
          "error invalid-argument-request",
        ],
      ],
      WITH_FRAME,
    );
  });

  describe("a fix to a call", () => {
    it("drops a reserved name", () =>
      expectCallFix('getResolvedOptions(v, ["JOB_RUN_ID", "a"])', 'getResolvedOptions(v, ["a"])', "safe"));
  });
});
