/** The DynamoDB calculators. They take unvalidated input, and return a result or a validation error. */
import type { GlueVersion } from "../../catalog/types";
import { describeVersionRange, GLUE_VERSIONS, inVersionRange } from "../../catalog/versions";
import { WORKER_TYPES, type WorkerType } from "../../catalog/workers";
import { validated } from "./fields";
import { splitsOf, writeCapacityOf } from "./formulas";
import type {
  CalculatorInput,
  SplitsResult,
  Validated,
  WorkerTypeChoice,
  WriteCapacityResult,
} from "./types";

export { validateField } from "./fields";
export { SPLITS, WRITE_PERCENT } from "./limits";
export type * from "./types";

export function calculateSplits(input: CalculatorInput): Validated<SplitsResult> {
  return validated(() => splitsOf(input));
}

export function calculateWriteCapacity(input: CalculatorInput): Validated<WriteCapacityResult> {
  return validated(() => writeCapacityOf(input));
}

/** Newest first. */
export const GLUE_VERSION_CHOICES: readonly GlueVersion[] = GLUE_VERSIONS.toReversed();

export const WORKER_TYPE_CHOICES: readonly WorkerTypeChoice[] = WORKER_TYPES.map((type) => ({
  name: type.name,
  description: describe(type),
  countedInDpus: type.countedIn === "dpu",
  glueVersions: GLUE_VERSION_CHOICES.filter((version) => inVersionRange(type.versions, version)),
}));

function describe({ vCpus, countedIn, memoryOptimized, streamingOnly, versions }: WorkerType): string {
  return [
    vCpus !== undefined && `${vCpus} vCPUs`,
    countedIn === "dpu" && "Older jobs, counted in DPUs",
    memoryOptimized === true && "more memory",
    streamingOnly === true && "streaming jobs only",
    versions !== undefined && describeVersionRange(versions),
  ]
    .filter((part) => part !== false)
    .join(", ");
}
