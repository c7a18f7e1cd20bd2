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

class InvalidField extends Error {
  constructor(
    readonly field: Field,
    message: string,
  ) {
    super(message);
  }
}

/** Runs a calculation. A `read` function throws at the first invalid field, which becomes the failure. */
export function validated<Result>(calculate: () => Result): Validated<Result> {
  try {
    return { ok: true, result: calculate() };
  } catch (error) {
    if (!(error instanceof InvalidField)) throw error;
    return { ok: false, field: error.field, message: error.message };
  }
}

/** Returns the error message for one field. `input` may omit the fields that have not been asked for yet. */
export function validateField(field: Field, input: CalculatorInput): string | undefined {
  const outcome = validated(() => readField(field, input));
  return outcome.ok ? undefined : outcome.message;
}

function readField(field: Field, input: CalculatorInput): unknown {
  const type = findWorkerType(input.workerType);
  switch (field) {
    case "workerType":
      return readWorkerType(input);
    case "workers":
    case "dpu":
      if (type !== undefined && type.countedIn !== field) throw wrongUnit(type);
      return readSize(field, input);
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

export function readWorkerType({ workerType }: CalculatorInput): WorkerType {
  const type = findWorkerType(workerType);
  if (type !== undefined) return type;
  throw new InvalidField("workerType", `The worker type must be ${formatTypes(WORKER_TYPES)}.`);
}

/** The number of workers or of DPUs, whichever the type is counted in. */
export function readJobSize(input: CalculatorInput, type: WorkerType): number {
  if (isPresent(type.countedIn === "dpu" ? input.workers : input.dpu)) throw wrongUnit(type);
  return readSize(type.countedIn, input);
}

const UNITS = { workers: "workers", dpu: "DPUs" };

function readSize(field: WorkerType["countedIn"], input: CalculatorInput): number {
  const hint = numberOf(input[field]) === 1 ? " With 1, nothing is left for an executor." : "";
  return readCount(field, input[field], `The number of ${UNITS[field]}`, 2, hint);
}

function wrongUnit({ name, countedIn }: WorkerType): InvalidField {
  const given = countedIn === "dpu" ? "workers" : "dpu";
  const unit = UNITS[countedIn];
  const message = `${name} is counted in ${unit}, not ${UNITS[given]}. Specify 2 or more ${unit}.`;
  return new InvalidField(given, message);
}

export function readVersion(
  { glueVersion }: CalculatorInput,
  type: WorkerType | undefined,
): { readonly version: GlueVersion; readonly assumed: boolean } {
  const assumed = !isPresent(glueVersion) || textOf(glueVersion).toLowerCase() === "auto";
  const version = assumed ? DEFAULT_GLUE_VERSION : parseGlueVersion(textOf(glueVersion));
  if (version === undefined) {
    const allowed = formatAlternatives([...GLUE_VERSIONS, "auto"]);
    throw new InvalidField("glueVersion", `The Glue version must be ${allowed}.`);
  }
  if (type?.versions === undefined || inVersionRange(type.versions, version)) return { version, assumed };
  const others = WORKER_TYPES.filter(({ versions }) => inVersionRange(versions, version));
  throw new InvalidField(
    "glueVersion",
    `${type.name} is for ${describeVersionRange(type.versions)}. ` +
      `On Glue ${version}, the worker type must be ${formatTypes(others)}.`,
  );
}

export function readPartitions({ partitions }: CalculatorInput): number {
  return readCount("partitions", partitions, "The number of partitions", 1);
}

export function readOnDemand({ onDemand }: CalculatorInput): boolean {
  const text = isPresent(onDemand) ? textOf(onDemand).toLowerCase() : "false";
  if (text === "true" || text === "false") return text === "true";
  throw new InvalidField("onDemand", "On-demand must be true or false.");
}

export function readWcu(input: CalculatorInput): number {
  const onDemand = readOnDemand(input);
  if (onDemand && !isPresent(input.wcu)) return ON_DEMAND_CAPACITY;
  if (!onDemand && isPresent(input.wcu)) return readCount("wcu", input.wcu, "The table's WCU", 1);
  const message = onDemand
    ? "An on-demand table has no provisioned WCU. Specify either the WCU or on-demand."
    : "Specify the table's WCU as a whole number of 1 or more, or that the table is on-demand.";
  throw new InvalidField("wcu", message);
}

export function readPercent({ percent }: CalculatorInput): number {
  if (!isPresent(percent)) return WRITE_PERCENT.default;
  const { min, max } = WRITE_PERCENT;
  const inRange = (share: number): boolean => share >= min && share <= max;
  const value = numberOf(percent);
  if (inRange(value)) return value;
  const hint = Number.isInteger(value) && inRange(value / 100) ? ` For ${value}%, write ${value / 100}.` : "";
  throw new InvalidField(
    "percent",
    `The write percent must be a number from ${min} to ${max}, where 1 is the table's whole capacity.${hint}`,
  );
}

function readCount(field: Field, raw: unknown, subject: string, min: number, hint = ""): number {
  const value = numberOf(raw);
  if (Number.isInteger(value) && value >= min && value <= MAX_COUNT) return value;
  const range = value > MAX_COUNT ? `from ${min} to ${MAX_COUNT}` : `of ${min} or more`;
  throw new InvalidField(field, `${subject} must be a whole number ${range}.${hint}`);
}

/** Returns `NaN` for anything but a plain decimal. `Number` alone would also take blanks, `0x10` and `1e3`. */
function numberOf(raw: unknown): number {
  if (typeof raw === "number") return raw;
  return /^(\d+(\.\d*)?|\.\d+)$/.test(textOf(raw)) ? Number(textOf(raw)) : NaN;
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

function formatTypes(types: readonly WorkerType[]): string {
  return formatAlternatives(types.map(({ name }) => name));
}
