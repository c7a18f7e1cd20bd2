import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { generateJob, inOneFunction, type Job } from "./jobs";

export interface JobFile extends Job {
  readonly file: string;
}

/** Each job is alone in its folder, so that no server spends time on the others. */
export function writeJob(root: string, lines: number): JobFile {
  const job = generateJob(lines);
  return { ...job, file: writeFile(path.join(root, `lines-${lines}`, "job.py"), job.text) };
}

export function writeJobInOneFunction(root: string, lines: number): JobFile {
  const job = inOneFunction(generateJob(lines));
  return { ...job, file: writeFile(path.join(root, `function-${lines}`, "job.py"), job.text) };
}

/** Returns the folder. */
export function writeJobs(root: string, count: number, lines: number): string {
  const folder = path.join(root, `files-${count}`);
  for (let seed = 0; seed < count; seed++) {
    writeFile(path.join(folder, `job_${seed}.py`), generateJob(lines, seed).text);
  }
  return folder;
}

export function writeFile(file: string, text: string): string {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}
