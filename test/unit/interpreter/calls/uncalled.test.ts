import assert from "node:assert/strict";
import { read, TABLE } from "../../support/calls";
import { trace } from "../../support/interpreter";
import { check, expectDiagnostics, fixAll } from "../../support/service";

const CONTEXT =
  "from awsglue.context import GlueContext\nfrom awsglue.dynamicframe import DynamicFrame\ngc = GlueContext(sc)\n";

describe("uncalled functions", () => {
  for (const [direction, step] of [
    ["next", 1],
    ["previous", -1],
  ] as const) {
    it(`are evaluated a linear number of times when every method calls the ${direction} one`, async () => {
      const methods = Array.from(
        { length: 600 },
        (_, n) => `    def m${n}(self):\n        self.m${n + step}("${n}")\n`,
      );
      const { invocations } = await trace(`class Job:\n${methods.join("")}`);
      assert.equal(new Set(invocations).size, 600);
      assert.ok(invocations.length < 3 * 600, `${invocations.length} invocations`);
    });
  }

  it("are also checked on their own when they follow their caller", () =>
    expectDiagnostics(
      `${CONTEXT}def main():\n    step(False)\ndef step(full):\n    frame = gc.create_dynamic_frame.from_catalog("d", "t")
    if full:\n        frame.«withColumn»("a", 1)\n`,
      ["error wrong-frame-type"],
    ));

  it("get no fix that suits only the known caller, however long the script", async () => {
    const functions = `def export():\n    save(gc.spark_session.table("t"))
def save(frame):\n    gc.write_dynamic_frame.from_options(frame, "s3", {"path": "s3://o/"}, format="json")\n`;
    for (const length of [0, 3_000]) {
      const text = `${CONTEXT}${functions}def last():\n    return [${"x, ".repeat(length)}]\n`;
      assert.deepEqual(
        (await check(text)).map(({ rule }) => rule),
        ["wrong-frame-type"],
      );
      assert.equal(await fixAll(text), text);
    }
  });

  it("have a budget that the code reached from the top does not use", async () => {
    const text = `def process(mode):\n    if False:\n        return [${"x, ".repeat(900)}]\n${"process(1)\n".repeat(23)}`;
    const use =
      'options = {"recurse": True}\ngc.create_dynamic_frame.from_options("s3", options, format="json")\n';
    assert.deepEqual(
      (await check(text + use)).map(({ rule }) => rule),
      ["missing-option"],
    );
  });

  it("see a field that another one adds, in either order", async () => {
    const prepare = `    def prepare(self):\n        self.options = {${TABLE}, «"dynamodb.split"»: 2}\n`;
    const load = `    def load(self):\n        ${read("dynamodb", "self.options")}`;
    for (const body of [prepare + load, load + prepare])
      await expectDiagnostics(`class Job:\n${body}`, ["warning unknown-option"]);
  });
});
