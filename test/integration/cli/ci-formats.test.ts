import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import type { Log, Run } from "sarif";
import { job, JOB_WITH_ERROR, JOB_WITH_NEW_KEY, JOB_WITH_WARNING } from "../support/jobs";
import { NOTEBOOK_WITH_WARNING } from "../support/notebooks";
import { glueLens, PROGRAM } from "../support/program";
import { useProject } from "../support/project";

/** The schema is in JSON Schema draft 4, which the validator of its own package reads. */
function schemaErrors(log: unknown): unknown {
  const fromPackage = createRequire(require.resolve("@microsoft/jest-sarif"));
  const Ajv = fromPackage("ajv");
  const ajv = new Ajv({ schemaId: "auto", allErrors: true });
  ajv.addMetaSchema(fromPackage("ajv/lib/refs/json-schema-draft-04.json"));
  ajv.validate(fromPackage("./schemas/sarif-2.1.0-rtm.5.json"), log);
  return ajv.errors;
}

const KEY_LINE = NOTEBOOK_WITH_WARNING.split("\n").findIndex((line) => line.includes("dynamodb.split")) + 1;

describe("glue-lens check --format sarif", () => {
  const project = useProject();
  const validRun = (): Run => {
    const log: Log = JSON.parse(glueLens(project.root, "check", "--format", "sarif").stdout);
    assert.equal(schemaErrors(log), null);
    assert.ok(log.runs[0]);
    return log.runs[0];
  };

  it("is valid with no diagnostics, by a schema that rejects invalid input", () => {
    assert.deepEqual(validRun().results, []);
    assert.notEqual(schemaErrors({ version: "2.1.0", runs: [{}] }), null);
  });

  it("gives each diagnostic its rule, level and position", () => {
    project.write({ "a.py": JOB_WITH_ERROR, "b.py": JOB_WITH_NEW_KEY, "my jobs/é #1.py": JOB_WITH_WARNING });
    const { results = [], tool } = validRun();
    assert.deepEqual(
      results.map(({ level }) => level),
      ["error", "note", "warning"],
    );
    for (const { ruleId, ruleIndex = -1 } of results)
      assert.equal(tool.driver.rules?.[ruleIndex]?.id, ruleId);
    assert.deepEqual(results[2]?.locations?.[0]?.physicalLocation, {
      artifactLocation: { uri: "my%20jobs/%C3%A9%20%231.py" },
      region: { startLine: 7, startColumn: 9, endLine: 7, endColumn: 25 },
    });
  });

  it("points into a notebook's JSON, and names the cell", () => {
    project.write({ "job.ipynb": NOTEBOOK_WITH_WARNING });
    const [result] = validRun().results ?? [];
    assert.equal(result?.locations?.[0]?.physicalLocation?.region?.startLine, KEY_LINE);
    assert.deepEqual(result.properties, {
      severity: "warning",
      cell: 2,
      range: { start: { line: 3, column: 5 }, end: { line: 3, column: 21 } },
    });
  });

  it("records a file that could not be checked", () => {
    project.write({ "job.ipynb": "" });
    const [invocation] = validRun().invocations ?? [];
    assert.equal(invocation?.executionSuccessful, false);
    assert.match(invocation.toolExecutionNotifications?.[0]?.message.text ?? "", /^job\.ipynb: /);
  });
});

describe("glue-lens check --format github", () => {
  const project = useProject();
  const annotations = (folder = ""): string[] => {
    const env = { ...process.env, GITHUB_WORKSPACE: project.root };
    const args = [PROGRAM, "check", "--format", "github"];
    const { stdout } = spawnSync(process.execPath, args, {
      cwd: project.path(folder),
      env,
      encoding: "utf8",
    });
    return stdout.trimEnd().split("\n");
  };

  it("prints a command for each diagnostic, with paths from the workspace", () => {
    project.write({ "jobs/a.py": JOB_WITH_WARNING, "jobs/b.py": JOB_WITH_NEW_KEY });
    const [warning = "", hint = ""] = annotations("jobs");
    assert.equal(
      warning.split("::")[1],
      "warning file=jobs/a.py,line=7,endLine=7,col=9,endColumn=25,title=glue-lens (unknown-option)",
    );
    assert.match(hint, /^::notice file=jobs\/b\.py,/);
  });

  it("lets no key or file name start a command of its own", () => {
    project.write({ "a,line=1%.py": job('"x%0A\\n::error::y": "4"') });
    const [line = "", ...others] = annotations();
    assert.deepEqual(others, []);
    assert.match(line, /^::notice file=a%2Cline=1%25\.py,line=7,.*x%250A/);
  });

  it("points into a notebook's JSON, and names the cell", () => {
    project.write({ "job.ipynb": NOTEBOOK_WITH_WARNING });
    assert.match(annotations()[0] ?? "", new RegExp(`,line=${KEY_LINE},.*::Cell 2, line 3, column 5: `));
  });
});
