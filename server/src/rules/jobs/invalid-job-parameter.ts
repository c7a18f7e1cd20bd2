import { joinWithOr, quote } from "../../base/messages";
import { closestNames, suggestionsAmong } from "../../base/spelling";
import type { Choice } from "../../catalog/types";
import { findWorkerType } from "../../catalog/workers";
import type { RuleDiagnostic } from "../diagnostic";
import type { JobParameterFact } from "../facts";
import { replaceText } from "../helpers/fixes";
import { terraformJob } from "../helpers/job-examples";
import type { Rule } from "../rule";

type CheckResult = Omit<RuleDiagnostic, "span"> | undefined;

export const invalidJobParameter: Rule = {
  name: "invalid-job-parameter",
  summary: "Invalid value for one of Glue's special parameters.",
  explanation:
    "Only literal values are checked. Some flags are enabled whenever they are present, even as `false`: that is a " +
    "warning where AWS says so, and a hint where its pages disagree.",
  severities: ["error", "warning", "info", "hint"],
  example: {
    language: "hcl",
    wrong: terraformJob(['"--job-bookmark-option" = "job-bookmark-enabled"']),
    right: terraformJob(['"--job-bookmark-option" = "job-bookmark-enable"']),
  },

  jobParameter(fact, { report }) {
    const text = fact.value.literal?.trim() ?? "";
    const diagnostic = text === "" ? undefined : checkText(text, fact);
    if (diagnostic !== undefined) report({ ...diagnostic, span: fact.value.span });
  },
};

function checkText(text: string, fact: JobParameterFact): CheckResult {
  const { type, prefix } = fact.parameter;
  if (type.kind === "choice") return checkChoice(text, type.choices, fact);
  if (type.kind === "boolean") return checkFlag(text.toLowerCase(), fact);
  if (type.kind === "integer") return checkCount(text, fact);
  if (prefix === undefined || text.replace(/^["']/, "").startsWith(prefix)) return undefined;
  // The value is not repeated, as it may hold a secret.
  return { severity: "warning", message: `Each name in ${quote(fact.key)} must begin with ${prefix}.` };
}

function checkChoice(
  text: string,
  choices: readonly Choice[],
  { key, parameter, value, job }: JobParameterFact,
): CheckResult {
  const values = choices.map((choice) => choice.value);
  const items = parameter.commaSeparated === true ? text.split(",").map((item) => item.trim()) : [text];
  const invalid = items.find((item) => item !== "" && !values.includes(item.toLowerCase()));
  if (invalid === undefined) return undefined;
  const intended = suggestionsAmong(invalid, choices, (choice) => choice.value);
  const { invalidValueSeverity = "warning" } = parameter;
  // An invalid value that falls back to the default matters only when another value was intended.
  const overridesIntent =
    invalidValueSeverity === "info" && intended.some((choice) => choice.value !== parameter.default);
  return {
    // Python shell jobs have a library of their own, which may not read the value at all.
    severity: job.kind === "shell" ? "info" : overridesIntent ? "warning" : invalidValueSeverity,
    message: `${quote(key)} takes ${joinWithOr(values.map(quote))}, not ${quote(invalid)}.`,
    fixes: replaceText(
      value.span,
      intended.map((choice) => items.map((item) => (item === invalid ? choice.value : item)).join(",")),
    ),
  };
}

function checkFlag(
  text: string,
  { key, parameter: { enabledWhenPresent }, value }: JobParameterFact,
): CheckResult {
  if (enabledWhenPresent !== undefined) {
    if (text !== "false") return undefined;
    const isDocumented = enabledWhenPresent === "documented";
    const head = `${quote(key)} ${isDocumented ? "is" : "may be"} enabled whenever it is present, even as "false".`;
    return { severity: isDocumented ? "warning" : "hint", message: `${head} Remove it to disable it.` };
  }
  if (text === "true" || text === "false") return undefined;
  const intended = closestNames(text, ["true", "false"]);
  return {
    severity: intended.length > 0 ? "warning" : "info",
    message: `${quote(key)} takes "true" or "false", not ${quote(text)}.`,
    fixes: replaceText(value.span, intended),
  };
}

function checkCount(text: string, { key, parameter: { slotsPerVCpu }, job }: JobParameterFact): CheckResult {
  if (!Number.isInteger(Number(text)) || Number(text) < 1)
    return { severity: "warning", message: `${quote(key)} takes a positive integer, not ${quote(text)}.` };
  const worker = findWorkerType(job.workerType?.text ?? "");
  if (worker?.vCpus === undefined || slotsPerVCpu === undefined) return undefined;
  const max = worker.vCpus * slotsPerVCpu;
  if (Number(text) <= max) return undefined;
  const message = `AWS advises at most ${max} for ${quote(key)} on ${worker.name} workers.`;
  return { severity: "info", message };
}
