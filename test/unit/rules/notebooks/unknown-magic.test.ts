import assert from "node:assert/strict";
import { diagnostics } from "../../support/fixtures/notebooks";

describe("unknown-magic:", () => {
  describe("Glue's magics", () => {
    it("pass as requests for help, and when continued", async () => {
      const help =
        "%glue_version?\n%number_of_workers??\ngc.create_dynamic_frame.from_opt*?\n%number_of_workers \\\n 5";
      assert.deepEqual(await diagnostics("%glue_version 5.0", help), []);
    });

    it("take ignore comments", async () => {
      const configure = '# glue-lens: ignore\n%%configure\n{\n"--datalake-format": "delta"}';
      assert.deepEqual(
        await diagnostics(
          "%glue_version 5.0\n%worker_typ G.1X  # glue-lens: ignore[unknown-magic]",
          configure,
          "%idle_timout 5",
        ),
        ["2 error unknown-magic %idle_timout"],
      );
    });
  });
});
