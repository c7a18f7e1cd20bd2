import assert from "node:assert/strict";
import { read, scan, SCAN_OPTIONS, TABLE, write } from "../../support/calls";
import { accept, check, complete, documentOf, labels, service } from "../../support/service";

const KEY = "dynamodb.input.tableName";
const CALL = "gc.create_dynamic_frame.from_options(";
const OPEN = `${CALL}"dynamodb", `;

describe("accepting a key puts the cursor on its value and adds no closing delimiter:", () => {
  const cases: [name: string, before: string, after: string][] = [
    ["in closed quotes", `${OPEN}{"dy▮"})`, `${OPEN}{"${KEY}": "▮"})`],
    ["in single quotes", `${OPEN}{'▮'})`, `${OPEN}{'${KEY}': '▮'})`],
    ["in the middle of a key", `${OPEN}{"dyn▮amodb.in"})`, `${OPEN}{"${KEY}": "▮"})`],
    ["over a key that has a value", `${OPEN}{"▮x": 1})`, `${OPEN}{"${KEY}▮": 1})`],
    ["in an unclosed string", `${OPEN}{"dy▮})`, `${OPEN}{"${KEY}": "▮})`],
    ["with everything unclosed", `${OPEN}{"dy▮`, `${OPEN}{"${KEY}": "▮`],
    [
      "unclosed, with code below",
      `def f():\n    ${OPEN}{"▮\n    job.commit()\n`,
      `def f():\n    ${OPEN}{"${KEY}": "▮\n    job.commit()\n`,
    ],
    ["with only the dict unclosed", `${OPEN}{"▮")`, `${OPEN}{"${KEY}": "▮")`],
    ["with no quote yet", `${CALL}'dynamodb', {dynamodb.i▮})`, `${CALL}'dynamodb', {'${KEY}': ▮})`],
    [
      "after a missing comma",
      `${OPEN}{\n  "dynamodb.splits": "4" # n\n  "▮"\n})`,
      `${OPEN}{\n  "dynamodb.splits": "4", # n\n  "${KEY}": "▮"\n})`,
    ],
    [
      "before another entry",
      `${OPEN}{\n  "▮\n  "dynamodb.splits": 4,\n})`,
      `${OPEN}{\n  "${KEY}": "▮\n  "dynamodb.splits": 4,\n})`,
    ],
    [
      "unclosed before another entry on the line",
      `${OPEN}{"d▮ "dynamodb.splits": 4})`,
      `${OPEN}{"${KEY}": "▮ "dynamodb.splits": 4})`,
    ],
    [
      "with the type after the dict",
      `${CALL}connection_options={"▮}, connection_type="dynamodb")`,
      `${CALL}connection_options={"${KEY}": "▮}, connection_type="dynamodb")`,
    ],
    [
      "in a dict far above",
      `options = {\n  "▮\n}\nx = 1\n${SCAN_OPTIONS}`,
      `options = {\n  "${KEY}": "▮\n}\nx = 1\n${SCAN_OPTIONS}`,
    ],
    [
      "in an unclosed dict far above",
      `options = {"▮\n\n${SCAN_OPTIONS}`,
      `options = {"${KEY}": "▮\n\n${SCAN_OPTIONS}`,
    ],
    ["as a keyword with dots", 'gc.getSource("dynamodb", ▮)', `gc.getSource("dynamodb", **{"${KEY}": ▮})`],
    [
      "in a subscript",
      `options = {}\noptions["▮"] = t\n${SCAN_OPTIONS}`,
      `options = {}\noptions["${KEY}▮"] = t\n${SCAN_OPTIONS}`,
    ],
    [
      "in a subscript with no value yet",
      `options = {}\noptions["▮"]\n${SCAN_OPTIONS}`,
      `options = {}\noptions["${KEY}"] = "▮\n${SCAN_OPTIONS}`,
    ],
    [
      "in an update",
      `options = {}\noptions.update({"▮"})\n${SCAN_OPTIONS}`,
      `options = {}\noptions.update({"${KEY}": "▮"})\n${SCAN_OPTIONS}`,
    ],
    [
      "unclosed, before the type",
      `${CALL}\n  connection_options={"▮\n  connection_type="dynamodb",\n)`,
      `${CALL}\n  connection_options={"${KEY}": "▮\n  connection_type="dynamodb",\n)`,
    ],
    [
      "right before another key",
      `${OPEN}{"▮"dynamodb.splits": 4})`,
      `${OPEN}{"${KEY}": "▮"dynamodb.splits": 4})`,
    ],
    [
      "in an unclosed step of a chain",
      'import awsglue\n(spark.read.format("dynamodb")\n  .option("▮\n  .load())',
      `import awsglue\n(spark.read.format("dynamodb")\n  .option("${KEY}", "▮\n  .load())`,
    ],
  ];
  for (const [name, before, after] of cases) {
    it(name, async () => {
      assert.equal(await accept(before, KEY), after);
    });
  }

  it("and opens no string for a list, a map or JSON text", async () => {
    assert.equal(await accept('gc.getSource("s3", pa▮)', "paths"), 'gc.getSource("s3", paths=▮)');
    assert.equal(await accept(read("s3", '{"▮"}'), "exclusions"), read("s3", '{"exclusions": ▮}'));
    assert.equal(
      await accept(read("custom.jdbc", '{"▮"}'), "dataTypeMapping"),
      read("custom.jdbc", '{"dataTypeMapping": ▮}'),
    );
  });
});

describe("completion offers", () => {
  it("required keys first, without those present or of the other direction", async () => {
    const offered = await labels(read("dynamodb", '{"dynamodb.splits": 2, "▮"}'));
    assert.equal(offered[0], KEY);
    assert.ok(offered.includes("dynamodb.throughput.read.percent"));
    assert.ok(!offered.includes("dynamodb.splits") && !offered.includes("dynamodb.output.tableName"));
    assert.equal((await labels(write("s3", '{"▮"}')))[0], "path");
  });

  it("type, default and description on each item", async () => {
    const item = (await complete(scan('"▮"'))).find(
      ({ label }) => label === "dynamodb.throughput.read.percent",
    );
    assert.equal(item?.detail, "number · default 0.5");
    assert.match(item.documentation, /capacity[^]*0\.1 to 1\.5/);
  });

  it("the types of this direction", async () => {
    assert.ok((await labels(`${CALL}connection_type="▮`)).includes("custom.athena"));
    const sinks = await labels('gc.getSink("▮")');
    assert.ok(sinks.includes("s3") && !sinks.includes("custom.athena") && !sinks.includes("jdbc"));
    assert.equal(
      await accept(`${CALL}connection_type=▮, format='csv')`, "s3"),
      `${CALL}connection_type='s3'▮, format='csv')`,
    );
    assert.equal(await accept('T = "▮"\ngc.getSource(T)', "s3"), 'T = "s3▮"\ngc.getSource(T)');
  });

  it("values, also in lists and nested maps", async () => {
    assert.deepEqual(await labels(read("s3", '{"groupFiles": "▮"}')), ["inPartition", "none"]);
    assert.equal(await accept(read("s3", '{"recurse": ▮}'), "true"), read("s3", '{"recurse": True▮}'));
    assert.ok((await labels('gc.purge_table(d, t, {"excludeStorageClasses": ["▮')).includes("GLACIER"));
    assert.ok((await labels(read("custom.jdbc", '{"dataTypeMapping": {"▮"}}'))).includes("VARCHAR"));
    assert.ok(
      (await labels(read("custom.jdbc", '{"dataTypeMapping": {"INTEGER": "▮"}}'))).includes("BIGDECIMAL"),
    );
  });

  it("nothing elsewhere", async () => {
    const sites = [
      'other = {"▮"}',
      'print("▮")',
      "x = ▮",
      '# "▮',
      scan('"dynamodb.region": "▮"'),
      read("dynamodb", `{${TABLE}▮}`),
      scan("a.b▮: 1").replace("a.b▮: 1", '"k": a.▮'),
    ];
    for (const site of sites)
      assert.deepEqual(await labels(`import awsglue\n${site}\n${scan("")}`), [], site);
  });
});

describe("typing a job one character at a time", () => {
  const JOB = `from awsglue.context import GlueContext

def main(gc, args):
    # Don't scan too fast.
    orders = gc.create_dynamic_frame.from_options(
        connection_type="dynamodb",
        connection_options={
            "‹dynamodb.input.tableName›": args["table"],
            "‹dynamodb.throughput.read.percent›": "0.5",  # half
            "‹dynamodb.splits›": 36,
        },
    )
    gc.write_dynamic_frame.from_options(orders, 's3', {'‹path›': f"s3://{args['bucket']}/", '‹partitionKeys›': ['day']},
        format='csv', format_options={'‹separator›': '\\t'})
`;
  const text = JOB.replace(/[‹›]/g, "");
  const keys = [...JOB.matchAll(/‹(.*?)›/g)].map((match, index) => ({
    key: match[1] ?? "",
    start: match.index - 2 * index,
  }));

  const closersFor = (typed: string) => {
    const open: string[] = [];
    for (const mark of typed.replace(/#.*/g, "").match(/["'()[\]{}]/g) ?? []) {
      if (mark === open.at(-1)) open.pop();
      else open.push({ "(": ")", "[": "]", "{": "}" }[mark] ?? mark);
    }
    return open.reverse().join("");
  };

  for (const [editor, tail] of [
    ["that closes nothing", () => ""],
    ["that closes quotes and brackets", closersFor],
  ] as const) {
    it(`in an editor ${editor}`, async () => {
      let insideKeys = 0;
      for (let offset = 0; offset <= text.length; offset++) {
        const typed = text.slice(0, offset) + tail(text.slice(0, offset));
        for (const { span } of await check(typed))
          assert.ok(span.start < span.end && span.end <= typed.length);
        await service.hover(documentOf(typed), offset, {});
        const items = await service.complete(documentOf(typed), offset, {});
        const here = keys.find(({ key, start }) => start <= offset && offset <= start + key.length);
        if (here === undefined) continue;
        insideKeys++;
        assert.equal(items.find(({ label }) => label === here.key)?.span.start, here.start, typed);
        assert.ok(
          !items.some(({ label }) => keys.some(({ key, start }) => key === label && start < here.start)),
          typed,
        );
      }
      assert.equal(
        insideKeys,
        keys.reduce((sum, { key }) => sum + key.length + 1, 0),
      );
    });
  }
});
