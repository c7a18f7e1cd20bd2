/** Checks the value of each known option once, for the rules that report on values. */
import { remembering } from "../../base/memoize";
import type { GlueVersion, Option } from "../../catalog/types";
import { inVersionRange } from "../../catalog/versions";
import { alternativesOf, type Entry, textOf } from "../../interpreter/values/snapshot-value";
import { entriesMeeting } from "../options/constraints";
import type { Analysis, JudgedEntry, OptionsUse } from "../types";
import { durationLimitProblems } from "./durations";
import { type Problem, problemsOf } from "./type-check";

export interface ValueProblem {
  readonly use: OptionsUse;
  readonly entry: JudgedEntry;
  readonly option: Option;
  readonly problem: Problem;
}

export const valueProblems = remembering(({ uses, version }: Analysis): readonly ValueProblem[] =>
  uses.flatMap((use) => problemsInUse(use, version)),
);

function problemsInUse(use: OptionsUse, version: GlueVersion | undefined): ValueProblem[] {
  return use.entries.flatMap((entry) => {
    if (entry.verdict.kind !== "known" || entry.doubtful === true) return [];
    // A key may differ by version. A value that is right for any version in play passes.
    const results = entry.verdict.options
      .filter(({ versions }) => inVersionRange(versions, version))
      .filter(({ uncheckedWhen = [] }) =>
        uncheckedWhen.every((condition) => entriesMeeting(use, condition).length === 0),
      )
      .map((option) =>
        [...problemsWith(entry, option, version), ...durationLimitProblems(use, entry, option)].map(
          (problem) => ({ use, entry, option, problem }),
        ),
      );
    if (results.some(({ length }) => length === 0)) return [];
    return (
      results.find((found) => found.some(({ problem }) => problem.mends[0]?.plain)) ?? results.at(-1) ?? []
    );
  });
}

export function problemsWith(
  { value, site }: Entry,
  option: Option,
  version: GlueVersion | undefined,
): Problem[] {
  const problems = problemsOf(value, option.type, version, site.valueSpan);
  const severity = option.quoted;
  if (problems.length > 0 || severity === undefined) return problems;
  return alternativesOf(value).flatMap(({ value: way, doubtful }): Problem[] => {
    if (doubtful === true || (way.kind !== "number" && way.kind !== "boolean")) return [];
    const mends = [{ value: textOf(way) ?? "", plain: true }];
    return [{ kind: "type", value: way, expected: "its value as a string", mends, severity }];
  });
}
