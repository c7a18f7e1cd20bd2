import type { Span } from "../base/span";

/** The format-neutral form of a job definition. Each reader in deployments/ produces it. */

/** A value in a job definition. Without `text`, the value is set but cannot be resolved. */
export interface JobValue {
  readonly text?: string;
  /** The literal at `span`. It is present even when a later merge may replace the value. */
  readonly literal?: string;
  readonly span: Span;
}

export interface JobArgument {
  /** The key as written, with any leading dashes. */
  readonly key: string;
  readonly keySpan: Span;
  readonly value: JobValue;
}

export interface Job {
  /** For messages: the job's name, or else the name of its resource. */
  readonly name: string;
  readonly span: Span;
  readonly kind: "batch" | "streaming" | "shell" | "unknown";
  /** The known folders and file name at the end of the script location. The list is empty when the name is computed. */
  readonly scriptSuffix?: readonly string[];
  /** The definition's format, such as Glue Studio's export, is stored in the same folder as the script. */
  readonly besideScript?: boolean;
  readonly glueVersion?: JobValue;
  readonly workerType?: JobValue;
  readonly workers?: JobValue;
  /** The number of concurrent tasks. The service computes it once it knows which Glue version to assume. */
  readonly slots?: { readonly count: number; readonly estimated: boolean };
  /** The default arguments, followed by the non-overridable ones. */
  readonly arguments: readonly JobArgument[];
  /** False when a variable or a merge may add more arguments. */
  readonly argumentsComplete: boolean;
  /** `unknown` when the option cannot be resolved, or is absent, since a run or a trigger may pass it. */
  readonly bookmarks: "on" | "off" | "unknown";
  /** The file has a syntax error, so parts of the job may be missing or misplaced. */
  readonly hasSyntaxError?: boolean;
}

/** The argument that takes effect under this key. */
export function argumentOf(job: Pick<Job, "arguments">, key: string): JobArgument | undefined {
  return job.arguments.findLast((argument) => argument.key === key);
}

/** The jobs that a set of files defines. A syntax error may hide further jobs. */
export interface JobDefinitions {
  readonly jobs: readonly Job[];
  readonly hasSyntaxError: boolean;
}
