/** Builds the diagnostic for an invalid option value, for `wrong-value-type` and `invalid-value`. */
import { quote, toPlainText } from "../../base/messages";
import { contains } from "../../base/span";
import type { OptionViolation } from "../../semantic/values/option-values";
import type { KnownValue } from "../../semantic/values/type-check";
import type { Hook } from "../rule";
import { replaceOptionFixes } from "./fixes";
import { atSpan } from "./locations";

export function describeValue(value: KnownValue, hide: boolean): string {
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

export function violationHook(kind: "type" | "value"): Hook<OptionViolation> {
  return ({ use, entry, option, violation }, { report }) => {
    if (violation.kind !== kind) return;
    const { value, expected, severity, advice = OUTCOMES[severity] ?? "" } = violation;
    const name = quote(entry.key.text);
    const isStringForList =
      kind === "type" && expected === "a list" && (value.kind === "string" || value.kind === "partial");
    const actual =
      expected === "a flat list"
        ? `one that holds ${describeValue(value, true)}`
        : isStringForList
          ? "a string"
          : describeValue(value, violation.redact === true || option.secret === true);
    const head =
      expected === "" ? `${actual} is very small for ${name}.` : `${name} takes ${expected}, not ${actual}.`;
    // A constant of the wrong type is reported where it is used, because its definition is valid.
    const atUse = kind === "type" && entry.value === value && !contains(entry.site.valueSpan, value.span);
    report({
      ...atSpan(use, atUse ? entry.site.valueSpan : value.span),
      severity,
      message: `${head} ${toPlainText(advice)}`.trim(),
      fixes: replaceOptionFixes(use, entry, option, value, violation.replacements),
    });
  };
}
