/** Checks the value of each known option once, for the rules that report on values. */
import { memoize } from "../../base/memoize";
import type { GlueVersion, Option } from "../../catalog/types";
import { inVersionRange } from "../../catalog/versions";
import { alternativesOf, type Entry, textOf } from "../../interpreter/values/snapshot-value";
import { entriesMeeting } from "../options/constraints";
import type { OptionsUse, ResolvedEntry, SemanticModel } from "../types";
import { durationLimitProblems } from "./durations";
import { checkValue, type ValueViolation } from "./type-check";

export interface OptionViolation {
  readonly use: OptionsUse;
  readonly entry: ResolvedEntry;
  readonly option: Option;
  readonly problem: ValueViolation;
}

export const optionViolations = memoize(({ uses, version }: SemanticModel): readonly OptionViolation[] =>
  uses.flatMap((use) => problemsInUse(use, version)),
);

function problemsInUse(use: OptionsUse, version: GlueVersion | undefined): OptionViolation[] {
  return use.entries.flatMap((entry) => {
    if (entry.resolution.kind !== "known" || entry.uncertain === true) return [];
    // A key may differ by version. A value that is right for any version in play passes.
    const results = entry.resolution.options
      .filter(({ versions }) => inVersionRange(versions, version))
      .filter(({ uncheckedWhen = [] }) =>
        uncheckedWhen.every((condition) => entriesMeeting(use, condition).length === 0),
      )
      .map((option) =>
        [...checkOptionValue(entry, option, version), ...durationLimitProblems(use, entry, option)].map(
          (problem) => ({ use, entry, option, problem }),
        ),
      );
    if (results.some(({ length }) => length === 0)) return [];
    return (
      results.find((found) => found.some(({ problem }) => problem.replacements[0]?.certain)) ??
      results.at(-1) ??
      []
    );
  });
}

export function checkOptionValue(
  { value, site }: Entry,
  option: Option,
  version: GlueVersion | undefined,
): ValueViolation[] {
  const problems = checkValue(value, option.type, version, site.valueSpan);
  const severity = option.quoted;
  if (problems.length > 0 || severity === undefined) return problems;
  return alternativesOf(value).flatMap(({ value: way, uncertain }): ValueViolation[] => {
    if (uncertain === true || (way.kind !== "number" && way.kind !== "boolean")) return [];
    const replacements = [{ value: textOf(way) ?? "", certain: true }];
    return [{ kind: "type", value: way, expected: "its value as a string", replacements, severity }];
  });
}
