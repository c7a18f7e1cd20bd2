/** What the rules for job definitions read, and what they share. */
import { quote } from "../../base/messages";
import type { Span } from "../../base/span";
import { findJobParameter, type JobParameter } from "../../catalog/job-arguments";
import type { GlueVersion } from "../../catalog/types";
import type { Job, JobArgument } from "../../ir/job";
import type { Fix } from "../diagnostic";
import type { Rule } from "../rule";

export interface Definition {
  /** `version` is absent when unknown, and for Python shell jobs, to which Spark's versions don't apply. */
  readonly jobs: readonly (Job & { readonly version?: GlueVersion })[];
  /** For each of their scripts that was found, its string literals. */
  readonly scripts: readonly (readonly string[])[];
}

export type DefinitionRule = Rule<Definition>;

export interface Passed extends JobArgument {
  readonly job: Definition["jobs"][number];
  readonly parameter: JobParameter;
}

/** The arguments that Glue itself reads. */
export function parametersPassed({ jobs }: Definition): Passed[] {
  return jobs.flatMap((job) =>
    job.arguments.flatMap((argument) => {
      const parameter = findJobParameter(argument.key);
      return parameter === undefined ? [] : [{ ...argument, job, parameter }];
    }),
  );
}

/** Never safe: a parameter that starts to take effect changes what a deployed job does. */
export function changeTo(span: Span, texts: readonly string[]): Fix[] {
  return texts.map((value) => ({
    title: `Change to ${quote(value)}`,
    changes: [{ kind: "replace", span, value }],
  }));
}
