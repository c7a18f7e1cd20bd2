import assert from "node:assert/strict";
import type { Log, Result } from "sarif";
import { job, JOB_WITH_ERROR, JOB_WITH_NEW_KEY, JOB_WITH_WARNING } from "../support/jobs";
import { glueLens } from "../support/program";
import { useProject } from "../support/project";

describe("the formats that GitHub reads", () => {
  const project = useProject();
  const output = (format: string, folder = ""): string =>
    glueLens(project.path(folder), "check", "--format", format).stdout;
  const firstResult = (folder = ""): Result | undefined => {
    const log: Log = JSON.parse(output("sarif", folder));
    return log.runs[0]?.results?.[0];
  };

  it("give paths from the repository root", () => {
    project.write({ ".git/HEAD": "", "jobs/a.py": JOB_WITH_WARNING });
    assert.equal(firstResult("jobs")?.locations?.[0]?.physicalLocation?.artifactLocation?.uri, "jobs/a.py");
    assert.match(output("github", "jobs"), /^::warning file=jobs\/a\.py,/);
  });

  it("escape SARIF's links and placeholders in the user's text", () => {
    project.write({ "a.py": job('"[a](b) {0}": "4"') });
    assert.ok(firstResult()?.message.text?.includes(String.raw`"\[a\](b) {{0}}"`));
  });

  it("log the errors and warnings that GitHub would drop, and say how many", () => {
    const copies = (name: string, length: number, text: string): Record<string, string> =>
      Object.fromEntries(Array.from({ length }, (_, index) => [`${name}${index}.py`, text]));
    project.write({
      "a.py": JOB_WITH_NEW_KEY,
      ...copies("e", 11, JOB_WITH_ERROR),
      ...copies("w", 12, JOB_WITH_WARNING),
    });
    const text = output("github");
    const patterns = [/^::error /gm, /^error: e\d+\.py:7:/gm, /^::warning /gm, /^warning: w\d+\.py:7:9: /gm];
    assert.deepEqual(
      patterns.map((pattern) => text.match(pattern)?.length),
      [10, 1, 10, 2],
    );
    assert.match(/^::notice .*/m.exec(text)?.[0] ?? "", /lists 1 more error and 2 more warnings\.$/);
  });

  it("repeat no secret in a message, as no other format does", () => {
    project.write({ "a.py": `DB_PW = word = "made-up"\n${job('"dynamodb.splits": word')}` });
    for (const format of ["pretty", "json", "sarif", "github"]) {
      assert.match(output(format), /dynamodb\.splits/);
      assert.doesNotMatch(output(format), /made-up/);
    }
  });
});
