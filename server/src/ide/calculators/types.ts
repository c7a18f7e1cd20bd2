/** The inputs and results of the DynamoDB calculators. */
import type { Outcome } from "../../base/outcome";
import type { GlueVersion } from "../../catalog/types";

/** Unvalidated user input. Null and blank text count as missing. */
export interface CalculatorInput {
  readonly workerType?: unknown;
  /** The worker count for every type but Standard; with auto scaling, the maximum. */
  readonly workers?: unknown;
  /** The size of a Standard job. */
  readonly dpu?: unknown;
  /** When this is not given or is `auto`, the default version is assumed. */
  readonly glueVersion?: unknown;
  /** This field and those below apply only to write capacity. */
  readonly partitions?: unknown;
  /** The capacity of a provisioned table. */
  readonly wcu?: unknown;
  readonly onDemand?: unknown;
  /** `dynamodb.throughput.write.percent`. When it is not given, the option's default applies. */
  readonly percent?: unknown;
}

export type Field = keyof CalculatorInput;

/** A failure names the invalid field, and its message lists the allowed values. */
export type Validated<Result> = Outcome<Result, { readonly field: Field }>;

/** The part of the result that both calculators share. */
export interface JobCapacity {
  /** The canonical name, such as `G.1X`. */
  readonly workerType: string;
  /** A result has either `workers` or `dpu`. */
  readonly workers?: number;
  readonly dpu?: number;
  readonly glueVersion: GlueVersion;
  readonly glueVersionAssumed: boolean;
  readonly executors: number;
  readonly slotsPerExecutor: number;
  readonly slots: number;
  /** AWS does not state `slotsPerExecutor` for this worker type and version. */
  readonly estimated: boolean;
  /** The steps of the calculation, one per line. */
  readonly working: readonly string[];
  /** Sentences to show with the answer: what was assumed, estimated or capped. */
  readonly notes: readonly string[];
}

export interface SplitsResult extends JobCapacity {
  /** The value for `dynamodb.splits`: the slots, up to the option's maximum. */
  readonly splits: number;
}

export interface WriteCapacityResult extends JobCapacity {
  readonly partitions: number;
  readonly onDemand: boolean;
  /** The table's capacity, or the value that Glue assumes for an on-demand table. */
  readonly wcu: number;
  readonly percent: number;
  readonly parallelTasks: number;
  /** Rounded to two decimals, or to two digits below 1. */
  readonly wcuPerTask: number;
}

export interface WorkerTypeChoice {
  readonly name: string;
  readonly description: string;
  /** The job's size goes in `dpu`, not in `workers`. */
  readonly countedInDpus: boolean;
  /** The versions that support the type, newest first. */
  readonly glueVersions: readonly GlueVersion[];
}
