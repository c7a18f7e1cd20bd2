import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/base/span";
import { cellAt, cellsAfter, joinCells } from "../../server/src/ide/notebook";
import { read, SCAN_OPTIONS, TABLE } from "./support/calls";
import { service, unmarked } from "./support/service";

const join = (cells: string[]) =>
  joinCells(
    "file:///job.ipynb",
    cells.map((text) => ({ text, languageId: text.startsWith("## ") ? "markdown" : "python" })),
  );

/** Each finding as `cell severity rule text`, with cells counted from 0. */
async function findings(...cells: string[]) {
  const joined = join(cells);
  const found = await service.check(joined.document, {});
  return found.map(
    ({ rule, severity, span }) =>
      `${cellAt(joined, span.start)} ${severity} ${rule} ${joined.document.text.slice(span.start, span.end)}`,
  );
}

function at(...cells: string[]) {
  const { document } = join(cells);
  return [{ ...document, text: unmarked(document.text) }, document.text.indexOf("▮"), {}] as const;
}

async function accepted(label: string, ...cells: string[]) {
  const [document, offset] = at(...cells);
  const item = (await service.complete(document, offset, {})).find((candidate) => candidate.label === label);
  assert.ok(item, `${label} is not offered`);
  return cellsAfter({ ...join(cells.map(unmarked)), document }, [
    ...item.extraEdits,
    { span: item.span, text: `${item.insert}▮` },
  ]).find(Boolean);
}

const MONGO = read("mongodb", '{**login, "uri": u}');

describe("a notebook", () => {
  it("is one script, whose findings land in their cells", async () => {
    assert.deepEqual(
      await findings("## Title", `options = {${TABLE}, "splits": 2}`, "## gc.getSource('x')", SCAN_OPTIONS),
      ['1 warning unknown-option "splits"'],
    );
  });

  it("is not disturbed by magics, shell lines, SQL or a broken cell", async () => {
    const cells = [
      "%idle_timeout 60\n!echo it's (odd",
      "%%sql\nselect * from options -- gc.getSource('dynamo')",
      "x = foo(1,",
      'options = {**base, "splits": 2}\nif x:\n    %time y = 1\nq = """\n%s"""\nz = (a\n% b)',
      `%%time\n${SCAN_OPTIONS}`,
    ];
    assert.deepEqual(await findings(...cells), ['3 warning unknown-option "splits"']);
  });

  it("needs no commit", async () => {
    const job =
      'from awsglue.context import GlueContext\nfrom awsglue.job import Job\ngc = GlueContext()\nJob(gc).init("a")\ngc.create_dynamic_frame.from_catalog("d", "t", transformation_ctx="c")';
    assert.deepEqual(await findings(job), []);
    assert.equal((await service.check({ uri: "file:///job.py", text: job }, {})).length, 1);
  });

  it("takes its version from a magic, unless two disagree", async () => {
    assert.deepEqual(await findings("%glue_version '4.0'", MONGO), [
      '1 warning unsupported-in-version "uri"',
    ]);
    assert.deepEqual(await findings("%glue_version 4.0", MONGO, "%glue_version 3.0"), []);
    const offered = await service.complete(...at("%glue_version 3.0", read("mongodb", '{"▮')));
    assert.ok(
      offered.some(({ label }) => label === "uri") &&
        !offered.some(({ label }) => label === "connection.uri"),
    );
  });

  it("sizes the calculators from its magics", async () => {
    const assistant = await service.assist(
      join(["%worker_type G.2X\n%number_of_workers 10\n%glue_version 5.0"]).document,
      {},
    );
    assert.deepEqual(
      [assistant?.jobSize(), assistant?.glueVersion().version],
      [{ workerType: "G.2X", workers: "10" }, "5.0"],
    );
  });

  it("is fixed cell by cell", async () => {
    const joined = join([
      "%glue_verison 5.0",
      "## Notes",
      "from awsglue.transforms import *",
      "x = 1",
      `DynamicFrame.fromDF(df, gc)\n${read("dynamo", '{"tableName": t}')}`,
    ]);
    assert.deepEqual(cellsAfter(joined, await service.fixAll(joined.document, {})), [
      "%glue_version 5.0",
      undefined,
      "from awsglue.transforms import *\nfrom awsglue.dynamicframe import DynamicFrame",
      undefined,
      `DynamicFrame.fromDF(df, gc)\n${read("dynamodb", '{"dynamodb.input.tableName": t}')}`,
    ]);
  });
});

describe("Glue's magics", () => {
  it("are checked", async () => {
    assert.deepEqual(
      await findings(
        "%glue_version 4.5\n%number_of_workers 0\n%worker_type G1X\n%matplotlib inline\n%idle_timeout 5 # short",
      ),
      ["0 error invalid-magic 4.5", "0 error invalid-magic 0", "0 warning invalid-magic G1X"],
    );
    assert.deepEqual(await findings("%glue_version 3.0\n%worker_type R.2X"), [
      "0 error unsupported-worker-type R.2X",
    ]);
  });

  it("include %%configure, whose fixes are JSON", async () => {
    const cell =
      '%glue_version 5.0\n%%configure\n{"--datalake-format": "delta", "--own": "x", "max_retries": "many"}';
    assert.deepEqual(await findings(cell), [
      '0 warning unknown-job-parameter "--datalake-format"',
      '0 warning invalid-magic "many"',
    ]);
    const { document } = join([cell]);
    const [first] = await service.check(document, {});
    assert.equal(applyEdits(cell, first?.fixes[0]?.edits ?? []), cell.replace("format", "formats"));
    assert.deepEqual(await findings("%glue_version 5.0", '%%configure\n{"a": 1\n"b": 2}'), [
      '1 error invalid-magic "b"',
    ]);
    assert.deepEqual(await findings("%glue_version 5.0", "%%configure -f\n{'livy': 1}"), []);
  });

  it("take Python's forms in %%configure, as the kernel does", async () => {
    const configured = (body: string) => findings("%glue_version 5.0", `%%configure\n${body}`);
    const python = `{ # settings\n'--conf': "a=1 " 'b=2', "--enable-metrics": True, "tags": {"a": [1,],}, "max_retries": 0,\n}`;
    assert.deepEqual(await configured(python), []);
    assert.deepEqual(await configured("{'--datalake-format': 'delta',}"), [
      "1 warning unknown-job-parameter '--datalake-format'",
    ]);
    for (const [body, place] of [
      ['{"a": "b" "c": "d"}', '"c"'],
      ['{"a": "b",, "c": "d"}', ","],
      ['{"a", "c": "d"}', '"a"'],
      ['{"a": }', ":"],
      ['{"a": [1}}', "}"],
      ['{"a": 1', "1"],
    ] as const)
      assert.deepEqual(await configured(body), [`1 error invalid-magic ${place}`]);
  });

  it("pass as requests for help, and when continued", async () => {
    const help =
      "%glue_version?\n%number_of_workers??\ngc.create_dynamic_frame.from_opt*?\n%number_of_workers \\\n 5";
    assert.deepEqual(await findings("%glue_version 5.0", help), []);
  });

  it("may run code", async () => {
    const timed = `%time options[${TABLE.replace(":", "] =")}`;
    assert.deepEqual(await findings("options = {}", timed, SCAN_OPTIONS), []);
    assert.deepEqual(await findings('%time gc.getSource("dynamo")'), [
      '0 error unknown-connection-type "dynamo"',
    ]);
    const start = "from awsglue.context import GlueContext";
    assert.deepEqual(await findings(start, "job = Job(gc)"), ["1 info missing-import Job"]);
    assert.deepEqual(await findings(start, "%run ./common.ipynb", "job = Job(gc)"), []);
  });

  it("take ignore comments", async () => {
    const configure = '# glue-lens: ignore\n%%configure\n{\n"--datalake-format": "delta"}';
    assert.deepEqual(
      await findings(
        "%glue_version 5.0\n%worker_typ G.1X  # glue-lens: ignore[unknown-magic]",
        configure,
        "%idle_timout 5",
      ),
      ["2 error unknown-magic %idle_timout"],
    );
  });

  it("are completed and explained", async () => {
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
    assert.match((await service.hover(...at("%idle_time▮out 5")))?.markdown ?? "", /minutes[^]*2880/);
    assert.match(
      (await service.hover(...at('%glue_version 5.0\n%%configure\n{"--datalake▮-formats": "hudi"}')))
        ?.markdown ?? "",
      /iceberg/,
    );
  });
});
