import type { GlueVersion } from "../../catalog/types";

/** Values as the user gave them: text, a number or anything else. Null and blank text count as not given. */
export interface SplitsInput {
  readonly workerType?: unknown;
  /** For every type but Standard. With auto scaling, the maximum. */
  readonly workers?: unknown;
  /** For Standard. */
  readonly dpu?: unknown;
  /** When this is not given or is `auto`, the default version is assumed. */
  readonly glueVersion?: unknown;
}

export interface WriteCapacityInput extends SplitsInput {
  readonly partitions?: unknown;
  /** For a provisioned table. */
  readonly wcu?: unknown;
  readonly onDemand?: unknown;
  /** `dynamodb.throughput.write.percent`. When it is not given, the option's default applies. */
  readonly percent?: unknown;
}

export type Field = keyof WriteCapacityInput;

export interface Refusal {
  readonly ok: false;
  readonly field: Field;
  /** Names the allowed values. */
  readonly message: string;
}

export type Outcome<Result> = { readonly ok: true; readonly result: Result } | Refusal;

/** What both calculators work out about the job. */
export interface JobCapacity {
  /** As AWS spells it. */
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
  /** The sums, one to a line, ending with the answer. */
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
  /** The table's capacity, or what Glue takes it to be. */
  readonly wcu: number;
  readonly percent: number;
  readonly parallelTasks: number;
  /** Rounded to two decimals, or to two digits below 1. */
  readonly wcuPerTask: number;
}

export interface WorkerTypeChoice {
  readonly name: string;
  readonly description: string;
  /** Its size goes in `dpu`, not in `workers`. */
  readonly countedInDpus: boolean;
  /** The versions that have it, newest first. */
  readonly glueVersions: readonly GlueVersion[];
}
