/** Ranks option keys for completion by their relevance to the options that are already present. */
import type { Condition, Constraint, GlueVersion, Option } from "../../catalog/types";
import { activeConstraints, maySatisfy, missingOptionsIn } from "../../semantic/options/constraints";
import type { OptionsUse } from "../../semantic/types";

/** Lower ranks sort first. */
export const RANKS = {
  required: 0,
  /** A key that is present has no effect without this one. */
  needed: 1,
  replacesRequired: 2,
  /** The key is in the same option group as a key that is present. */
  related: 3,
  optional: 4,
  deprecated: 5,
  /** A key that is present replaces or excludes this one. */
  superseded: 6,
};

export function keyRanking(use: OptionsUse, version: GlueVersion | undefined): (option: Option) => number {
  const holds = (condition: Condition): boolean => maySatisfy(use, condition);
  const missing = missingOptionsIn(use, version).filter(({ constraint }) => constraint.severity !== "info");
  const required = keysOf(missing.flatMap(({ options }) => options));
  const replacements = keysOf(missing.flatMap(({ constraint }) => constraint.unless ?? []));
  const needed = keysOf(
    activeConstraints(use, "needs").flatMap(({ option, needs }) => (holds(option) ? needs : [])),
  );
  const { optionGroups = [], constraints = [] } = use.optionIndex ?? {};
  const related = keysOf(
    optionGroups.flatMap(({ options }) => (options.some(({ key }) => holds({ key })) ? options : [])),
  );
  const superseded = new Set(constraints.flatMap((constraint) => keysSupersededBy(constraint, holds)));

  return ({ key, supersededBy, deprecated }) => {
    if (supersededBy?.some(holds) === true) return RANKS.superseded;
    if (required.has(key)) return RANKS.required;
    if (needed.has(key)) return RANKS.needed;
    if (replacements.has(key)) return RANKS.replacesRequired;
    if (superseded.has(key)) return RANKS.superseded;
    if (deprecated !== undefined) return RANKS.deprecated;
    return related.has(key) ? RANKS.related : RANKS.optional;
  };
}

function keysOf(items: readonly { readonly key: string }[]): ReadonlySet<string> {
  return new Set(items.map(({ key }) => key));
}

/** The keys that a constraint makes redundant or invalid, given the keys that are present. */
function keysSupersededBy(
  constraint: Constraint,
  holds: (condition: Condition) => boolean,
): readonly string[] {
  if (constraint.kind === "needs") return [];
  if (constraint.kind === "exclusive")
    return constraint.among.some(holds)
      ? constraint.among.filter((one) => !holds(one)).map(({ key }) => key)
      : [];
  const { anyOf, unless = [] } = constraint;
  return [...anyOf.map((key) => ({ key })), ...unless].some(holds) ? anyOf : [];
}
