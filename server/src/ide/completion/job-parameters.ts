/** Completion candidates for job parameters and worker types, in a job definition or a `%%configure` cell. */
import { findJobParameter, JOB_PARAMETERS } from "../../catalog/job-arguments";
import type { Choice, ValueType } from "../../catalog/types";
import { parseGlueVersion } from "../../catalog/versions";
import { WORKER_TYPES } from "../../catalog/workers";
import { CURSOR } from "../../ir/completion-marker";
import { argumentOf, type Job } from "../../ir/job";
import { offered } from "../offered";
import { describeJobParameter, summarizeJobParameter } from "../reference/descriptions";
import { type Candidate, valueCandidate } from "./candidate";

/** The candidates for the key or value at which one of the jobs has the cursor marker. */
export function parameterCandidates(jobs: readonly Job[]): Candidate[] {
  for (const job of jobs) {
    const version = parseGlueVersion(job.glueVersion?.text ?? "");
    if (argumentOf(job, CURSOR) !== undefined) {
      const absent = offered(JOB_PARAMETERS, version).filter(({ key }) => !argumentOf(job, key));
      return absent.map((parameter) => ({
        label: parameter.key,
        kind: "key",
        detail: summarizeJobParameter(parameter),
        documentation: describeJobParameter(parameter),
        valueKind: "string",
        hasChoices: choicesOf(parameter.type).length > 0,
      }));
    }
    if (job.workerType?.literal === CURSOR) {
      return offered(WORKER_TYPES, version)
        .filter(({ streamingOnly }) => !(streamingOnly && job.kind === "batch"))
        .map(({ name, vCpus }) => valueCandidate({ value: name }, vCpus ? `${vCpus} vCPUs` : "legacy"));
    }
    const argument = job.arguments.find(({ value }) => value.literal === CURSOR);
    const parameter = argument && findJobParameter(argument.key);
    if (parameter === undefined) continue;
    return choicesOf(parameter.type)
      .filter(({ value }) => parameter.enabledWhenPresent === undefined || value !== "false")
      .map((choice) => valueCandidate(choice, choice.value === parameter.default ? "default" : ""));
  }
  return [];
}

function choicesOf(type: ValueType): readonly Choice[] {
  if (type.kind === "boolean") return [{ value: "true" }, { value: "false" }];
  return type.kind === "choice" ? type.choices : [];
}
