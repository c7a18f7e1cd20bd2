import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { JOB_WITH_WARNING } from "../support/jobs";
import { PROGRAM } from "../support/program";
import { useProject } from "../support/project";

/** A preloaded module that raises the signal as a file operation starts. The operation may then never finish. */
function raising(signal: string, operation: string, stalls: boolean): string {
  return `
    const fs = require("node:fs/promises");
    const original = fs.${operation};
    fs.${operation} = (...args) => {
      process.kill(process.pid, "${signal}");
      return ${stalls} ? new Promise(() => setInterval(() => {}, 1e6)) : original(...args);
    };`;
}

// Windows ends a process at once when it is sent a signal.
(process.platform === "win32" ? describe.skip : describe)("a signal during --fix", () => {
  const project = useProject();

  function interrupt(signal: string, operation: string, stalls: boolean): void {
    project.write({ "jobs/job.py": JOB_WITH_WARNING, "raise.cjs": raising(signal, operation, stalls) });
    const args = ["--require", "./raise.cjs", PROGRAM, "check", "--fix", "jobs"];
    assert.equal(spawnSync(process.execPath, args, { cwd: project.root }).signal, signal);
    assert.deepEqual(readdirSync(project.path("jobs")), ["job.py"]);
  }

  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    it(`${signal} leaves the old script and no temporary file`, () => {
      interrupt(signal, "rename", true);
      assert.equal(readFileSync(project.path("jobs/job.py"), "utf8"), JOB_WITH_WARNING);
    });
  }

  for (const operation of ["open", "rename"]) {
    it(`ends the run when it races with ${operation}`, () => {
      interrupt("SIGINT", operation, false);
    });
  }
});
