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
import type { CalculatorInput, JobCapacity, SplitsResult, WriteCapacityResult } from "./types";

/** The value of `dynamodb.splits` that gives each task slot one segment to scan. */
export function splitsOf(input: CalculatorInput): SplitsResult {
  const { working, notes, ...job } = calculateJob(input);
  const capped = job.slots > SPLITS.max;
  const capStep = `min(${count(job.slots, "slot")}, ${formatNumber(SPLITS.max)}) = ${count(SPLITS.max, "split")}`;
  return {
    ...job,
    splits: Math.min(job.slots, SPLITS.max),
    working: capped ? [...working, slotsStep(job, "slot"), capStep] : [...working, slotsStep(job, "split")],
    notes: capped ? [...notes, `${SPLITS.key} can be at most ${formatNumber(SPLITS.max)}.`] : notes,
  };
}

/** How Glue shares a table's write capacity among the tasks that write to it. */
export function writeCapacityOf(input: CalculatorInput): WriteCapacityResult {
  const { working, notes, ...job } = calculateJob(input);
  const partitions = readPartitions(input);
  const onDemand = readOnDemand(input);
  const wcu = readWcu(input);
  const percent = readPercent(input);

  const parallelTasks = Math.min(partitions, job.slots);
  const wcuPerTask = rounded((wcu * percent) / parallelTasks);
  return {
    ...job,
    partitions,
    onDemand,
    wcu,
    percent,
    parallelTasks,
    wcuPerTask,
    working: [
      ...working,
      slotsStep(job, "slot"),
      `min(${count(partitions, "partition")}, ${count(job.slots, "slot")}) = ${count(parallelTasks, "parallel task")}`,
      `${formatNumber(wcu)} WCU × ${formatNumber(percent)} ÷ ${count(parallelTasks, "task")} = ${formatNumber(wcuPerTask)} WCU per task`,
    ],
    notes: onDemand ? [...notes, `Glue counts an on-demand table as ${formatNumber(wcu)} WCU.`] : notes,
  };
}

/** The listed steps end at the executors, since each calculator has its own name for the slots. */
function calculateJob(input: CalculatorInput): JobCapacity {
  const type = readWorkerType(input);
  const size = readJobSize(input, type);
  const { version, assumed } = readVersion(input, type);

  const { name, countedIn, streamingOnly } = type;
  const slots = type.slots.find(({ versions }) => inVersionRange(versions, version));
  if (slots === undefined) throw new Error(`The catalog has no slot count for ${name} on Glue ${version}.`);

  const inDpus = countedIn === "dpu";
  const executors = inDpus ? (size - 1) * 2 - 1 : size - 1;
  const expression = inDpus ? `(${count(size, "DPU")} − 1) × 2 − 1` : `${count(size, "worker")} − 1 driver`;
  return {
    workerType: name,
    ...(inDpus ? { dpu: size } : { workers: size }),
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
