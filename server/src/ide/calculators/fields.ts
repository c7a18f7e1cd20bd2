/** Parses and validates calculator input, with one function per field. */
import type { GlueVersion } from "../../catalog/types";
import {
  DEFAULT_GLUE_VERSION,
  describeVersionRange,
  GLUE_VERSIONS,
  inVersionRange,
  parseGlueVersion,
} from "../../catalog/versions";
import { ON_DEMAND_CAPACITY, WORKER_TYPES, type WorkerType } from "../../catalog/workers";
import { MAX_COUNT, WRITE_PERCENT } from "./limits";
import type { CalculatorInput, Field, Validated } from "./types";

/** Returns the error message for one field. `input` may omit the fields that have not been asked for yet. */
export function validateField(field: Field, input: CalculatorInput): string | undefined {
  const outcome = readField(field, input);
  return outcome.ok ? undefined : outcome.message;
}

function readField(field: Field, input: CalculatorInput): Validated<unknown> {
  const type = findWorkerType(input.workerType);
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
function findWorkerType(raw: unknown): WorkerType | undefined {
  const normalize = (name: string): string => name.toLowerCase().replace(/[\s.]/g, "");
  return WORKER_TYPES.find(({ name }) => normalize(name) === normalize(textOf(raw)));
}

export function readWorkerType({ workerType }: CalculatorInput): Validated<WorkerType> {
  const type = findWorkerType(workerType);
  return type === undefined
    ? invalid(
        "workerType",
        `The worker type must be ${formatAlternatives(WORKER_TYPES.map(({ name }) => name))}.`,
      )
    : valid(type);
}

/** The number of workers or of DPUs, whichever the type is counted in. */
export function readJobSize(input: CalculatorInput, type: WorkerType): Validated<number> {
  const other = type.countedIn === "dpu" ? input.workers : input.dpu;
  return isPresent(other) ? wrongUnit(type) : readSize(type.countedIn, input);
}

const UNITS = { workers: "workers", dpu: "DPUs" };

function readSize(field: WorkerType["countedIn"], input: CalculatorInput): Validated<number> {
  const subject = `The number of ${UNITS[field]}`;
  const outcome = readCount(field, input[field], subject, 2);
  return !outcome.ok && numberOf(input[field]) === 1
    ? invalid(field, `${outcome.message} With 1, nothing is left for an executor.`)
    : outcome;
}

function wrongUnit({ name, countedIn }: WorkerType): Validated<never> {
  const given = countedIn === "dpu" ? "workers" : "dpu";
  const unit = UNITS[countedIn];
  return invalid(given, `${name} is counted in ${unit}, not ${UNITS[given]}. Specify 2 or more ${unit}.`);
}

export function readVersion(
  { glueVersion }: CalculatorInput,
  type: WorkerType | undefined,
): Validated<{ readonly version: GlueVersion; readonly assumed: boolean }> {
  const assumed = !isPresent(glueVersion) || textOf(glueVersion).toLowerCase() === "auto";
  const version = assumed ? DEFAULT_GLUE_VERSION : parseGlueVersion(textOf(glueVersion));
  if (version === undefined) {
    return invalid(
      "glueVersion",
      `The Glue version must be ${formatAlternatives([...GLUE_VERSIONS, "auto"])}.`,
    );
  }
  if (type?.versions === undefined || inVersionRange(type.versions, version)) {
    return valid({ version, assumed });
  }
  const others = WORKER_TYPES.filter(({ versions }) => inVersionRange(versions, version));
  return invalid(
    "glueVersion",
    `${type.name} is for ${describeVersionRange(type.versions)}. ` +
      `On Glue ${version}, the worker type must be ${formatAlternatives(others.map(({ name }) => name))}.`,
  );
}

export function readPartitions({ partitions }: CalculatorInput): Validated<number> {
  return readCount("partitions", partitions, "The number of partitions", 1);
}

export function readOnDemand({ onDemand }: CalculatorInput): Validated<boolean> {
  const text = isPresent(onDemand) ? textOf(onDemand).toLowerCase() : "false";
  return text === "true" || text === "false"
    ? valid(text === "true")
    : invalid("onDemand", "On-demand must be true or false.");
}

export function readWcu(input: CalculatorInput): Validated<number> {
  const onDemand = readOnDemand(input);
  if (!onDemand.ok) return onDemand;
  if (onDemand.result) {
    return isPresent(input.wcu)
      ? invalid("wcu", "An on-demand table has no provisioned WCU. Specify either the WCU or on-demand.")
      : valid(ON_DEMAND_CAPACITY);
  }
  return isPresent(input.wcu)
    ? readCount("wcu", input.wcu, "The table's WCU", 1)
    : invalid(
        "wcu",
        "Specify the table's WCU as a whole number of 1 or more, or that the table is on-demand.",
      );
}

export function readPercent({ percent }: CalculatorInput): Validated<number> {
  if (!isPresent(percent)) return valid(WRITE_PERCENT.default);
  const { min, max } = WRITE_PERCENT;
  const inRange = (share: number): boolean => share >= min && share <= max;
  const value = numberOf(percent);
  if (value !== undefined && inRange(value)) return valid(value);
  const hint =
    value !== undefined && Number.isInteger(value) && inRange(value / 100)
      ? ` For ${value}%, write ${value / 100}.`
      : "";
  return invalid(
    "percent",
    `The write percent must be a number from ${min} to ${max}, where 1 is the table's whole capacity.${hint}`,
  );
}

function readCount(field: Field, raw: unknown, subject: string, min: number): Validated<number> {
  const value = numberOf(raw);
  if (value !== undefined && value > MAX_COUNT) {
    return invalid(field, `${subject} must be a whole number from ${min} to ${MAX_COUNT}.`);
  }
  return value !== undefined && Number.isInteger(value) && value >= min
    ? valid(value)
    : invalid(field, `${subject} must be a whole number of ${min} or more.`);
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

function isPresent(raw: unknown): boolean {
  return raw !== undefined && raw !== null && (typeof raw !== "string" || raw.trim() !== "");
}

function formatAlternatives(values: readonly string[]): string {
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(values);
}

function valid<Result>(result: Result): Validated<Result> {
  return { ok: true, result };
}

function invalid(field: Field, message: string): Validated<never> {
  return { ok: false, field, message };
}
