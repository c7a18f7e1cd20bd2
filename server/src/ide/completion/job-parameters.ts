/** Completion candidates for job parameters and worker types, in a job definition or a `%%configure` cell. */
import { findJobParameter, JOB_PARAMETERS } from "../../catalog/job-arguments";
import type { Choice, ValueType } from "../../catalog/types";
import { inVersionRange, parseGlueVersion } from "../../catalog/versions";
import { WORKER_TYPES } from "../../catalog/workers";
import { CURSOR } from "../../ir/completion-marker";
import { argumentOf, type Job } from "../../ir/job";
import { describeJobParameter, summarizeJobParameter } from "../reference/job-parameters";
import type { Candidate } from "./candidate";

/** The candidates for the key or value at which one of the jobs has the cursor marker. */
export function parameterCandidates(jobs: readonly Job[]): Candidate[] {
  for (const job of jobs) {
    const version = parseGlueVersion(job.glueVersion?.text ?? "");
    if (argumentOf(job, CURSOR) !== undefined) {
      return JOB_PARAMETERS.filter(
        ({ key, hidden, versions }) =>
          hidden !== true && inVersionRange(versions, version) && !argumentOf(job, key),
      ).map((parameter) => ({
        label: parameter.key,
        kind: "key",
        detail: summarizeJobParameter(parameter),
        documentation: describeJobParameter(parameter),
        valueKind: "string",
        hasChoices: choicesOf(parameter.type).length > 0,
      }));
    }
    if (job.workerType?.literal === CURSOR) {
      return WORKER_TYPES.filter(
        ({ versions, streamingOnly }) =>
          inVersionRange(versions, version) && !(streamingOnly && job.kind === "batch"),
      ).map(({ name, vCpus }) =>
        valueCandidate({ value: name }, vCpus === undefined ? "legacy" : `${vCpus} vCPUs`),
      );
    }
    const parameter = findJobParameter(
      job.arguments.find(({ value }) => value.literal === CURSOR)?.key ?? "",
    );
    if (parameter === undefined) continue;
    return choicesOf(parameter.type)
      .filter(({ value }) => parameter.enabledWhenPresent === undefined || value !== "false")
      .map((choice) => valueCandidate(choice, choice.value === parameter.default ? "default" : ""));
  }
  return [];
}

function valueCandidate({ value, description = "" }: Choice, detail: string): Candidate {
  return { label: value, kind: "value", value, detail, documentation: description };
}

function choicesOf(type: ValueType): readonly Choice[] {
  if (type.kind === "boolean") return [{ value: "true" }, { value: "false" }];
  return type.kind === "choice" ? type.choices : [];
}
