import assert from "node:assert/strict";
import { applyEdits } from "../../../../server/src/base/text-edits";
import { terraformJob } from "../../../../server/src/rules/helpers/job-examples";
import { read, scan, TABLE } from "../../support/calls";
import { settingsFor } from "../../support/jobs";
import { check, expectDiagnostics } from "../../support/service";

describe("idle-slots", () => {
  const run = async (marked: string, expected: string[], definition = terraformJob([])) =>
    expectDiagnostics(marked, expected, await settingsFor(definition));

  it("offers the job's slots as the value", async () => {
    const [diagnostic] = await run(scan('"dynamodb.splits": «"4"»'), ["info idle-slots"]);
    assert.equal(
      applyEdits(scan('"dynamodb.splits": "4"'), diagnostic?.fixes[0]?.edits ?? []),
      scan('"dynamodb.splits": "36"'),
    );
  });

  it("adds the key where it is absent, by the job's version and cores", async () => {
    const titles = async (definition: string) =>
      (await check(read("dynamodb", `{${TABLE}}`), await settingsFor(definition))).map(
        ({ fixes }) => fixes[0]?.title,
      );
    assert.deepEqual(await titles(terraformJob([], "2.0")), ['Set "dynamodb.splits" to 72']);
    assert.deepEqual(await titles(terraformJob(['"--executor-cores" = 6'])), ['Set "dynamodb.splits" to 54']);
  });

  it("is silent for an export, an unknown value, more options and unknown workers", async () => {
    await run(read("dynamodb", '{"dynamodb.export": "ddb", "dynamodb.tableArn": arn}'), []);
    await run(scan('"dynamodb.splits": splits'), []);
    await run(scan("**more"), []);
    await run(scan('"dynamodb.splits": 4'), [], terraformJob([]).replace("= 10", "= var.workers"));
  });
});
