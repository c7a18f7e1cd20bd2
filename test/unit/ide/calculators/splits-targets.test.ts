import assert from "node:assert/strict";
import { applyEdits } from "../../../../server/src/base/text-edits";
import { inspectAt, READ } from "../../support/fixtures/shared-options";
import { scala } from "../../support/scala";

describe("the splits of one read", () => {
  const TWO = `base = {"dynamodb.input.tableName": "a", "dynamodb.splits": "2"}\n${READ}("dynamodb", base)\n`;

  it("override a value that another read shares", async () => {
    const { text, offset, panel } = await inspectAt(`${TWO}${READ}(▮"dynamodb", dict(base))`);
    assert.equal(
      applyEdits(text, panel.setSplits(offset, 8)?.edits ?? []),
      `${TWO}${READ}("dynamodb", {**dict(base), "dynamodb.splits": "8"})`,
    );
  });

  it("are offered for each read when the cursor identifies none", async () => {
    const { panel, offset } = await inspectAt(`${TWO.replace("{", "{▮")}${READ}("dynamodb", base)`);
    const targets = panel.splitsTargets(offset);
    assert.deepEqual(
      targets.map(({ table, obstacle }) => [table, obstacle]),
      [
        ["a", undefined],
        ["a", undefined],
      ],
    );
    assert.equal(panel.setSplits(offset, 8), undefined);
    for (const { span } of targets) assert.equal(panel.setSplits(span.start, 8)?.edits.length, 1);
  });

  it("go to the chosen caller of a helper", async () => {
    const call = (table: string, more = "") => `read({"dynamodb.input.tableName": "${table}"${more}})\n`;
    const helper = `def read(o):\n    ${READ}("dynamodb", o)\n`;
    const { text, offset, panel } = await inspectAt(helper + call("a") + call("▮b"));
    const [target, other] = panel.splitsTargets(offset);
    assert.ok(target && !other);
    assert.equal(
      applyEdits(text, panel.setSplits(target.span.start, 8)?.edits ?? []),
      helper + call("a") + call("b", ', "dynamodb.splits": "8"'),
    );
  });

  for (const store of ['if y: o["dynamodb.splits"] = "8"', 'o["dynamodb.splits"] = n = "2"']) {
    it(`override ${store}`, async () => {
      const { text, offset, panel } = await inspectAt(`o = {}\n${store}\n${READ}(▮"dynamodb", o)`);
      assert.equal(
        applyEdits(text, panel.setSplits(offset, 8)?.edits ?? []),
        text.replace(", o)", ', {**o, "dynamodb.splits": "8"})'),
      );
    });
  }

  it("are rejected for one caller of a helper when another has the same entry", async () => {
    const { panel, offset } = await inspectAt(
      `o = {"dynamodb.splits": "2"}\ndef read(z): ${READ}("dynamodb", z)\nread(o)\nread({**o, "dynamodb.input.tableName": "▮b"})`,
    );
    assert.match(panel.splitsTargets(offset)[0]?.obstacle ?? "", /^Other code uses/);
  });

  it("succeed without an edit when the value is already there", async () => {
    const { panel, offset } = await inspectAt(
      'gc.getSourceWithFormat(▮"dynamodb", JsonOptions(Map("dynamodb.splits" -> "8")))',
      scala,
    );
    assert.deepEqual(panel.setSplits(offset, 8), { edits: [] });
  });
});
