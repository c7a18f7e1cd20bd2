import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/base/span";
import type { Document } from "../../server/src/ide/api";
import { assertParses as assertScalaParses, scala } from "./support/scala";
import { assertParses, check, documentOf, service, unmarked } from "./support/service";

const READ = "gc.create_dynamic_frame.from_options";
const BASE = '{"useConnectionProperties": "true", "connectionName": "c", "dbtable": "a"}';

async function at(marked: string, open: (text: string) => Document = documentOf) {
  const [text, offset] = [unmarked(marked), marked.indexOf("▮")];
  const assistant = await service.assist(open(text), {});
  assert.ok(assistant);
  const [group] = assistant.inspect(offset, []).calls.flatMap(({ groups }) => groups);
  assert.ok(group);
  return { text, offset, assistant, group };
}

/** The options of each call, by line. */
async function optionsByLine(text: string, open: (text: string) => Document) {
  const assistant = await service.assist(open(text), {});
  assert.ok(assistant);
  return assistant.inspect(0, []).transfers.map(({ span }) =>
    assistant
      .inspect(span.start, [])
      .calls.flatMap(({ groups }) =>
        groups.flatMap(({ set }) => set.map(({ key, value }) => `${key}=${value}`)),
      )
      .sort(),
  );
}

/** Adds `sampleQuery` to the last read, and checks that no other read changes. */
async function addToLast(marked: string, open = documentOf, parses = assertParses) {
  const { text, offset, assistant, group } = await at(marked, open);
  const insertion = assistant.addOption(offset, group.id, "sampleQuery");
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

  it("says why when the call has no place for it", async () => {
    const { group, assistant, offset } = await at(
      `given = {"connection_options": ${BASE}}\n${READ}("mysql", **given)\n${READ}(▮"mysql", **given)`,
    );
    assert.match(group.obstacle ?? "", /^Other code uses these options too/);
    assert.equal(assistant.addOption(offset, group.id, "sampleQuery"), undefined);
  });

  it("labels the keys of each branch", async () => {
    const { group } = await at(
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
    const { group } = await at(script("val o = JsonOptions(base)", "o"), scala);
    assert.match(group.obstacle ?? "", /^Other code uses these options too/);
  });
});

describe("the splits of one read", () => {
  const TWO = `base = {"dynamodb.input.tableName": "a", "dynamodb.splits": "2"}\n${READ}("dynamodb", base)\n`;

  it("override a value that another read shares", async () => {
    const { text, offset, assistant } = await at(`${TWO}${READ}(▮"dynamodb", dict(base))`);
    assert.equal(
      applyEdits(text, assistant.setSplits(offset, 8)?.edits ?? []),
      `${TWO}${READ}("dynamodb", {**dict(base), "dynamodb.splits": "8"})`,
    );
  });

  it("are offered for each read when the cursor identifies none", async () => {
    const { assistant, offset } = await at(`${TWO.replace("{", "{▮")}${READ}("dynamodb", base)`);
    const targets = assistant.splitsTargets(offset);
    assert.deepEqual(
      targets.map(({ table, obstacle }) => [table, obstacle]),
      [
        ["a", undefined],
        ["a", undefined],
      ],
    );
    assert.equal(assistant.setSplits(offset, 8), undefined);
    for (const { span } of targets) assert.equal(assistant.setSplits(span.start, 8)?.edits.length, 1);
  });

  it("go to the chosen caller of a helper", async () => {
    const call = (table: string, more = "") => `read({"dynamodb.input.tableName": "${table}"${more}})\n`;
    const helper = `def read(o):\n    ${READ}("dynamodb", o)\n`;
    const { text, offset, assistant } = await at(helper + call("a") + call("▮b"));
    const [target, other] = assistant.splitsTargets(offset);
    assert.ok(target && !other);
    assert.equal(
      applyEdits(text, assistant.setSplits(target.span.start, 8)?.edits ?? []),
      helper + call("a") + call("b", ', "dynamodb.splits": "8"'),
    );
  });

  for (const store of ['if y: o["dynamodb.splits"] = "8"', 'o["dynamodb.splits"] = n = "2"']) {
    it(`override ${store}`, async () => {
      const { text, offset, assistant } = await at(`o = {}\n${store}\n${READ}(▮"dynamodb", o)`);
      assert.equal(
        applyEdits(text, assistant.setSplits(offset, 8)?.edits ?? []),
        text.replace(", o)", ', {**o, "dynamodb.splits": "8"})'),
      );
    });
  }

  it("are refused for one caller of a helper when another has the same entry", async () => {
    const { assistant, offset } = await at(
      `o = {"dynamodb.splits": "2"}\ndef read(z): ${READ}("dynamodb", z)\nread(o)\nread({**o, "dynamodb.input.tableName": "▮b"})`,
    );
    assert.match(assistant.splitsTargets(offset)[0]?.obstacle ?? "", /^Other code uses/);
  });

  it("succeed without an edit when the value is already there", async () => {
    const { assistant, offset } = await at(
      'gc.getSourceWithFormat(▮"dynamodb", JsonOptions(Map("dynamodb.splits" -> "8")))',
      scala,
    );
    assert.deepEqual(assistant.setSplits(offset, 8), { edits: [] });
  });
});

describe("a quick fix on a shared dict", () => {
  const write = (format: string, rest = "") =>
    `gc.write_dynamic_frame.from_options(f, "s3", o, format=${format}${rest})\n`;
  const fixes = async (text: string) =>
    (await check(text)).flatMap((finding) =>
      finding.fixes.map(({ title, edits }) => ({ title, result: applyEdits(text, edits) })),
    );

  it("moves a misplaced option in every call that receives it", async () => {
    const [move] = await fixes(`o = {"path": p, "separator": ";"}\n${write('"csv"')}${write('"csv"')}`);
    assert.deepEqual(move, {
      title: 'Move "separator" to format_options in all 2 calls',
      result: `o = {"path": p}\n${write('"csv"', ', format_options={"separator": ";"}').repeat(2)}`,
    });
  });

  it("does not move an option that another call may read where it is", async () => {
    const offered = await fixes(`o = {"path": p, "separator": ";"}\n${write('"csv"')}${write('"json"')}`);
    assert.deepEqual(
      offered.map(({ title }) => title),
      ['Remove "separator"'],
    );
  });

  it("moves an option past format options that another call shares", async () => {
    const other =
      'gc.write_dynamic_frame.from_options(f, "s3", {"path": p}, format="csv", format_options=fo)\n';
    const head = 'fo = {"writeHeader": True}\n';
    const [move] = await fixes(
      `${head}o = {"path": p, "separator": ";"}\n${write('"csv"', ", format_options=fo")}${other}`,
    );
    assert.equal(
      move?.result,
      `${head}o = {"path": p}\n${write('"csv"', ', format_options={**fo, "separator": ";"}')}${other}`,
    );
  });

  it("adds a missing key to the dict only if every call lacks it", async () => {
    const head = 'o = {"useConnectionProperties": "true", "connectionName": "c"}\n';
    const read = (options: string) => `${READ}("mysql", ${options})\n`;
    const [all] = await fixes(head + read("o").repeat(2));
    assert.equal(all?.result, head.replace("}", ', "dbtable": "orders"}') + read("o").repeat(2));
    const other = read('{**o, "dbtable": "t"}');
    const [one] = await fixes(head + read("o") + other);
    assert.equal(one?.result, head + read('{**o, "dbtable": "orders"}') + other);
  });
});
