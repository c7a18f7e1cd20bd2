/** Measures how `check` scales with its input, and verifies that files without Glue code are not parsed. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import path from "node:path";
import { checkDirectory } from "../cli";
import { glueLensServer } from "../servers";
import { withClient } from "./client";
import { flatJob, plainPython } from "./python-jobs";
import { type ScriptFile, writeScript } from "./script";
import { median, timed } from "./statistics";

const RUNS = 5;

/** Returns the median times of the whole process on two directories, the second ten times the size of the first. */
export async function measureCheck(program: string, small: string, large: string): Promise<[number, number]> {
  const run = async (directory: string): Promise<[time: number, diagnostics: number]> => {
    const [time, { status, stderr, diagnostics }] = await timed(() => checkDirectory(program, directory));
    assert.equal(status, 1, stderr);
    return [time, diagnostics.length];
  };
  const times: [number, number][] = [];
  for (let round = 0; round < RUNS; round++) {
    const [[smallTime, few], [largeTime, many]] = [await run(small), await run(large)];
    // A check that gives up on long input would appear to scale well.
    assert.equal(many, 10 * few, "Ten times the input should have ten times the diagnostics.");
    times.push([smallTime, largeTime]);
  }
  return [median(times.map(([time]) => time)), median(times.map(([, time]) => time))];
}

/** Uses a copy of the program without its WebAssembly parsers, which fails on any file that it tries to parse. */
export async function skipsPlainPython(program: string, root: string): Promise<boolean> {
  const dist = path.dirname(program);
  const copy = path.join(root, "no-parser", "dist", path.basename(program));
  cpSync(dist, path.dirname(copy), { recursive: true, filter: (file) => !file.endsWith(".wasm") });
  cpSync(path.join(dist, "..", "package.json"), path.join(root, "no-parser", "package.json"));

  const failures = async (script: ScriptFile): Promise<boolean[]> => [
    spawnSync(process.execPath, [copy, "check", script.file], { cwd: script.root }).status !== 0,
    await withClient(glueLensServer(copy), script, "pull", async (client) => {
      await client.diagnostics();
      await client.replace(0, 0, "\n");
      await client.complete(0);
      await client.diagnostics();
      return client.process.errors.length > 0;
    }),
  ];
  const job = writeScript(path.join(root, "glue"), flatJob(200));
  assert.ok((await failures(job)).every(Boolean), "The copy should have failed on a Glue job.");
  return !(await failures(writeScript(path.join(root, "plain"), plainPython(500)))).some(Boolean);
}
