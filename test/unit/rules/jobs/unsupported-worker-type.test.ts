import assert from "node:assert/strict";
import { terraformJob } from "../../../../server/src/rules/helpers/job-examples";
import { diagnosticsIn } from "../../support/fixtures/job-definitions";

describe("unsupported-worker-type:", () => {
  describe("diagnostics in a definition", () => {
    it("obeys the config's severities", async () => {
      const rules = { "unsupported-worker-type": "info" } as const;
      assert.deepEqual(await diagnosticsIn(terraformJob([], "2.0", "G.4X"), { rules }), [
        "info unsupported-worker-type",
      ]);
    });
  });
});
