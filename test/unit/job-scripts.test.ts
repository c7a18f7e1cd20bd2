import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/base/span";
import { terraformJob } from "../../server/src/rules/helpers/job-examples";
import { read, scan, TABLE } from "./support/calls";
import { settingsFor } from "./support/jobs";
import { check, documentOf, expectFindings, service } from "./support/service";

const named = (name: string, definition: string) => definition.replace('"orders"', `"${name}"`);

describe("a script's Glue version", () => {
  const script = read(
    "mongodb",
    '{"uri": u, "username": n, "password": p, "database": "d", "collection": "c"}',
  );
  const messages = async (text: string, definition: string, more = {}) =>
    (await check(text, { ...(await settingsFor(definition)), ...more })).map(({ message }) => message);

  it("comes from its job before the config, and after a comment and the command line", async () => {
    const job = terraformJob([], "4.0");
    assert.match(
      (await messages(script, job, { glueVersion: "3.0" })).join(),
      /Glue 4\.0.*\(Job "orders"\)$/,
    );
    assert.deepEqual(await messages(`# glue-lens: glue-version=3.0\n${script}`, job), []);
    assert.deepEqual(await messages(script, job, { forcedGlueVersion: "3.0" }), []);
  });

  it("is that of each job in turn, and a fix for some of them is not safe", async () => {
    const jobs = ["3.0", "4.0", "4.0"].map((version, n) => named(`j${n}`, terraformJob([], version)));
    const [finding, ...others] = await check(script, await settingsFor(jobs.join("")));
    assert.deepEqual(others, []);
    assert.match(finding?.message ?? "", /\(Jobs "j1" and "j2"\)$/);
    assert.deepEqual(
      finding?.fixes.map(({ safe }) => safe),
      [false],
    );
  });

  it("leaves the jobs out of a finding that holds without them", async () => {
    const slip = read("dynamodb", `{${TABLE}, "dynamodb.splits": 99, "dynamodb.regoin": r}`);
    const both = terraformJob([]) + named("other", terraformJob([], "4.0"));
    assert.deepEqual(
      await messages(slip, both),
      (await check(slip)).map(({ message }) => message),
    );
  });
});

describe("idle-slots", () => {
  const run = async (marked: string, expected: string[], definition = terraformJob([])) =>
    expectFindings(marked, expected, await settingsFor(definition));

  it("offers the job's slots as the figure", async () => {
    const [finding] = await run(scan('"dynamodb.splits": «"4"»'), ["info idle-slots"]);
    assert.equal(
      applyEdits(scan('"dynamodb.splits": "4"'), finding?.fixes[0]?.edits ?? []),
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

describe("missing-job-argument", () => {
  const request = (names: string) => `args = getResolvedOptions(sys.argv, ["JOB_NAME", ${names}])\n`;
  const IMPORTS = "import sys\nfrom awsglue.utils import getResolvedOptions\n";
  const passing = (keys: string[], version?: string) =>
    terraformJob(
      keys.map((key) => `"${key}" = "x"`),
      version,
    );

  const CASES: [name: string, marked: string, definition: string, severity?: string][] = [
    ["an argument that is not passed", request('"a", «"target"»'), passing(["--a"]), "info"],
    ["one without its dashes", request('«"target"»'), passing(["target"]), "warning"],
    ["one in other letter case", request('«"target"»'), passing(["--TARGET"]), "warning"],
    ["a likeness that is itself requested", request('"target", «"targets"»'), passing(["--target"]), "info"],
    ["a numbered sibling", request('«"table_2"»'), passing(["--table_1"]), "info"],
    ["an abbreviation", request('"target"'), passing(["--targe"])],
    ["an abbreviation on Glue 6.0", request('«"target"»'), passing(["--targe"], "6.0"), "warning"],
    ["what Glue supplies", request('"TempDir", "WORKFLOW_NAME"'), passing([])],
    ["a non-overridable one", request('"a"'), passing(["--a"]).replace("default_", "non_overridable_")],
    ["an unknown key", request('"target"'), passing(["--${var.name}"])],
    ["a conditional request", `if "--a" in sys.argv:\n    ${request('"a"')}`, passing([])],
    ["a request in a try", `try:\n    ${request('"a"')}except Exception:\n    args = {}\n`, passing([])],
  ];
  for (const [name, marked, definition, severity] of CASES) {
    it(`gives ${severity ?? "nothing"} for ${name}`, async () => {
      const expected = severity === undefined ? [] : [`${severity} missing-job-argument`];
      await expectFindings(IMPORTS + marked, expected, await settingsFor(definition));
    });
  }

  it("leads from a lookup to where the job passes the argument", async () => {
    const text = `${IMPORTS}${request('"my-table"')}print(args["my_table"])\n`;
    const settings = await settingsFor(passing(["--my-table"]));
    const range = { start: { line: 8, character: 4 }, end: { line: 8, character: 16 } };
    assert.deepEqual(await service.definition(documentOf(text), text.indexOf("my_table"), settings), [
      { uri: "file:///main.tf", range },
    ]);
    assert.deepEqual(await service.definition(documentOf(text), 0, settings), []);
  });
});
