import type { Span } from "../base/span";

/** A value in a job's definition. Without `text` it is set, but can't be resolved. */
export interface JobValue {
  readonly text?: string;
  /** The literal that stands at `span`. It is there even when a later merge may replace it. */
  readonly literal?: string;
  readonly span: Span;
}

export interface JobArgument {
  /** As written, with its dashes if it has them. */
  readonly key: string;
  readonly keySpan: Span;
  readonly value: JobValue;
}

/** What a definition says of one job, whichever tool it is written for. */
export interface Job {
  /** For messages: the job's name, or else the name of its resource. */
  readonly name: string;
  readonly span: Span;
  readonly kind: "batch" | "streaming" | "shell" | "unknown";
  /** The known folders and file name at the end of its script location. Empty when the name is computed. */
  readonly scriptTail?: readonly string[];
  /** The definition is of a kind that is kept in its script's folder. */
  readonly besideScript?: boolean;
  readonly glueVersion?: JobValue;
  readonly workerType?: JobValue;
  readonly workers?: JobValue;
  /** How many tasks it runs at once. The service works this out when it knows the Glue version to assume. */
  readonly slots?: { readonly count: number; readonly estimated: boolean };
  /** Default and non-overridable ones. Where a key is in both, the non-overridable one comes last. */
  readonly arguments: readonly JobArgument[];
  /** False when a variable or a merge may add more. */
  readonly argumentsComplete: boolean;
  /** `unknown` when the option can't be resolved, or is absent, since a run or a trigger may pass it. */
  readonly bookmarks: "on" | "off" | "unknown";
  /** Its file has a syntax error, so parts of it may be missing or misplaced. */
  readonly hasSyntaxError?: boolean;
}

/** The argument that takes effect under this key. */
export function argumentOf(job: Pick<Job, "arguments">, key: string): JobArgument | undefined {
  return job.arguments.findLast((argument) => argument.key === key);
}

/** What some files define. A syntax error may hide a job, so it is told apart from the jobs that were found. */
export interface JobDefinitions {
  readonly jobs: readonly Job[];
  readonly hasSyntaxError: boolean;
}
