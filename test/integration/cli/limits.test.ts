import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { truncateSync } from "node:fs";
import { JOB_WITH_ERROR, JOB_WITH_WARNING } from "../support/jobs";
import { codeCell, notebook, OPTIONS_CELL, READ_CELL } from "../support/notebooks";
import { PROGRAM, type Run } from "../support/program";
import { useProject } from "../support/project";

const MEGABYTE = 2 ** 20;

describe("glue-lens check on large files", () => {
  const project = useProject();
  const checkInHeap = (megabytes: number, ...args: string[]): Run =>
    spawnSync(process.execPath, [`--max-old-space-size=${megabytes}`, PROGRAM, "check", ...args], {
      cwd: project.root,
      encoding: "utf8",
    });
  const checkInSmallHeap = (...args: string[]): Run => checkInHeap(512, ...args);

  const times = (count: number, line: (index: number) => string): string =>
    Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
  for (const [name, code] of Object.entries({
    "tests that may end it": times(6000, (n) => `if check${n}():\n    raise ValueError()`),
    views:
      times(1500, (n) => `df.createOrReplaceTempView("v${n}")`) +
      times(1500, (n) => `df.createOrReplaceTempView(n${n})`),
    contexts: times(
      1500,
      (n) => `c${n} = GlueContext(sc)\nc${n}.create_dynamic_frame.from_catalog("d", "t")`,
    ),
  })) {
    it(`does not need memory quadratic in a script's ${name}`, () => {
      project.write({ "job.py": `${JOB_WITH_ERROR}from awsglue.context import GlueContext\n${code}` });
      assert.match(checkInHeap(100).stderr, /^Checked 1 Glue script: 1 error/);
    });
  }

  it("refuses each file past a limit in one line, and checks the others", () => {
    project.write({
      "deep.py": `${JOB_WITH_WARNING}x = ${"[".repeat(20_000)}`,
      "huge.py": "",
      "job.py": JOB_WITH_ERROR,
      "long.py": JOB_WITH_WARNING + "x = 1\n".repeat(MEGABYTE),
    });
    truncateSync(project.path("huge.py"), 65 * MEGABYTE);
    const { status, stderr } = checkInSmallHeap();
    assert.equal(status, 2);
    assert.deepEqual(stderr.trimEnd().split("\n"), [
      "error: deep.py: brackets nest more than 200 deep",
      "error: huge.py: it is larger than 64 MB",
      "error: long.py: it has more than 3,000,000 characters of code",
      "Checked 1 Glue script: 1 error.",
    ]);
  });

  it("fixes a notebook with 50 MB of output", () => {
    const outputs = [{ output_type: "stream", text: Array(MEGABYTE).fill(`| 注文 | ${"1".repeat(26)} |\n`) }];
    project.write({
      "job.ipynb": notebook([
        codeCell(READ_CELL.slice(0, 6), { outputs }),
        codeCell(OPTIONS_CELL),
        codeCell(READ_CELL),
      ]),
    });
    const { status, stderr } = checkInSmallHeap("--fix");
    assert.deepEqual([status, stderr.split("\n")[0]], [0, "Fixed 1 finding in 1 file."]);
  });

  it("reads an output that is one string of escapes, and still sees when it is broken", () => {
    const outputs = [{ output_type: "stream", text: '"\n'.repeat(12 * MEGABYTE) }];
    const json = notebook([codeCell(OPTIONS_CELL, { outputs }), codeCell(READ_CELL)]);
    project.write({ "cut.ipynb": json.slice(0, 40 * MEGABYTE), "job.ipynb": json });
    const { stdout, stderr } = checkInSmallHeap();
    assert.match(stdout, /^job\.ipynb:cell 1:3:5: warning/);
    assert.match(stderr, /^error: cut\.ipynb: not valid notebook JSON: unexpected end of string/);
  });
});
