import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/base/span";
import { createService } from "../../server/src/ide";
import type { Settings } from "../../server/src/ide/api";
import { terraformJob } from "../../server/src/rules/helpers/job-examples";
import { DEFINITION_RULES } from "../../server/src/rules/jobs";
import { definitionOf } from "./support/jobs";
import { service, unmarked } from "./support/service";

const check = (text: string, settings: Settings = {}, name?: string) =>
  service.check(definitionOf(text, name), settings);

const verdicts = async (text: string, settings?: Settings) =>
  (await check(text, settings)).map(({ severity, rule }) => `${severity} ${rule}`);

const yaml = (lines: string) =>
  `Resources:\n  J:\n    Type: AWS::Glue::Job\n    Properties:\n      DefaultArguments:\n${lines.replace(/^/gm, "        ")}\n`;

describe("findings in a definition", () => {
  const CASES: [argument: string, ...expected: string[]][] = [
    ['"--enable-metric" = "true"', "warning unknown-job-parameter"],
    ['"--job_bookmark_option" = "job-bookmark-enable"', "warning unknown-job-parameter"],
    ['"TempDir" = "s3://b/"', "warning unknown-job-parameter"],
    ['"–enable-metrics" = ""', "warning unknown-job-parameter"],
    ['"--tempdir" = "s3://b/"', "info unknown-job-parameter"],
    ['"--temp_dir" = "s3://b/"'],
    ['"--config" = "a", "--CLASS" = "b", "--job_name" = "c", "library-set" = "analytics"'],
    ['"--continuous-log-stream-prefix" = var.prefix'],
    ['"--job-bookmark-option" = "true"', "error invalid-job-parameter"],
    ['"--job-bookmark-option" = "job-bookmark-${var.mode}"'],
    ['"--datalake-formats" = "hudi, iceberg"'],
    ['"--datalake-formats" = "hudi,icebreg"', "warning invalid-job-parameter"],
    ['"--job-language" = "Python 3"', "info invalid-job-parameter"],
    ['"--enable-spark-ui" = "ture"', "warning invalid-job-parameter"],
    ['"--enable-metrics" = ""'],
    ['"--enable-metrics" = false', "hint invalid-job-parameter"],
    ['"--write-shuffle-files-to-s3" = "false"', "warning invalid-job-parameter"],
    ['"--executor-cores" = 8'],
    ['"--executor-cores" = 9', "info invalid-job-parameter"],
    ['"--customer-driver-env-vars" = "STAGE=dev"', "warning invalid-job-parameter"],
    ['"--enable-continuous-cloudwatch-log" = "true"', "hint unsupported-job-parameter"],
    [
      '"--python-virtual-env" = "s3://b/v.zip", "--additional-python-modules" = "a"',
      "warning unsupported-job-parameter",
    ],
    ['"--job-bookmark-from" = "jr_1"', "info unsupported-job-parameter"],
    ['"--JOB_NAME" = "orders"', "info unsupported-job-parameter"],
    ['"--enable-metric" = "true" "'],
  ];
  for (const [argument, ...expected] of CASES) {
    it(`${argument} gives ${expected.join() || "nothing"}`, async () => {
      assert.deepEqual(await verdicts(terraformJob([argument])), expected);
    });
  }

  for (const { name, example, severities } of DEFINITION_RULES) {
    it(`the documented example of ${name}`, async () => {
      const found = await check(example.wrong);
      assert.deepEqual(
        found.map(({ rule }) => rule),
        [name],
      );
      assert.ok(found.every(({ severity }) => severities.includes(severity)));
      assert.deepEqual(await check(example.right), []);
    });
  }

  it("takes a name that the script mentions for the user's own", async () => {
    const scripts = new Map([["file:///job.py", 'getResolvedOptions(sys.argv, ["extra-file"])']]);
    assert.deepEqual(await verdicts(terraformJob(['"--extra-file" = "a"']), { scripts }), []);
  });

  it("obeys the config's levels", async () => {
    const rules = { "unsupported-worker-type": "info" } as const;
    assert.deepEqual(await verdicts(terraformJob([], "2.0", "G.4X"), { rules }), [
      "info unsupported-worker-type",
    ]);
  });

  it("keeps the quotes in a fix", async () => {
    const text = yaml("'--enable-metric': ''\n--job-bookmark-option: enable");
    const edits = (await check(text, {}, "t.yaml")).flatMap(({ fixes }) => fixes[0]?.edits ?? []);
    assert.equal(
      applyEdits(text, edits),
      yaml("'--enable-metrics': ''\n--job-bookmark-option: job-bookmark-enable"),
    );
  });

  it("masks a custom argument that looks like a password", async () => {
    const text = terraformJob(['"--db" = "hunter2", "--job-language" = "python"']);
    assert.equal(await service.maskSecrets(definitionOf(text)), text.replace("hunter2", "*******"));
  });

  it("never loads a parser for other Terraform", async () => {
    const idle = createService({
      readWasm: () => assert.fail("loaded"),
      log: (message) => assert.fail(message),
    });
    assert.deepEqual(await idle.check(definitionOf('resource "aws_s3_bucket" "b" {}'), {}), []);
  });
});

describe("help in a definition", () => {
  const complete = (marked: string, name?: string) =>
    service.complete(definitionOf(unmarked(marked), name), marked.indexOf("▮"), {});
  const json = (inside: string) =>
    `{"command": {"scriptLocation": "s3://b/a.py"}, "defaultArguments": {\n${inside}\n}}`;
  const tf = (line: string) => terraformJob([line]);

  const CASES: [
    name: string,
    wrap: (text: string) => string,
    before: string,
    label: string,
    after: string,
  ][] = [
    ["main.tf", tf, '"--Te▮"', "--TempDir", '"--TempDir" = "▮"'],
    ["main.tf", tf, '"--Te▮', "--TempDir", '"--TempDir" = "▮'],
    ["main.tf", tf, '"--Te▮mp" = var.t', "--TempDir", '"--TempDir▮" = var.t'],
    ["main.tf", tf, '"--job-language" = "▮"', "scala", '"--job-language" = "scala▮"'],
    ["t.yaml", yaml, "--a: b\n--Te▮", "--TempDir", '--a: b\n"--TempDir": ▮'],
    ["t.yaml", yaml, "--job-language: ▮", "scala", '--job-language: "scala"▮'],
    ["j.json", json, '"▮"\n"--a": "b"', "--TempDir", '"--TempDir": "▮"\n"--a": "b"'],
    ["j.json", json, '"--a": "b",\n"▮"', "--TempDir", '"--a": "b",\n"--TempDir": "▮"'],
  ];
  for (const [name, wrap, before, label, after] of CASES) {
    it(`completes ${JSON.stringify(before)} in ${name}`, async () => {
      const item = (await complete(wrap(before), name)).find((candidate) => candidate.label === label);
      assert.ok(item);
      assert.equal(
        applyEdits(unmarked(wrap(before)), [{ span: item.span, text: `${item.insert}▮` }]),
        wrap(after),
      );
    });
  }

  it("offers only the worker types of the job's version", async () => {
    const labels = (await complete(terraformJob([], "2.0", "▮"))).map(({ label }) => label);
    assert.deepEqual(labels, ["G.1X", "G.2X", "Standard"]);
  });

  it("offers nothing elsewhere", async () => {
    assert.deepEqual(await complete(terraformJob(['"--mine" = "▮"'])), []);
    assert.deepEqual(await complete(terraformJob([], "▮")), []);
  });

  it("describes a special parameter on hover, and not the user's own", async () => {
    const text = terraformJob(['"--job-language" = "python"', '"--mine" = "x"']);
    const hover = (word: string) => service.hover(definitionOf(text), text.indexOf(word), {});
    assert.match((await hover("job-language"))?.markdown ?? "", /default python[^]*`scala`/);
    assert.equal(await hover("mine"), undefined);
  });
});
