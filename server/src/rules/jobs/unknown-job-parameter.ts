import { quote } from "../../base/messages";
import type { Severity } from "../../base/severity";
import { nearMisses } from "../../base/spelling";
import { findJobParameter, JOB_PARAMETERS } from "../../catalog/job-arguments";
import { argumentOf, type Job, type JobArgument } from "../../ir/job";
import type { RuleDiagnostic } from "../diagnostic";
import { terraformJob } from "../helpers/job-examples";
import { changeTo, type Definition, type DefinitionRule } from "../helpers/job-parameters";

const OFFERED = JOB_PARAMETERS.filter(({ hidden }) => hidden !== true).map(({ key }) => key.slice(2));
const DASHES = /^[\s\u2010-\u2015\u2212-]*/;
const LONG_DASH = /^-?[\u2010-\u2015\u2212]/;

export const unknownJobParameter: DefinitionRule = {
  name: "unknown-job-parameter",
  summary: "An argument in a job's definition is nearly one of Glue's special parameters.",
  explanation:
    "Glue passes an argument that it does not know on to the script, so a misspelt parameter does nothing. Missing " +
    "dashes and the long dashes of text copied from a web page are reported too. Your own arguments are always " +
    "valid, and a name that the job's script has in a string is taken to be your own. It is `info` for a short name that " +
    "could well be yours.",
  severities: ["warning", "info"],
  example: {
    language: "hcl",
    wrong: terraformJob(['"--job-bookmark-options" = "job-bookmark-enable"']),
    right: terraformJob(['"--job-bookmark-option" = "job-bookmark-enable"']),
  },
  check: ({ jobs, scripts }) =>
    jobs.flatMap((job) => job.arguments.flatMap((argument) => judge(argument, job, scripts) ?? [])),
};

function judge(
  { key, keySpan: span }: JobArgument,
  job: Job,
  scripts: Definition["scripts"],
): RuleDiagnostic | undefined {
  if (findJobParameter(key) !== undefined) return undefined;
  const name = key.replace(DASHES, "").trim();
  if (LONG_DASH.test(key)) {
    const message = `${quote(key)} begins with a long dash, so it is not read as an argument. Write two hyphens.`;
    return { severity: "warning", message, span, fixes: changeTo(span, [`--${name}`]) };
  }
  const [meant] = nearMisses(name, OFFERED, true);
  if (meant === undefined || argumentOf(job, `--${meant}`) !== undefined) return undefined;
  const severity = severityOf(name, meant, scripts);
  if (severity === undefined) return undefined;
  const message = `Glue does not read ${quote(key)}. Did you mean its parameter ${quote(`--${meant}`)}?`;
  return { severity, message, span, fixes: changeTo(span, [`--${meant}`]) };
}

/** Nothing when the name is likelier to be the user's own. */
function severityOf(name: string, meant: string, scripts: Definition["scripts"]): Severity | undefined {
  if (name === meant) return "warning";
  if (
    scripts
      .flat()
      .some((literal) => literal.split(/[^\w-]+/).some((word) => word.replace(/^--/, "") === name))
  )
    return undefined;
  const words = meant.split("-").length;
  if (words > 2 || (words > 1 && name.includes("-"))) return "warning";
  if (meant === meant.toLowerCase() && words === 1) return undefined;
  return name.toLowerCase() === meant.toLowerCase() || scripts.length > 0 ? "info" : undefined;
}
