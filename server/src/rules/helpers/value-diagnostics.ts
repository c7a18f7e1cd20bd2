/** Words the problems of option values, for the two rules that report them. */
import { quote, toPlainText } from "../../base/messages";
import { contains } from "../../base/span";
import type { SemanticModel } from "../../semantic/types";
import { optionViolations } from "../../semantic/values/option-values";
import type { Known } from "../../semantic/values/type-check";
import type { RuleDiagnostic } from "../diagnostic";
import { relatedCall, replaceOptionFixes } from "./fixes";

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

export function* valueFindings(model: SemanticModel, kind: "type" | "value"): Iterable<RuleDiagnostic> {
  for (const { use, entry, option, problem } of optionViolations(model)) {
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
      message: `${head} ${toPlainText(advice)}`.trim(),
      related: relatedCall(use, span),
      fixes: replaceOptionFixes(use, entry, option, value, problem.replacements),
    };
  }
}
