import type { Span } from "./span";

/** A value in a job's definition. Without `text` it is set, but can't be resolved. */
export interface JobValue {
  readonly text?: string;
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
  readonly glueVersion?: JobValue;
  readonly workerType?: JobValue;
  readonly workers?: JobValue;
  readonly arguments: readonly JobArgument[];
  /** False when a variable or a merge may add more. */
  readonly argumentsComplete: boolean;
  /** `unknown` when the option can't be resolved, or is absent, since a run or a trigger may pass it. */
  readonly bookmarks: "on" | "off" | "unknown";
}
