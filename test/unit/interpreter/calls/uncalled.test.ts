import assert from "node:assert/strict";
import { read, TABLE } from "../../support/calls";
import { trace } from "../../support/interpreter";
import { expectDiagnostics } from "../../support/service";

describe("uncalled functions", () => {
  for (const [direction, step] of [
    ["next", 1],
    ["previous", -1],
  ] as const) {
    it(`are evaluated once each when every method calls the ${direction} one`, async () => {
      const methods = Array.from(
        { length: 60 },
        (_, n) => `    def m${n}(self):\n        self.m${n + step}("${n}")\n`,
      );
      const { invocations } = await trace(`class Job:\n${methods.join("")}`);
      assert.equal(invocations.length, 60);
      assert.equal(new Set(invocations).size, 60);
    });
  }

  it("see a field that another one adds, in either order", async () => {
    const prepare = `    def prepare(self):\n        self.options = {${TABLE}, «"dynamodb.split"»: 2}\n`;
    const load = `    def load(self):\n        ${read("dynamodb", "self.options")}`;
    for (const body of [prepare + load, load + prepare])
      await expectDiagnostics(`class Job:\n${body}`, ["warning unknown-option"]);
  });
});
