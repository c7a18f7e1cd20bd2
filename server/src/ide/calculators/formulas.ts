import { inVersionRange } from "../../catalog/versions";
import {
  readJobSize,
  readOnDemand,
  readPartitions,
  readPercent,
  readVersion,
  readWcu,
  readWorkerType,
} from "./fields";
import { SPLITS } from "./limits";
import type {
  JobCapacity,
  Outcome,
  SplitsInput,
  SplitsResult,
  WriteCapacityInput,
  WriteCapacityResult,
} from "./types";

/** The value of `dynamodb.splits` that gives each task slot one segment to scan. */
export function calculateSplits(input: SplitsInput): Outcome<SplitsResult> {
  const outcome = calculateJob(input);
  if (!outcome.ok) return outcome;
  const { working, notes, ...job } = outcome.result;
  const capped = job.slots > SPLITS.max;
  const result: SplitsResult = {
    ...job,
    splits: Math.min(job.slots, SPLITS.max),
    working: capped
      ? [
          ...working,
          slotSum(job, "slot"),
          `min(${count(job.slots, "slot")}, ${figure(SPLITS.max)}) = ${count(SPLITS.max, "split")}`,
        ]
      : [...working, slotSum(job, "split")],
    notes: capped ? [...notes, `${SPLITS.key} can be at most ${figure(SPLITS.max)}.`] : notes,
  };
  return { ok: true, result };
}

/** How Glue shares a table's write capacity among the tasks that write to it. */
export function calculateWriteCapacity(input: WriteCapacityInput): Outcome<WriteCapacityResult> {
  const outcome = calculateJob(input);
  if (!outcome.ok) return outcome;
  const partitions = readPartitions(input);
  if (!partitions.ok) return partitions;
  const onDemand = readOnDemand(input);
  if (!onDemand.ok) return onDemand;
  const wcu = readWcu(input);
  if (!wcu.ok) return wcu;
  const percent = readPercent(input);
  if (!percent.ok) return percent;

  const { working, notes, ...job } = outcome.result;
  const parallelTasks = Math.min(partitions.result, job.slots);
  const wcuPerTask = rounded((wcu.result * percent.result) / parallelTasks);
  const result: WriteCapacityResult = {
    ...job,
    partitions: partitions.result,
    onDemand: onDemand.result,
    wcu: wcu.result,
    percent: percent.result,
    parallelTasks,
    wcuPerTask,
    working: [
      ...working,
      slotSum(job, "slot"),
      `min(${count(partitions.result, "partition")}, ${count(job.slots, "slot")}) = ${count(parallelTasks, "parallel task")}`,
      `${figure(wcu.result)} WCU × ${figure(percent.result)} ÷ ${count(parallelTasks, "task")} = ${figure(wcuPerTask)} WCU per task`,
    ],
    notes: onDemand.result
      ? [...notes, `Glue counts an on-demand table as ${figure(wcu.result)} WCU.`]
      : notes,
  };
  return { ok: true, result };
}

/** Its working stops at the executors, since each calculator has its own name for the slots. */
function calculateJob(input: SplitsInput): Outcome<JobCapacity> {
  const type = readWorkerType(input);
  if (!type.ok) return type;
  const size = readJobSize(input, type.result);
  if (!size.ok) return size;
  const glue = readVersion(input, type.result);
  if (!glue.ok) return glue;

  const { name, countedIn, streamingOnly } = type.result;
  const { version, assumed } = glue.result;
  const slots = type.result.slots.find(({ versions }) => inVersionRange(versions, version));
  if (slots === undefined) throw new Error(`The catalog has no slot count for ${name} on Glue ${version}.`);

  const inDpus = countedIn === "dpu";
  const executors = inDpus ? (size.result - 1) * 2 - 1 : size.result - 1;
  const sum = inDpus
    ? `(${count(size.result, "DPU")} − 1) × 2 − 1`
    : `${count(size.result, "worker")} − 1 driver`;
  const result: JobCapacity = {
    workerType: name,
    ...(inDpus ? { dpu: size.result } : { workers: size.result }),
    glueVersion: version,
    glueVersionAssumed: assumed,
    executors,
    slotsPerExecutor: slots.count,
    slots: executors * slots.count,
    estimated: slots.estimate !== undefined,
    working: [`${sum} = ${count(executors, "executor")}`],
    notes: [
      ...(assumed ? [`Glue ${version} is assumed, as the default for new jobs.`] : []),
      ...(slots.estimate === undefined ? [] : [`This is an estimate. ${slots.estimate}`]),
      ...(streamingOnly === true ? [`${name} runs streaming jobs only.`] : []),
    ],
  };
  return { ok: true, result };
}

function slotSum(job: Pick<JobCapacity, "executors" | "slotsPerExecutor" | "slots">, unit: string): string {
  return `${count(job.executors, "executor")} × ${count(job.slotsPerExecutor, "slot")} = ${count(job.slots, unit)}`;
}

/** Two decimals would turn a small allowance into 0. */
function rounded(value: number): number {
  return Number(value < 1 ? value.toPrecision(2) : value.toFixed(2));
}

function count(value: number, noun: string): string {
  return `${figure(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** Without grouping, so that any figure can be pasted into an option. */
function figure(value: number): string {
  return value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 15 });
}
