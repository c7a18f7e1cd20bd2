import assert from "node:assert/strict";
import { applyEdits } from "../../../../server/src/base/text-edits";
import type { Document } from "../../../../server/src/ide/api";
import { inspectAt, READ } from "../../support/fixtures/shared-options";
import { assertParses as assertScalaParses, scala } from "../../support/scala";
import { assertParses, documentOf, service } from "../../support/service";

const BASE = '{"useConnectionProperties": "true", "connectionName": "c", "dbtable": "a"}';

/** The options of each call, by line. */
async function optionsByLine(text: string, open: (text: string) => Document) {
  const panel = await service.panelApi(open(text), {});
  assert.ok(panel);
  return panel.inspect(0, []).transfers.map(({ span }) =>
    panel
      .inspect(span.start, [])
      .calls.flatMap(({ groups }) =>
        groups.flatMap(({ set }) => set.map(({ key, value }) => `${key}=${value}`)),
      )
      .sort(),
  );
}

/** Adds `sampleQuery` to the last read, and checks that no other read changes. */
async function addToLast(marked: string, open = documentOf, parses = assertParses) {
  const { text, offset, panel, group } = await inspectAt(marked, open);
  const insertion = panel.addOption(offset, group.id, "sampleQuery");
  assert.ok(group.canAdd && insertion?.selection);
  const result = applyEdits(text, insertion.edits);
  await parses(result);
  assert.match(result.slice(insertion.selection.start, insertion.selection.end), /^SELECT .*100$/);
  const [before, after] = [await optionsByLine(text, open), await optionsByLine(result, open)];
  assert.deepEqual(after.slice(0, -1), before.slice(0, -1));
  assert.deepEqual(
    after.at(-1)?.filter((option) => !option.startsWith("sampleQuery")),
    before.at(-1),
  );
  return result.replace(/SELECT .*?100/, "Q");
}

describe("an option added to one Python call reaches no other", () => {
  const cases: [setup: string, argument: string, expected: string][] = [
    ['b = base.copy()\nb["dbtable"] = "t"', "b", '{**b, "sampleQuery": "Q"}'],
    ["import copy\nb = copy.deepcopy(base)", "b", '{**b, "sampleQuery": "Q"}'],
    ["", "base", '{**base, "sampleQuery": "Q"}'],
    ['b = dict(base, dbtable="t")', "b", 'dict(base, dbtable="t", sampleQuery="Q")'],
    ["", 'base | {"dbtable": "t"}', 'base | {"dbtable": "t", "sampleQuery": "Q"}'],
    ['b = {**base, "dbtable": "t"}', "b", '{**base, "dbtable": "t", "sampleQuery": "Q"}'],
    ['b = base.copy()\nif x:\n    b.update({"dbtable": "t"})', "b", '{**b, "sampleQuery": "Q"}'],
    ['if x:\n    b = {"dbtable": "t"}\nelse:\n    b = {}', "b", '{**b, "sampleQuery": "Q"}'],
    ["", "base if x else other", '{**(base if x else other), "sampleQuery": "Q"}'],
    ['b = {"dbtable": "t"}\nconnect(b)', "b", '{**b, "sampleQuery": "Q"}'],
    ["", "load()", '{**load(), "sampleQuery": "Q"}'],
  ];
  for (const [setup, argument, expected] of cases) {
    it(`after ${JSON.stringify(setup)}, passing ${argument}`, async () => {
      const result = await addToLast(
        `base = ${BASE}\n${READ}("mysql", base)\n${setup}\n${READ}(▮"mysql", ${argument})`,
      );
      assert.ok(result.includes(expected), result);
    });
  }

  it("goes into the dict when only that call receives it", async () => {
    assert.match(
      await addToLast(`o = ${BASE}\nb = o.copy()\n${READ}(▮"mysql", b)`),
      /"a", "sampleQuery": "Q"\}\n/,
    );
  });

  for (const derived of [
    "{k: v for k, v in base.items()}",
    "dict(base.items())",
    "json.loads(json.dumps(base))",
  ]) {
    it(`stays out of a dict from which another call takes ${derived}`, async () => {
      for (const other of [`${READ}("mysql", ${derived})`, `b = ${derived}\n${READ}("mysql", b)`])
        assert.match(
          await addToLast(`base = ${BASE}\n${other}\n${READ}(▮"mysql", base)`),
          /\{\*\*base, "sampleQuery"/,
        );
    });
  }

  it("goes into a dict that is printed, indexed, or whose name is used again", async () => {
    const script = `o = ${BASE}\n${READ}("mysql", o)\no = ${BASE}\no["user"] = u\nprint(f"{o}")\n${READ}(▮"mysql", o)`;
    assert.match(await addToLast(script), /"a", "sampleQuery": "Q"\}\no\["user"\]/);
  });

  it("says why when the call has no insertion point for it", async () => {
    const { group, panel, offset } = await inspectAt(
      `given = {"connection_options": ${BASE}}\n${READ}("mysql", **given)\n${READ}(▮"mysql", **given)`,
    );
    assert.match(group.obstacle ?? "", /^Other code uses these options too/);
    assert.equal(panel.addOption(offset, group.id, "sampleQuery"), undefined);
  });

  it("labels the keys of each branch", async () => {
    const { group } = await inspectAt(
      `if env == "prod":\n    o = {"dbtable": "a"}\nelse:\n    o = {"dbtable": "b"}\no["url"] = u\n${READ}(▮"mysql", o)`,
    );
    assert.deepEqual(
      group.set.filter(({ key }) => key === "dbtable").map(({ value, condition }) => [value, condition]),
      [
        ['"a"', 'if env == "prod"'],
        ['"b"', 'unless env == "prod"'],
      ],
    );
  });
});

describe("an option added to one Scala call reaches no other", () => {
  const script = (setup: string, argument: string) =>
    `val base = Map("connectionName" -> "c", "dbtable" -> "a")\ngc.getSourceWithFormat("mysql", JsonOptions(base))\n${setup}\ngc.getSourceWithFormat(▮"mysql", ${argument})\n`;
  const cases: [setup: string, argument: string, expected: string][] = [
    ["", "JsonOptions(\n  base,\n)", 'base ++ Map("sampleQuery" -> "Q"),\n)'],
    ["", "JsonOptions(base)", 'JsonOptions(base ++ Map("sampleQuery" -> "Q"))'],
    ['val b = base + ("dbtable" -> "t")', "JsonOptions(b)", 'JsonOptions(b ++ Map("sampleQuery" -> "Q"))'],
    ["", 'JsonOptions(base + ("dbtable" -> "t"))', '("dbtable" -> "t")) ++ Map("sampleQuery" -> "Q"))'],
    ["", 'JsonOptions(base ++ Map("dbtable" -> "t"))', 'Map("dbtable" -> "t", "sampleQuery" -> "Q")'],
  ];
  for (const [setup, argument, expected] of cases) {
    it(`passing ${argument}`, async () => {
      const result = await addToLast(script(setup, argument), scala, assertScalaParses);
      assert.ok(result.includes(expected), result);
    });
  }

  it("says why for a shared JsonOptions", async () => {
    const { group } = await inspectAt(script("val o = JsonOptions(base)", "o"), scala);
    assert.match(group.obstacle ?? "", /^Other code uses these options too/);
  });
});
