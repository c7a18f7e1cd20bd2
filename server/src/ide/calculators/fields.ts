/** Reads the user's raw values, one field to a function. */

import type { GlueVersion } from "../../catalog/types";
import {
  DEFAULT_GLUE_VERSION,
  describeVersionRange,
  GLUE_VERSIONS,
  inVersionRange,
  parseGlueVersion,
} from "../../catalog/versions";
import { ON_DEMAND_CAPACITY, WORKER_TYPES, type WorkerType } from "../../catalog/workers";
import { LARGEST_COUNT, WRITE_PERCENT } from "./limits";
import type { Field, Outcome, Refusal, SplitsInput, WriteCapacityInput } from "./types";

/** Says what is wrong with one field. Fields that are still to be asked for may be left out of `input`. */
export function validateField(field: Field, input: WriteCapacityInput): string | undefined {
  const outcome = readField(field, input);
  return outcome.ok ? undefined : outcome.message;
}

function readField(field: Field, input: WriteCapacityInput): Outcome<unknown> {
  const type = typeNamed(input.workerType);
  switch (field) {
    case "workerType":
      return readWorkerType(input);
    case "workers":
    case "dpu":
      return type === undefined || type.countedIn === field ? readSize(field, input) : wrongUnit(type);
    case "glueVersion":
      return readVersion(input, type);
    case "partitions":
      return readPartitions(input);
    case "wcu":
      return readWcu(input);
    case "onDemand":
      return readOnDemand(input);
    case "percent":
      return readPercent(input);
  }
}

/** Ignores letter case, dots and spaces, so `g1x` is `G.1X`. */
function typeNamed(raw: unknown): WorkerType | undefined {
  const normalize = (name: string): string => name.toLowerCase().replace(/[\s.]/g, "");
  return WORKER_TYPES.find(({ name }) => normalize(name) === normalize(textOf(raw)));
}

export function readWorkerType({ workerType }: SplitsInput): Outcome<WorkerType> {
  const type = typeNamed(workerType);
  return type === undefined
    ? refuse("workerType", `The worker type must be ${either(WORKER_TYPES.map(({ name }) => name))}.`)
    : accept(type);
}

/** The number of workers or of DPUs, whichever the type is counted in. */
export function readJobSize(input: SplitsInput, type: WorkerType): Outcome<number> {
  const other = type.countedIn === "dpu" ? input.workers : input.dpu;
  return isGiven(other) ? wrongUnit(type) : readSize(type.countedIn, input);
}

const UNITS = { workers: "workers", dpu: "DPUs" };

function readSize(field: WorkerType["countedIn"], input: SplitsInput): Outcome<number> {
  const subject = `The number of ${UNITS[field]}`;
  const outcome = readCount(field, input[field], subject, 2);
  return !outcome.ok && numberOf(input[field]) === 1
    ? refuse(field, `${outcome.message} With 1, nothing is left for an executor.`)
    : outcome;
}

function wrongUnit({ name, countedIn }: WorkerType): Refusal {
  const given = countedIn === "dpu" ? "workers" : "dpu";
  const unit = UNITS[countedIn];
  return refuse(given, `${name} is counted in ${unit}, not ${UNITS[given]}. Give 2 or more ${unit}.`);
}

export function readVersion(
  { glueVersion }: SplitsInput,
  type: WorkerType | undefined,
): Outcome<{ readonly version: GlueVersion; readonly assumed: boolean }> {
  const assumed = !isGiven(glueVersion) || textOf(glueVersion).toLowerCase() === "auto";
  const version = assumed ? DEFAULT_GLUE_VERSION : parseGlueVersion(textOf(glueVersion));
  if (version === undefined) {
    return refuse("glueVersion", `The Glue version must be ${either([...GLUE_VERSIONS, "auto"])}.`);
  }
  if (type?.versions === undefined || inVersionRange(type.versions, version)) {
    return accept({ version, assumed });
  }
  const others = WORKER_TYPES.filter(({ versions }) => inVersionRange(versions, version));
  return refuse(
    "glueVersion",
    `${type.name} is for ${describeVersionRange(type.versions)}. ` +
      `On Glue ${version}, the worker type must be ${either(others.map(({ name }) => name))}.`,
  );
}

export function readPartitions({ partitions }: WriteCapacityInput): Outcome<number> {
  return readCount("partitions", partitions, "The number of partitions", 1);
}

export function readOnDemand({ onDemand }: WriteCapacityInput): Outcome<boolean> {
  const text = isGiven(onDemand) ? textOf(onDemand).toLowerCase() : "false";
  return text === "true" || text === "false"
    ? accept(text === "true")
    : refuse("onDemand", "On-demand must be true or false.");
}

export function readWcu(input: WriteCapacityInput): Outcome<number> {
  const onDemand = readOnDemand(input);
  if (!onDemand.ok) return onDemand;
  if (onDemand.result) {
    return isGiven(input.wcu)
      ? refuse("wcu", "An on-demand table has no provisioned WCU. Give either the WCU or on-demand.")
      : accept(ON_DEMAND_CAPACITY);
  }
  return isGiven(input.wcu)
    ? readCount("wcu", input.wcu, "The table's WCU", 1)
    : refuse("wcu", "Give the table's WCU, a whole number of 1 or more, or say that it is on-demand.");
}

export function readPercent({ percent }: WriteCapacityInput): Outcome<number> {
  if (!isGiven(percent)) return accept(WRITE_PERCENT.default);
  const { min, max } = WRITE_PERCENT;
  const fits = (share: number): boolean => share >= min && share <= max;
  const value = numberOf(percent);
  if (value !== undefined && fits(value)) return accept(value);
  const hint =
    value !== undefined && Number.isInteger(value) && fits(value / 100)
      ? ` For ${value}%, write ${value / 100}.`
      : "";
  return refuse(
    "percent",
    `The write percent must be a number from ${min} to ${max}, where 1 is the table's whole capacity.${hint}`,
  );
}

function readCount(field: Field, raw: unknown, subject: string, min: number): Outcome<number> {
  const value = numberOf(raw);
  if (value !== undefined && value > LARGEST_COUNT) {
    return refuse(field, `${subject} must be a whole number from ${min} to ${LARGEST_COUNT}.`);
  }
  return value !== undefined && Number.isInteger(value) && value >= min
    ? accept(value)
    : refuse(field, `${subject} must be a whole number of ${min} or more.`);
}

/** Plain decimals only: `Number` would also take blanks, `0x10` and `1e3`. */
function numberOf(raw: unknown): number | undefined {
  if (typeof raw === "number") return raw;
  return /^(\d+(\.\d*)?|\.\d+)$/.test(textOf(raw)) ? Number(textOf(raw)) : undefined;
}

function textOf(raw: unknown): string {
  return typeof raw === "string" || typeof raw === "number" || typeof raw === "boolean"
    ? String(raw).trim()
    : "";
}

function isGiven(raw: unknown): boolean {
  return raw !== undefined && raw !== null && (typeof raw !== "string" || raw.trim() !== "");
}

function either(values: readonly string[]): string {
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(values);
}

function accept<Result>(result: Result): Outcome<Result> {
  return { ok: true, result };
}

function refuse(field: Field, message: string): Refusal {
  return { ok: false, field, message };
}
