import { scan } from "../../support/calls";
import { expectFix, itChecks } from "../../support/service";

describe("duplicate-option:", () => {
  describe("keys:", () => {
    itChecks([
      ["a duplicate", scan('"dynamodb.splits": 0, «"dynamodb.splits"»: 4'), "warning duplicate-option"],
    ]);
  });

  describe("a fix", () => {
    it("removes a duplicate, safely when the values agree", async () => {
      await expectFix(
        scan('"dynamodb.splits": 2, "dynamodb.splits": 2'),
        scan('"dynamodb.splits": 2'),
        "safe",
      );
      await expectFix(
        scan('"dynamodb.splits": 2, "dynamodb.splits": 3'),
        scan('"dynamodb.splits": 3'),
        "unsafe",
      );
    });
  });
});
