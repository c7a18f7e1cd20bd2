/** Completion and hover in a job's definition. */
import { type Span, touches } from "../base/span";
import { findJobParameter, JOB_PARAMETERS, type JobParameter } from "../catalog/job-arguments";
import type { Choice, ValueType } from "../catalog/types";
import { describeVersionRange, inVersionRange, parseGlueVersion } from "../catalog/versions";
import { WORKER_TYPES } from "../catalog/workers";
import { CURSOR } from "../ir/completion-marker";
import { argumentOf, type Job } from "../ir/job";
import type { Candidate } from "./completion/candidate";

/** What may stand where one of the jobs has `CURSOR`. */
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
        detail: factsOf(parameter),
        documentation: describeParameter(parameter),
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
      .filter(({ value }) => parameter.onWhenPresent === undefined || value !== "false")
      .map((choice) => valueCandidate(choice, choice.value === parameter.default ? "default" : ""));
  }
  return [];
}

function valueCandidate({ value, description = "" }: Choice, detail: string): Candidate {
  return { label: value, kind: "value", value, detail, documentation: description };
}

export function parameterHover(
  jobs: readonly Job[],
  document: string,
  offset: number,
): { span: Span; markdown: string } | undefined {
  for (const { key, keySpan, value } of jobs.flatMap((job) => job.arguments)) {
    const parameter = findJobParameter(key);
    const span = [keySpan, ...(value.literal === undefined ? [] : [value.span])].find((place) =>
      touches(place, document, offset),
    );
    if (parameter !== undefined && span !== undefined)
      return { span, markdown: describeParameter(parameter) };
  }
  return undefined;
}

function choicesOf(type: ValueType): readonly Choice[] {
  if (type.kind === "boolean") return [{ value: "true" }, { value: "false" }];
  return type.kind === "choice" ? type.choices : [];
}

function factsOf({ type, versions, default: fallback }: JobParameter): string {
  return [
    type.kind === "choice" ? "listed value" : type.kind,
    ...(fallback === undefined ? [] : [`default ${fallback}`]),
    ...(versions === undefined ? [] : [describeVersionRange(versions)]),
  ].join(", ");
}

function describeParameter(parameter: JobParameter): string {
  const { key, type, description, onWhenPresent, source } = parameter;
  const choices = type.kind === "choice" ? type.choices : [];
  return [
    `\`${key}\`: ${factsOf(parameter)}`,
    description,
    onWhenPresent === undefined ? "" : "To switch it off, leave it out.",
    choices.map((choice) => `- \`${choice.value}\` ${choice.description ?? ""}`.trimEnd()).join("\n"),
    `[Documentation](${source})`,
  ]
    .filter((paragraph) => paragraph !== "")
    .join("\n\n");
}
