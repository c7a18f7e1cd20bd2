import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { JOB_WITH_ERROR } from "../support/jobs";
import { PROGRAM, type Run } from "../support/program";
import { useProject } from "../support/project";

/** Each reading of the clock is a second later, so that progress is always due. */
const FAST_CLOCK = "let now = 0; performance.now = () => (now += 1000);";
const TERMINAL = `for (const stream of [process.stdout, process.stderr])
  Object.assign(stream, { isTTY: true, hasColors: require("node:tty").WriteStream.prototype.hasColors });`;

describe("glue-lens check on a terminal", () => {
  const project = useProject();
  const run = (setup: string, env: NodeJS.ProcessEnv = {}): Run => {
    project.write({ "setup.cjs": FAST_CLOCK + setup, "job.py": JOB_WITH_ERROR });
    const args = ["--require", "./setup.cjs", PROGRAM, "check", "job.py"];
    return spawnSync(process.execPath, args, {
      cwd: project.root,
      env: { TERM: "xterm-256color", ...env },
      encoding: "utf8",
    });
  };

  it("uses color, and erases its progress line before it prints", () => {
    const { stdout, stderr } = run(TERMINAL);
    assert.ok(stdout.includes("\u001b[31m"));
    assert.deepEqual(stderr.split("\r\u001b[K"), [
      "",
      "Checking file 1 of 1",
      "Checked 1 Glue script: 1 error.\n",
    ]);
  });

  it("obeys NO_COLOR", () => {
    assert.match(run(TERMINAL, { NO_COLOR: "1" }).stdout, /^job\.py:7:\d+: error: /);
  });

  it("has neither in a pipe", () => {
    const { stdout, stderr } = run("");
    assert.ok(!stdout.includes("\u001b"));
    assert.equal(stderr, "Checked 1 Glue script: 1 error.\n");
  });
});
