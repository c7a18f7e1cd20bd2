import assert from "node:assert/strict";
import type { Job } from "../../server/src/ir/job";
import { definitionOf, jobsIn } from "./support/jobs";
import { service } from "./support/service";

const resource = (body: string, location = '"s3://b/job.py"') =>
  `resource "aws_glue_job" "orders" {\n  command {\n    script_location = ${location}\n  }\n${body}\n}\n`;

const template = (body: string, location = "s3://b/job.py") =>
  `Resources:\n  Orders:\n    Type: AWS::Glue::Job\n    Properties:\n      Command:\n        ScriptLocation: ${location}\n${body.replace(/^/gm, "      ")}\n`;

async function only(text: string, name?: string): Promise<Job> {
  const [job, ...others] = await jobsIn(text, name);
  assert.ok(job, "no job was found");
  assert.equal(others.length, 0);
  return job;
}

const passed = (job: Job) => Object.fromEntries(job.arguments.map(({ key, value }) => [key, value.text]));
const BOOKMARKS = '"--job-bookmark-option" = "job-bookmark-enable"';

describe("a Terraform job", () => {
  it("gives its name, version, workers and arguments", async () => {
    const job = await only(
      resource(`name = "nightly"\nglue_version = "4.0"\nworker_type = "G.2X"\nnumber_of_workers = 5
        default_arguments = { ${BOOKMARKS}, "--a" = var.a, "--gone" = null }
        non_overridable_arguments = { "--b" = true }`),
    );
    assert.deepEqual(
      [job.name, job.kind, job.glueVersion?.text, job.workerType?.text, job.workers?.text, job.bookmarks],
      ["nightly", "batch", "4.0", "G.2X", "5", "on"],
    );
    assert.deepEqual(passed(job), {
      "--job-bookmark-option": "job-bookmark-enable",
      "--a": undefined,
      "--b": "true",
    });
    assert.equal(job.argumentsComplete, true);
  });

  it("follows locals and merges across its module", async () => {
    const [job] = await service.readJobs([
      definitionOf(
        resource(
          'glue_version = local.glue["version"]\ndefault_arguments = merge(local.common, { "--a" = "2" })',
        ),
      ),
      definitionOf(
        'locals {\n glue = { version = "5.0" }\n common = { "--a" = "1", "--b" = "x ${local.glue.version} y" }\n}\n',
        "locals.tf",
      ),
    ]);
    assert.ok(job?.argumentsComplete);
    assert.equal(job.glueVersion?.text, "5.0");
    assert.deepEqual(passed(job), { "--a": "2", "--b": "x 5.0 y" });
  });

  it("does not trust a variable's default", async () => {
    const job = await only(`variable "v" {\n default = "3.0"\n}\n${resource("glue_version = var.v")}`);
    assert.equal(job.glueVersion?.text, undefined);
  });

  it("is sure of a value only when nothing unknown is merged after it", async () => {
    const before = await only(resource(`default_arguments = merge(var.more, { ${BOOKMARKS} })`));
    const after = await only(resource(`default_arguments = merge({ ${BOOKMARKS} }, var.more)`));
    assert.deepEqual([before.bookmarks, after.bookmarks], ["on", "unknown"]);
    assert.deepEqual([before.argumentsComplete, after.argumentsComplete], [false, false]);
  });

  for (const [location, tail] of Object.entries({
    '"s3://${var.bucket}/etl/job.py"': ["etl", "job.py"],
    '"s3://b/${var.stage}-etl/job.py"': ["job.py"],
    '"s3://b/${var.stage}-job.py"': [],
    '"s3://b/${aws_s3_object.script.key}"': ["etl", "job.py"],
    'format("s3://%s/job.py", var.bucket)': ["job.py"],
    'join("/", [var.folder, "job.py"])': ["job.py"],
    'var.old ? "s3://b/a.py" : "s3://b/job.py"': [],
  })) {
    it(`knows the tail of ${location}`, async () => {
      const upload = 'resource "aws_s3_object" "script" {\n key = "etl/job.py"\n}\n';
      assert.deepEqual((await only(upload + resource("", location))).scriptTail, tail);
    });
  }

  it("is left out when an override file changes it", async () => {
    const text = resource("");
    assert.deepEqual(
      await service.readJobs([definitionOf(text), definitionOf(text, "prod_override.tf")]),
      [],
    );
  });

  it("survives locals that loop or double", async () => {
    const doubling = Array.from({ length: 60 }, (_, n) => `s${n + 1} = "\${local.s${n}}\${local.s${n}}"`);
    const locals = `locals {\na = local.b\nb = local.a\ns0 = "x"\n${doubling.join("\n")}\n}\n`;
    const job = await only(
      locals + resource('glue_version = local.a\ndefault_arguments = { "--s" = local.s60 }'),
    );
    assert.deepEqual([job.glueVersion?.text, passed(job)], [undefined, { "--s": undefined }]);
  });
});

describe("a CloudFormation job", () => {
  const read = (text: string) => only(text, "stack.yaml");

  it("keeps an unquoted version, and knows nothing of a parameter", async () => {
    const job = await read(
      template(
        "GlueVersion: 5.0\nNumberOfWorkers: !Ref Count\nDefaultArguments:\n  --a: !Sub x\n  --b: !Ref AWS::NoValue",
      ),
    );
    assert.deepEqual([job.name, job.glueVersion?.text, job.workers?.text], ["Orders", "5.0", undefined]);
    assert.deepEqual(passed(job), { "--a": "x" });
  });

  for (const [location, tail] of Object.entries({
    '!Sub "s3://${Bucket}/etl/job.py"': ["etl", "job.py"],
    "!Sub s3://b/${Name}.py": [],
    '!Sub ["s3://b/${Name}.py", { Name: job }]': ["job.py"],
    '!Join ["/", [!Ref Folder, job.py]]': ["job.py"],
    '{ "Fn::Join": ["", [{ Ref: Folder }, job.py]] }': [],
    '"s3://b/{{ name }}.py"': [],
    "!If [Old, s3://b/a.py, s3://b/job.py]": [],
  })) {
    it(`knows the tail of ${location}`, async () => {
      assert.deepEqual((await read(template("", location))).scriptTail, tail);
    });
  }

  it("follows anchors and merge keys", async () => {
    const job = await read(
      `Common: &common { --a: one, --b: one }\n${template("DefaultArguments:\n  --b: two\n  <<: *common")}`,
    );
    assert.deepEqual(passed(job), { "--a": "one", "--b": "two" });
  });

  it("does not know arguments that a condition picks", async () => {
    assert.equal(
      (await read(template("DefaultArguments: !If [A, { --a: x }, {}]"))).argumentsComplete,
      false,
    );
  });

  it("never expands a tower of aliases", async () => {
    const levels = Array.from({ length: 60 }, (_, n) => `a${n + 1}: &a${n + 1} !Join ["", [*a${n}, *a${n}]]`);
    const job = await read(`a0: &a0 x\n${levels.join("\n")}\n${template("DefaultArguments: { --a: *a60 }")}`);
    assert.deepEqual(passed(job), { "--a": undefined });
  });

  it("is read with any line ends", async () => {
    for (const end of ["\r\n", "\r"]) {
      assert.equal((await read(template("GlueVersion: 4.0").replaceAll("\n", end))).glueVersion?.text, "4.0");
    }
  });

  it("is incomplete when its file has a syntax error", async () => {
    const job = await read(template('DefaultArguments:\n  "--a: x'));
    assert.deepEqual([job.hasSyntaxError, job.argumentsComplete], [true, false]);
  });
});

describe("a job in JSON", () => {
  it("is read as Glue Studio saves it", async () => {
    const saved = {
      name: "n",
      command: { name: "gluestreaming", scriptLocation: "s3://b/n.py" },
      numberOfWorkers: 2,
    };
    const job = await only(JSON.stringify(saved, null, "\t"), "n.json");
    assert.deepEqual(
      [job.name, job.kind, job.workers?.text, job.besideScript],
      ["n", "streaming", "2", true],
    );
  });

  it("is read as the API gives it", async () => {
    const given = { Job: { Name: "n", Command: { Name: "pythonshell", ScriptLocation: "s3://b/n.py" } } };
    assert.equal((await only(JSON.stringify(given), "n.json")).kind, "shell");
  });
});
