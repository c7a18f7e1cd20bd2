/** `npm run bench`. The table goes to standard output and progress to standard error. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir, totalmem } from "node:os";
import path from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { PROGRAM } from "../test/integration/support/program";
import { leavesPlainPythonUnparsed, measureScaling } from "./checking";
import type { Mode } from "./client";
import { measureCompletion, measureDrift, measureStart, measureTyping } from "./editing";
import { emptyServer, glueLensServer, pyrightServer, ruffServer, type Server } from "./servers";
import { table } from "./table";
import { judge } from "./targets";
import { writeJob, writeJobInOneFunction, writeJobs } from "./workspace";

interface Options {
  readonly edits: number;
  readonly push?: boolean;
  readonly profile?: string;
}

async function main(options: Options): Promise<void> {
  const mode = options.push === true ? "push" : "pull";
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), "glue-lens-bench-")));
  try {
    if (options.profile === undefined) await compare(root, mode, options.edits);
    else await profile(root, mode, path.resolve(options.profile));
  } finally {
    rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function compare(root: string, mode: Mode, edits: number): Promise<void> {
  const ours = glueLensServer();
  const servers = [ours, pyrightServer(), ruffServer()];
  const machine = describeMachine();
  const [short, long, longest] = [writeJob(root, 200), writeJob(root, 2000), writeJob(root, 20_000)];
  const rows = judge({
    start: await step("start-up", () => measureStart(servers, short, mode)),
    short: await step("keystrokes in 200 lines", () =>
      measureTyping([...servers, emptyServer()], short, mode),
    ),
    long: await step("keystrokes in 2,000 lines", () => measureTyping(servers, long, mode)),
    nested: await step("keystrokes in one function", () =>
      measureTyping(servers, writeJobInOneFunction(root, 2000), mode),
    ),
    completion: await step("completion", () => measureCompletion(ours, long, mode)),
    length: await step("a longer file", () =>
      measureScaling(path.dirname(long.file), path.dirname(longest.file)),
    ),
    files: await step("more files", () =>
      measureScaling(writeJobs(root, 30, 200), writeJobs(root, 300, 200)),
    ),
    unparsed: await step("plain Python", () => leavesPlainPythonUnparsed(root, short)),
    edits,
    drift: await step(`memory over ${edits} edits`, () => measureDrift(ours, long, mode, edits)),
  });
  console.log(
    table([["Measure", ...servers.map(({ name }) => name), "Ratio", "Target", "Verdict"], ...rows]),
  );
  console.log(`\n${machine} Diagnostics are ${mode}ed.`);
}

async function profile(root: string, mode: Mode, folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const profiled = (name: string): Server =>
    glueLensServer(PROGRAM, ["--cpu-prof", `--cpu-prof-dir=${path.join(folder, name)}`]);
  await step("start-up", () => measureStart([profiled("start")], writeJob(root, 200), mode));
  await step("keystrokes", () => measureTyping([profiled("keystrokes")], writeJob(root, 2000), mode));
  console.log(`Wrote CPU profiles to ${folder}.`);
}

function step<T>(name: string, work: () => Promise<T>): Promise<T> {
  console.error(`Measuring ${name}...`);
  return work();
}

function describeMachine(): string {
  const processor = `${cpus()[0]?.model.trim() ?? "Unknown processor"}, ${availableParallelism()} cores`;
  const system = `${(totalmem() / 2 ** 30).toFixed(0)} GB, ${process.platform} ${process.arch}`;
  return `${processor}, ${system}, Node ${process.versions.node}; load ${loadavg()[0]?.toFixed(1) ?? "unknown"} at the start.`;
}

function parseEdits(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 10) throw new InvalidArgumentError("Give 10 or more.");
  return Number(text);
}

new Command("npm run bench --")
  .option("--edits <count>", "how many edits the memory is watched over", parseEdits, 10_000)
  .option("--push", "wait for pushed diagnostics, as editors that can't pull do")
  .option("--profile <folder>", "write CPU profiles of Glue Lens there, and compare nothing")
  .action(main)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error);
    process.exitCode = 1;
  });
