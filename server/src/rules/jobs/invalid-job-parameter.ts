import { listOfChoices, quote } from "../../base/messages";
import { intendedAmong, nearMisses } from "../../base/spelling";
import type { Choice } from "../../catalog/types";
import { findWorkerType } from "../../catalog/workers";
import type { RuleDiagnostic } from "../diagnostic";
import { terraformJob } from "../helpers/job-examples";
import { changeTo, type DefinitionRule, parametersPassed, type Passed } from "../helpers/job-parameters";

type Problem = Omit<RuleDiagnostic, "span"> | undefined;

export const invalidJobParameter: DefinitionRule = {
  name: "invalid-job-parameter",
  summary: "One of Glue's special parameters has a value that it does not take.",
  explanation:
    "Only literal values are checked. Some flags are on whenever they are present, even as `false`: that is a " +
    "warning where AWS says so, and a hint where its pages disagree.",
  severities: ["error", "warning", "info", "hint"],
  example: {
    language: "hcl",
    wrong: terraformJob(['"--job-bookmark-option" = "job-bookmark-enabled"']),
    right: terraformJob(['"--job-bookmark-option" = "job-bookmark-enable"']),
  },

  *check(definition) {
    for (const passed of parametersPassed(definition)) {
      const text = passed.value.literal?.trim() ?? "";
      const problem = text === "" ? undefined : problemWith(text, passed);
      if (problem !== undefined) yield { ...problem, span: passed.value.span };
    }
  },
};

function problemWith(text: string, passed: Passed): Problem {
  const { type, prefix } = passed.parameter;
  if (type.kind === "choice") return choiceProblem(text, type.choices, passed);
  if (type.kind === "boolean") return flagProblem(text.toLowerCase(), passed);
  if (type.kind === "integer") return countProblem(text, passed);
  if (prefix === undefined || text.replace(/^["']/, "").startsWith(prefix)) return undefined;
  // The value is not repeated, as it may hold a secret.
  return { severity: "warning", message: `Each name in ${quote(passed.key)} must begin with ${prefix}.` };
}

function choiceProblem(
  text: string,
  choices: readonly Choice[],
  { key, parameter, value, job }: Passed,
): Problem {
  const values = choices.map((choice) => choice.value);
  const items = parameter.several === true ? text.split(",").map((item) => item.trim()) : [text];
  const wrong = items.find((item) => item !== "" && !values.includes(item.toLowerCase()));
  if (wrong === undefined) return undefined;
  const meant = intendedAmong(wrong, choices, (choice) => choice.value);
  const { certainty = "warning" } = parameter;
  // Where a wrong value may just fall back to the default, it matters once another was meant.
  const missesIntent = certainty === "info" && meant.some((choice) => choice.value !== parameter.default);
  return {
    // Python shell jobs have a library of their own, which may not read the value at all.
    severity: job.kind === "shell" ? "info" : missesIntent ? "warning" : certainty,
    message: `${quote(key)} takes ${listOfChoices(values.map(quote))}, not ${quote(wrong)}.`,
    fixes: changeTo(
      value.span,
      meant.map((choice) => items.map((item) => (item === wrong ? choice.value : item)).join(",")),
    ),
  };
}

function flagProblem(text: string, { key, parameter: { onWhenPresent }, value }: Passed): Problem {
  if (onWhenPresent !== undefined) {
    if (text !== "false") return undefined;
    const isSure = onWhenPresent === "documented";
    const fact = `${quote(key)} ${isSure ? "is" : "may be"} on whenever it is present, even as "false".`;
    return { severity: isSure ? "warning" : "hint", message: `${fact} Leave it out to switch it off.` };
  }
  if (text === "true" || text === "false") return undefined;
  const meant = nearMisses(text, ["true", "false"]);
  return {
    severity: meant.length > 0 ? "warning" : "info",
    message: `${quote(key)} takes "true" or "false", not ${quote(text)}.`,
    fixes: changeTo(value.span, meant),
  };
}

function countProblem(text: string, { key, parameter: { slotsPerVCpu }, job }: Passed): Problem {
  if (!Number.isInteger(Number(text)) || Number(text) < 1) {
    return { severity: "warning", message: `${quote(key)} takes a whole number from 1, not ${quote(text)}.` };
  }
  const worker = findWorkerType(job.workerType?.text ?? "");
  if (worker?.vCpus === undefined || slotsPerVCpu === undefined) return undefined;
  const most = worker.vCpus * slotsPerVCpu;
  if (Number(text) <= most) return undefined;
  return {
    severity: "info",
    message: `AWS advises at most ${most} for ${quote(key)} on ${worker.name} workers.`,
  };
}
