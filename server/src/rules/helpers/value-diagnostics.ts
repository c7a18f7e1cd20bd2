/** Words the problems of option values, for the two rules that report them. */
import { plain, quote } from "../../base/messages";
import { contains } from "../../base/span";
import type { Analysis } from "../../semantic/types";
import { valueProblems } from "../../semantic/values/option-values";
import type { Known } from "../../semantic/values/type-check";
import type { Finding } from "../diagnostic";
import { mendOption, relatedCall } from "./fixes";

export function describeValue(value: Known, hide: boolean): string {
  switch (value.kind) {
    case "string":
      return hide ? "this text" : quote(value.text);
    case "partial":
      return "this text";
    case "number":
      return hide ? "a number" : String(value.value);
    case "list":
      return `a ${value.shape}`;
    default:
      return `a ${value.kind}`;
  }
}

const OUTCOMES: Readonly<Record<string, string>> = { error: "The job fails on this value." };

export function* valueFindings(analysis: Analysis, kind: "type" | "value"): Iterable<Finding> {
  for (const { use, entry, option, problem } of valueProblems(analysis)) {
    if (problem.kind !== kind) continue;
    const { value, expected, severity, advice = OUTCOMES[severity] ?? "" } = problem;
    const name = quote(entry.key.text);
    const isShape =
      kind === "type" && expected === "a list" && (value.kind === "string" || value.kind === "partial");
    const given =
      expected === "a flat list"
        ? `one that holds ${describeValue(value, true)}`
        : isShape
          ? "a string"
          : describeValue(value, problem.hide === true || option.secret === true);
    const head =
      expected === "" ? `${given} is very small for ${name}.` : `${name} takes ${expected}, not ${given}.`;
    // A constant of the wrong kind is not wrong where it is defined, but where it is used.
    const atUse = kind === "type" && entry.value === value && !contains(entry.site.valueSpan, value.span);
    const span = atUse ? entry.site.valueSpan : value.span;
    yield {
      severity,
      span,
      message: `${head} ${plain(advice)}`.trim(),
      related: relatedCall(use, span),
      fixes: mendOption(use, entry, option, value, problem.mends),
    };
  }
}
