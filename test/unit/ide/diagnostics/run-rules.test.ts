import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { SCRIPT_RULES } from "../../../../server/src/rules";
import { read, scan, TABLE } from "../../support/calls";
import { check, documentOf, expectDiagnostics, readWasm } from "../../support/service";
import { createService } from "../../support/test-service";

describe("the service", () => {
  it("logs a rule that throws by name, and the others still report", async () => {
    const logged: string[] = [];
    const [first] = SCRIPT_RULES;
    assert.ok(first);
    const faulty = { ...first, name: "faulty", call: () => assert.fail("out of order") };
    const withFault = createService({ readWasm, log: (message) => logged.push(message) }, [
      faulty,
      ...SCRIPT_RULES,
    ]);
    const found = await withFault.check(documentOf(scan('"splits": 2')), {});
    assert.deepEqual(
      found.map(({ rule }) => rule),
      ["unknown-option"],
    );
    assert.match(logged.join(), /The rule faulty failed.*out of order/);
  });

  it("never loads a parser for a file without Glue code", async () => {
    const idle = createService({ readWasm: () => assert.fail("loaded"), log: () => undefined });
    assert.deepEqual(await idle.check(documentOf('connect(connection_type="dynamo")'), {}), []);
  });

  it("points from a distant dict to its call", async () => {
    const text = `options = {${TABLE}, "splits": 2}\n${read("dynamodb", "options")}`;
    const [diagnostic] = await check(text);
    assert.deepEqual(
      diagnostic?.related.map(({ span }) => text.slice(span.start, span.end)),
      ["from_options"],
    );
  });

  it("finds nothing in the clean example", async () => {
    await expectDiagnostics(readFileSync(path.join(__dirname, "../../../../examples/clean_job.py"), "utf8"));
  });
});
