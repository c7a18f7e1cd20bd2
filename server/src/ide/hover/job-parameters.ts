/** Hover for Glue's job parameters, in a job definition or a `%%configure` cell. */
import { touches } from "../../base/span";
import { findJobParameter } from "../../catalog/job-arguments";
import type { Job } from "../../ir/job";
import { describeJobParameter } from "../reference/job-parameters";
import type { HoverText } from "./types";

export function parameterHover(
  jobs: readonly Job[],
  document: string,
  offset: number,
): HoverText | undefined {
  for (const { key, keySpan, value } of jobs.flatMap((job) => job.arguments)) {
    const parameter = findJobParameter(key);
    const span = [keySpan, ...(value.literal === undefined ? [] : [value.span])].find((candidate) =>
      touches(candidate, document, offset),
    );
    if (parameter !== undefined && span !== undefined)
      return { span, markdown: describeJobParameter(parameter) };
  }
  return undefined;
}
