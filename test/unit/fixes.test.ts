import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { CONNECTED, read, scan, SCAN_OPTIONS, TABLE, write } from "./support/calls";
import { check, expectFix, fixAll } from "./support/service";

const JSON_FORMAT = 'format="json"';
const s3 = (entries: string) => read("s3", `{${entries}}`, JSON_FORMAT);

describe("a fix", () => {
  it("corrects a type in its quotes", () =>
    expectFix("gc.getSource('postgres', **o)", "gc.getSource('postgresql', **o)", "safe"));
  it("corrects a constant that only this call reads", () =>
    expectFix('T = "ddb"\ngc.getSource(T, **o)', 'T = "dynamodb"\ngc.getSource(T, **o)', "safe"));
  it("corrects a key", () => expectFix(scan("'splits': 2"), scan("'dynamodb.splits': 2"), "safe"));
  it("turns a keyword into a spread when the key has dots", () =>
    expectFix(
      'gc.getSource("dynamodb", tableName = t)',
      'gc.getSource("dynamodb", **{"dynamodb.input.tableName": t})',
      "safe",
    ));
  it("removes a slip whose key is there already", () =>
    expectFix(scan('"dynamodb.splits": 2, "splits": 3'), scan('"dynamodb.splits": 2'), "unsafe"));
  it("corrects a value", () =>
    expectFix(
      s3('"paths": p, "groupFiles": "inPartiton"'),
      s3('"paths": p, "groupFiles": "inPartition"'),
      "unsafe",
    ));
  it("swaps a key and wraps its value", () =>
    expectFix(s3('"path": "s3://b/"'), s3('"paths": ["s3://b/"]'), "safe"));
  it("swaps a key and unwraps its value", () =>
    expectFix(
      write("s3", '{"paths": [out]}', JSON_FORMAT),
      write("s3", '{"path": out}', JSON_FORMAT),
      "safe",
    ));
  it("does not choose among several paths", async () => {
    const [finding] = await check(write("s3", '{"paths": [a, b]}', JSON_FORMAT));
    assert.deepEqual(
      finding?.fixes.map(({ title }) => title),
      ['Remove "paths"'],
    );
  });
  it("turns a percentage into a share", async () => {
    const percent = (value: string) => scan(`"dynamodb.throughput.read.percent": ${value}`);
    await expectFix(percent("80"), percent("0.8"), "safe");
    await expectFix(percent('"57"'), percent('"0.57"'), "safe");
    await expectFix(percent('"80%"'), percent('"0.8"'), "safe");
    await expectFix(percent("500"), percent("1.5"), "unsafe");
  });
  it("wraps a constant where it is used", () =>
    expectFix(`P = "s3://b/"\n${s3('"paths": P')}`, `P = "s3://b/"\n${s3('"paths": [P]')}`, "unsafe"));
  it("splits a string with commas, unsafely", () =>
    expectFix(s3('"paths": "a, b"'), s3('"paths": ["a", "b"]'), "unsafe"));
  it("writes exclusions as JSON", async () => {
    const excluding = (value: string) => s3(`"paths": p, "exclusions": ${value}`);
    await expectFix(excluding('["**.tmp", "a/*"]'), excluding(`'["**.tmp", "a/*"]'`), "unsafe");
    await expectFix(excluding('"**.{tmp,bak}"'), excluding(`'["**.{tmp,bak}"]'`), "unsafe");
    await expectFix(excluding(`"['a']"`), excluding(`'["a"]'`), "unsafe");
  });
  it("adds a unit, unsafely", () =>
    expectFix(
      'gc.forEachBatch(f, g, {**o, "windowSize": 60})',
      'gc.forEachBatch(f, g, {**o, "windowSize": "60 seconds"})',
      "unsafe",
    ));
  it("removes a duplicate, safely when the values agree", async () => {
    await expectFix(scan('"dynamodb.splits": 2, "dynamodb.splits": 2'), scan('"dynamodb.splits": 2'), "safe");
    await expectFix(
      scan('"dynamodb.splits": 2, "dynamodb.splits": 3'),
      scan('"dynamodb.splits": 3'),
      "unsafe",
    );
  });
});

describe("adding and removing keys keeps the layout", () => {
  const ADDED = '"dynamodb.input.tableName": "orders"';
  const layouts: [name: string, before: string, after: string][] = [
    ["an empty dict", "{}", `{${ADDED}}`],
    ["one line", "{'dynamodb.splits': 2}", `{'dynamodb.splits': 2, ${ADDED.replaceAll('"', "'")}}`],
    [
      "lines with a trailing comma",
      '{\n\t"dynamodb.splits": 2,  # why\n}',
      `{\n\t"dynamodb.splits": 2,  # why\n\t${ADDED},\n}`,
    ],
    [
      "lines without one",
      '{\r\n  "dynamodb.splits": 2 # a, b\r\n}',
      `{\r\n  "dynamodb.splits": 2, # a, b\r\n  ${ADDED}\r\n}`,
    ],
    ["an empty dict on two lines", "{\n}", `{\n    ${ADDED},\n}`],
  ];
  for (const [name, before, after] of layouts) {
    it(`adds to ${name}`, () =>
      expectFix(`options = ${before}\n${SCAN_OPTIONS}`, `options = ${after}\n${SCAN_OPTIONS}`, "unsafe"));
  }
  it("adds the dict itself", () =>
    expectFix(
      'gc.create_dynamic_frame_from_options("dynamodb")',
      `gc.create_dynamic_frame_from_options("dynamodb", connection_options={${ADDED}})`,
      "unsafe",
    ));

  const STRAY = '"hashfield": "id"';
  const removals: [name: string, before: string, after: string][] = [
    ["the first on a line", `{${STRAY}, ${TABLE}}`, `{${TABLE}}`],
    ["the last on a line", `{${TABLE}, ${STRAY}}`, `{${TABLE}}`],
    ["a line of its own", `{\r\n  ${STRAY},\r\n  ${TABLE},\r\n}`, `{\r\n  ${TABLE},\r\n}`],
    ["a line with a comment", `{\n  ${STRAY},  # note\n  ${TABLE}\n}`, `{\n  # note\n  ${TABLE}\n}`],
    ["with leading commas", `{\n  ${STRAY}\n  , ${TABLE}\n}`, `{\n   ${TABLE}\n}`],
  ];
  for (const [name, before, after] of removals) {
    it(`removes ${name}`, () => expectFix(read("dynamodb", before), read("dynamodb", after), "unsafe"));
  }
});

describe("fix-all", () => {
  it("mends the example, including what a corrected type brings to light", async () => {
    const text = readFileSync(path.join(__dirname, "../../examples/job_with_mistakes.py"), "utf8");
    const fixed = await fixAll(
      text + read("dynamo", '{"tableName": t, "dynamodb.throughput.read.percnt": 50}'),
    );
    // These would change what the job reads.
    assert.deepEqual(
      (await check(fixed)).map(({ rule }) => rule),
      ["wrong-value-type", "wrong-value-type", "unknown-option"],
    );
    assert.ok(
      fixed.endsWith(
        read("dynamodb", '{"dynamodb.input.tableName": t, "dynamodb.throughput.read.percent": 0.5}'),
      ),
    );
  });

  it("leaves alone whatever could delete more", async () => {
    const text = [
      'gc.purge_s3_path(p, {"retentionPerod": 0, "partitionPredicate": "a=1", "excludeStorageClasses": "GLACIER"})\n',
      write("redshift", `{${CONNECTED}, "dbtable": t, "redshiftTmpDir": d, "preaction": "TRUNCATE t"}`),
    ].join("");
    const found = await check(text);
    assert.equal(found.length, 4);
    assert.ok(!found.some(({ fixes }) => fixes.some(({ title }) => title.startsWith("Remove"))));
    assert.equal(await fixAll(text), text);
  });

  it("leaves a key that other code reads or gets, and a table name that a write would overwrite", async () => {
    const scripts = [
      `o = {"path": p}\n${read("s3", "o")}print(o["path"])`,
      `o = {"paths": "s3://b/"}\n${read("s3", "o")}log(**o)`,
      write("dynamodb", `{${TABLE}}`),
    ];
    for (const text of scripts) {
      assert.equal((await check(text))[0]?.fixes[0]?.safe, false, text);
      assert.equal(await fixAll(text), text);
    }
  });

  it("does not make a duplicate of two slips", async () => {
    const text = scan('"splits": 2, "dynamodb.split": 3');
    assert.equal(await fixAll(text), text);
  });
});
