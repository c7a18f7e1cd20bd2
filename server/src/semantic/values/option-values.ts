/** Checks the value of each known option once, for the rules that report on values. */
import { memoize } from "../../base/memoize";
import type { GlueVersion, Option } from "../../catalog/types";
import { inVersionRange } from "../../catalog/versions";
import { alternativesOf, type Entry, textOf } from "../../interpreter/values/snapshot-value";
import { isSatisfied } from "../options/constraints";
import type { OptionsUse, ResolvedEntry, SemanticModel } from "../types";
import { checkDurationLimit } from "./durations";
import { checkValue, type ValueViolation } from "./type-check";

export interface OptionViolation {
  readonly use: OptionsUse;
  readonly entry: ResolvedEntry;
  readonly option: Option;
  readonly violation: ValueViolation;
}

export const optionViolations = memoize(({ uses, version }: SemanticModel): readonly OptionViolation[] => {
  const violations: OptionViolation[] = [];
  for (const use of uses)
    for (const entry of use.entries) violations.push(...checkEntry(use, entry, version));
  return violations;
});

/** A key may have a different option in each Glue version. A value that is valid for any applicable one passes. */
export function checkEntry(
  use: OptionsUse,
  entry: ResolvedEntry,
  version: GlueVersion | undefined,
): OptionViolation[] {
  if (entry.resolution.kind !== "known" || entry.uncertain === true) return [];
  let reported: OptionViolation[] = [];
  for (const option of entry.resolution.options) {
    if (!inVersionRange(option.versions, version)) continue;
    if (option.uncheckedWhen?.some((condition) => isSatisfied(use, condition))) continue;
    const violations = checkOptionValue(entry, option, version);
    if (option.shorterThan !== undefined)
      violations.push(...checkDurationLimit(use, entry, option.shorterThan));
    if (violations.length === 0) return [];
    // The first option that has a certain fix is reported, or else the last.
    if (!reported.some(({ violation }) => violation.replacements[0]?.certain))
      reported = violations.map((violation) => ({ use, entry, option, violation }));
  }
  return reported;
}

export function checkOptionValue(
  { value, site }: Entry,
  option: Option,
  version: GlueVersion | undefined,
): ValueViolation[] {
  const violations = checkValue(value, option.type, version, site.valueSpan);
  const severity = option.nonStringSeverity;
  if (violations.length > 0 || severity === undefined) return violations;
  return alternativesOf(value).flatMap(({ value: alternative, uncertain }): ValueViolation[] => {
    if (uncertain === true || (alternative.kind !== "number" && alternative.kind !== "boolean")) return [];
    const replacements = [{ value: textOf(alternative) ?? "", certain: true }];
    return [{ kind: "type", value: alternative, expected: "its value as a string", replacements, severity }];
  });
}
