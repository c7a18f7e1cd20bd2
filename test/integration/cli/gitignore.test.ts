import assert from "node:assert/strict";
import path from "node:path";
import { JOB_WITH_ERROR } from "../support/jobs";
import { checkAsJson } from "../support/program";
import { useProject } from "../support/project";

describe("glue-lens check and .gitignore", () => {
  const project = useProject();
  const writeJobs = (...names: string[]): void =>
    project.write(Object.fromEntries(names.map((name) => [name, JOB_WITH_ERROR])));
  const filesReported = (...args: string[]): string[] =>
    checkAsJson(project.root, ...args).diagnostics.map(({ file }) => file.replaceAll(path.sep, "/"));

  it("lets the deepest file decide", () => {
    project.write({
      ".gitignore": "\uFEFFbuild/\r\nold_*.py\r\n/top.py\r\n",
      "a/.gitignore": "!build/\n!old_1.py\nx.py",
    });
    writeJobs("build/j.py", "top.py", "x.py", "Old_3.py", "a/top.py", "a/x.py", "a/old_1.py", "a/old_2.py");
    writeJobs("a/build/j.py", "a/build/old_4.py");
    assert.deepEqual(filesReported(), ["Old_3.py", "a/build/j.py", "a/old_1.py", "a/top.py", "x.py"]);
  });

  it("reads the files above a named folder, up to the top of the repository", () => {
    project.write({ ".gitignore": "a.py", "repo/.gitignore": "jobs/b.py", "repo/.git/info/exclude": "c.py" });
    writeJobs("repo/jobs/a.py", "repo/jobs/b.py", "repo/jobs/c.py");
    assert.deepEqual(filesReported("repo/jobs"), ["repo/jobs/a.py"]);
    assert.deepEqual(filesReported(), ["repo/jobs/a.py"]);
  });

  it("checks an ignored file or folder that is named", () => {
    project.write({ ".git/HEAD": "", ".gitignore": "out*/\nold.py" });
    writeJobs("old.py", "out[1]/deep/job.py", "out[1]/deep/old.py");
    assert.deepEqual(filesReported("old.py", "out[1]/deep"), ["old.py", "out[1]/deep/job.py"]);
  });
});
