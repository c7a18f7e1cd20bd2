import assert from "node:assert/strict";
import { CLEAN_JOB, JOB_WITH_WARNING } from "../support/jobs";
import { codeCell, notebook } from "../support/notebooks";
import { checkAsJson, glueLens } from "../support/program";
import { useProject } from "../support/project";

describe("check on a script with a syntax error", () => {
  const project = useProject();

  it("names the file and line on standard error, and exits with 0", () => {
    project.write({ "job.py": `# Orders\nlimit = = 1\n${CLEAN_JOB}`, "valid.py": CLEAN_JOB });
    const { status, stdout, stderr } = glueLens(project.root, "check");
    assert.deepEqual([status, stdout], [0, ""]);
    assert.equal(
      stderr,
      "job.py:2: checked only in part: this statement has a syntax error\n" +
        "Checked 2 Glue scripts (1 only in part): no findings.\n",
    );
  });

  it("still reports the diagnostics in the rest", () => {
    project.write({ "job.py": `${JOB_WITH_WARNING}print(\n` });
    const { status, diagnostics, stderr } = checkAsJson(project.root);
    assert.deepEqual([status, diagnostics.length], [1, 1]);
    assert.match(stderr, /^job\.py:10: checked only in part/);
  });

  it("names a notebook's cell", () => {
    project.write({ "job.ipynb": notebook([codeCell(CLEAN_JOB), codeCell("a = 1\nb = (")]) });
    assert.match(glueLens(project.root, "check").stderr, /^job\.ipynb:cell 2:2: checked only in part/);
  });
});
