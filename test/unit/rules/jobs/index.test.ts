import assert from "node:assert/strict";
import { DEFINITION_RULES } from "../../../../server/src/rules/jobs";
import { check } from "../../support/fixtures/job-definitions";

describe("diagnostics in a definition", () => {
  for (const { name, example, severities } of DEFINITION_RULES) {
    it(`the documented example of ${name}`, async () => {
      const found = await check(example.wrong);
      assert.deepEqual(
        found.map(({ rule }) => rule),
        [name],
      );
      assert.ok(found.every(({ severity }) => severities.includes(severity)));
      assert.deepEqual(await check(example.right), []);
    });
  }
});
