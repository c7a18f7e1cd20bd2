import assert from "node:assert/strict";
import { applyEdits } from "../../../../server/src/base/text-edits";
import { changedCells } from "../../../../server/src/ide/notebook";
import { join, requestAt } from "../../support/fixtures/notebooks";
import { service, unmarked } from "../../support/service";

async function accepted(label: string, ...cells: string[]) {
  const [document, offset] = requestAt(...cells);
  const item = (await service.complete(document, offset, {})).find((candidate) => candidate.label === label);
  assert.ok(item, `${label} is not offered`);
  const edited = applyEdits(document.text, [
    ...item.extraEdits,
    { span: item.span, text: `${item.insert}▮` },
  ]);
  return changedCells({ ...join(cells.map(unmarked)), document }, edited).find(Boolean);
}

describe("completion in notebook magics", () => {
  it("offers magics, job parameters and their values", async () => {
    assert.equal(await accepted("%worker_type", "%glue_version 5.0", "%wor▮"), "%worker_type ▮");
    assert.equal(await accepted("G.2X", "%worker_type ▮"), "%worker_type G.2X▮");
    assert.equal(
      await accepted("--datalake-formats", "%glue_version 5.0", '%%configure\n{\n  "a": "b"\n  "--d▮"\n}'),
      '%%configure\n{\n  "a": "b",\n  "--datalake-formats": "▮"\n}',
    );
    assert.equal(
      await accepted("hudi", "%glue_version 5.0", '%%configure\n{"--datalake-formats": "▮"}'),
      '%%configure\n{"--datalake-formats": "hudi▮"}',
    );
  });
});
