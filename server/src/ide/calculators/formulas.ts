/** The formulas of the splits and write capacity calculators, with the steps to show. */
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
import type { CalculatorInput, JobCapacity, SplitsResult, Validated, WriteCapacityResult } from "./types";

/** The value of `dynamodb.splits` that gives each task slot one segment to scan. */
export function calculateSplits(input: CalculatorInput): Validated<SplitsResult> {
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
          slotsStep(job, "slot"),
          `min(${count(job.slots, "slot")}, ${formatNumber(SPLITS.max)}) = ${count(SPLITS.max, "split")}`,
        ]
      : [...working, slotsStep(job, "split")],
    notes: capped ? [...notes, `${SPLITS.key} can be at most ${formatNumber(SPLITS.max)}.`] : notes,
  };
  return { ok: true, result };
}

/** How Glue shares a table's write capacity among the tasks that write to it. */
export function calculateWriteCapacity(input: CalculatorInput): Validated<WriteCapacityResult> {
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
      slotsStep(job, "slot"),
      `min(${count(partitions.result, "partition")}, ${count(job.slots, "slot")}) = ${count(parallelTasks, "parallel task")}`,
      `${formatNumber(wcu.result)} WCU × ${formatNumber(percent.result)} ÷ ${count(parallelTasks, "task")} = ${formatNumber(wcuPerTask)} WCU per task`,
    ],
    notes: onDemand.result
      ? [...notes, `Glue counts an on-demand table as ${formatNumber(wcu.result)} WCU.`]
      : notes,
  };
  return { ok: true, result };
}

/** The listed steps end at the executors, since each calculator has its own name for the slots. */
function calculateJob(input: CalculatorInput): Validated<JobCapacity> {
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
  const expression = inDpus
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
    working: [`${expression} = ${count(executors, "executor")}`],
    notes: [
      ...(assumed ? [`Glue ${version} is assumed, as the default for new jobs.`] : []),
      ...(slots.estimate === undefined ? [] : [`This is an estimate. ${slots.estimate}`]),
      ...(streamingOnly === true ? [`${name} runs streaming jobs only.`] : []),
    ],
  };
  return { ok: true, result };
}

function slotsStep(job: Pick<JobCapacity, "executors" | "slotsPerExecutor" | "slots">, unit: string): string {
  return `${count(job.executors, "executor")} × ${count(job.slotsPerExecutor, "slot")} = ${count(job.slots, unit)}`;
}

/** Two decimals would turn a small value into 0. */
function rounded(value: number): number {
  return Number(value < 1 ? value.toPrecision(2) : value.toFixed(2));
}

function count(value: number, noun: string): string {
  return `${formatNumber(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** Digits are not grouped, so that any number can be pasted into an option. */
function formatNumber(value: number): string {
  return value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 15 });
}
