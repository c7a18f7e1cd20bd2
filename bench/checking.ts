/** How `check` grows with its input, and what it leaves alone. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import path from "node:path";
import { checkAsJson, PROGRAM, REPOSITORY } from "../test/integration/support/program";
import { withClient } from "./client";
import { median, timed } from "./figures";
import { generatePlainPython } from "./jobs";
import { glueLensServer } from "./servers";
import { type JobFile, writeFile } from "./workspace";

const RUNS = 5;

export interface Scaling {
  readonly small: number;
  readonly large: number;
}

/** Times the whole process on two folders, the second ten times the first. */
export async function measureScaling(small: string, large: string): Promise<Scaling> {
  const run = async (folder: string): Promise<[time: number, findings: number]> => {
    const [time, { status, stderr, findings }] = await timed(() => checkAsJson(folder, "."));
    assert.equal(status, 1, stderr);
    return [time, findings.length];
  };
  const times: Scaling[] = [];
  for (let round = 0; round < RUNS; round++) {
    const [[smallTime, few], [largeTime, many]] = [await run(small), await run(large)];
    // Giving up on long input would look like scaling well.
    assert.equal(many, 10 * few, "Ten times the input should have ten times the findings.");
    times.push({ small: smallTime, large: largeTime });
  }
  return { small: median(times.map((time) => time.small)), large: median(times.map((time) => time.large)) };
}

/** A copy of the program without its WebAssembly fails on whatever it tries to parse. */
export async function leavesPlainPythonUnparsed(root: string, job: JobFile): Promise<boolean> {
  const copy = path.join(root, "no-parser");
  const program = path.join(copy, path.relative(REPOSITORY, PROGRAM));
  const filter = (file: string): boolean => !file.endsWith(".wasm");
  cpSync(path.dirname(PROGRAM), path.dirname(program), { recursive: true, filter });
  cpSync(path.join(REPOSITORY, "package.json"), path.join(copy, "package.json"));

  const attempts = async (file: string): Promise<boolean[]> => [
    spawnSync(process.execPath, [program, "check", file], { cwd: path.dirname(file) }).status !== 0,
    await withClient(glueLensServer(program), file, "pull", async (client) => {
      await client.diagnostics();
      await client.replace(0, 0, "\n");
      await client.complete(0);
      await client.diagnostics();
      return client.errors.length > 0;
    }),
  ];
  assert.ok((await attempts(job.file)).every(Boolean), "The copy should have failed on a Glue job.");
  const plain = writeFile(path.join(root, "plain", "scales.py"), generatePlainPython(500));
  return !(await attempts(plain)).some(Boolean);
}
