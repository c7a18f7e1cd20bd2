/** Checks a duration option against the option that sets its upper limit. */
import { quote } from "../../base/messages";
import { alternativesOf, textOf } from "../../interpreter/values/snapshot-value";
import { entriesFor, optionFor } from "../options/constraints";
import type { OptionsUse, ResolvedEntry } from "../types";
import type { ValueViolation } from "./type-check";

const MILLISECONDS_PER_UNIT = new Map(Object.entries({ second: 1000, minute: 60_000, hour: 3_600_000 }));

/** Reports each value of `entry` that is not shorter than the value of the option `limitKey`. */
export function checkDurationLimit(
  use: OptionsUse,
  entry: ResolvedEntry,
  limitKey: string,
): ValueViolation[] {
  const limit = resolveLimit(use, limitKey);
  if (limit === undefined) return [];
  const expected = `a duration shorter than ${limit.description}`;
  return alternativesOf(entry.value).flatMap(({ value, uncertain }): ValueViolation[] => {
    if (uncertain === true || value.kind !== "string") return [];
    const duration = parseMilliseconds(value.text);
    return duration !== undefined && duration >= limit.milliseconds
      ? [{ kind: "value", value, expected, severity: "error", replacements: [] }]
      : [];
  });
}

/** Returns `undefined` unless the limit has the same known value on every path. */
function resolveLimit(
  use: OptionsUse,
  key: string,
): { readonly milliseconds: number; readonly description: string } | undefined {
  const [entry, ...others] = entriesFor(use, key);
  if (!use.complete || others.length > 0) return undefined;
  if (entry && (entry.resolution.kind !== "known" || entry.uncertain || entry.pathCondition.length > 0))
    return undefined;
  const text = entry === undefined ? optionFor(use, key, undefined)?.default : textOf(entry.value);
  if (text === undefined || !/^\d+$/.test(text)) return undefined;
  const description = `${quote(key)} (${text} ms${entry === undefined ? " by default" : ""})`;
  return { milliseconds: Number(text), description };
}

function parseMilliseconds(text: string): number | undefined {
  const [, amount, unit = ""] = /^(\d+) ([a-z]+?)s?$/.exec(text.trim().toLowerCase()) ?? [];
  const factor = MILLISECONDS_PER_UNIT.get(unit);
  return factor === undefined ? undefined : Number(amount) * factor;
}
