import { quote } from "../../base/messages";
import { describeVersionRange, inVersionRange } from "../../catalog/versions";
import { argumentOf } from "../../ir/job";
import type { RuleDiagnostic } from "../diagnostic";
import { terraformJob } from "../helpers/job-examples";
import { type DefinitionRule, parametersPassed, type Passed } from "../helpers/job-parameters";

export const unsupportedJobParameter: DefinitionRule = {
  name: "unsupported-job-parameter",
  summary: "One of Glue's special parameters does not fit the job's version or its other parameters.",
  explanation:
    "A parameter that is newer than the job's Glue version, or that another rules out, is a warning. One that " +
    "lacks its partner, or that AWS keeps for Glue's own use, is `info`. One that the version has outgrown is a hint.",
  severities: ["warning", "info", "hint"],
  example: {
    language: "hcl",
    wrong: terraformJob(['"--datalake-formats" = "iceberg"'], "2.0"),
    right: terraformJob(['"--datalake-formats" = "iceberg"']),
  },

  *check(definition) {
    for (const passed of parametersPassed(definition)) {
      const problem =
        passed.job.kind === "shell" ? undefined : (versionProblem(passed) ?? companyProblem(passed));
      if (problem !== undefined) yield { ...problem, span: passed.keySpan };
    }
  },
};

/** Whether a parameter's value is known, and is neither empty nor `false`. */
function isEnabled(text: string | undefined): boolean {
  return text !== undefined && !/^(false)?$/i.test(text);
}

function versionProblem({
  key,
  value,
  job,
  parameter: { versions },
}: Passed): Omit<RuleDiagnostic, "span"> | undefined {
  if (versions === undefined || job.version === undefined || inVersionRange(versions, job.version))
    return undefined;
  // Switching off what the version lacks is harmless, and a computed value may do just that.
  if (!isEnabled(value.text)) return undefined;
  const fact = `${quote(key)} is for ${describeVersionRange(versions)}, and the job ${quote(job.name)} runs on Glue ${job.version}.`;
  return inVersionRange({ since: versions.since }, job.version)
    ? { severity: "hint", message: `${fact} ${versions.advice ?? ""}`.trim() }
    : { severity: "warning", message: fact };
}

function companyProblem({ key, value, job, parameter }: Passed): Omit<RuleDiagnostic, "span"> | undefined {
  const { internal, needs, excludes } = parameter;
  if (internal === true && job.kind !== "unknown") {
    return {
      severity: "info",
      message: `AWS keeps ${quote(key)} for Glue's own use, and says not to set it.`,
    };
  }
  if (!value.text) return undefined;
  if (excludes !== undefined && isEnabled(value.text) && isEnabled(argumentOf(job, excludes)?.value.text)) {
    return { severity: "warning", message: `${quote(key)} can't be used together with ${quote(excludes)}.` };
  }
  if (needs === undefined || !job.argumentsComplete || argumentOf(job, needs) !== undefined) return undefined;
  return { severity: "info", message: `${quote(key)} needs ${quote(needs)}, so each run must supply that.` };
}
