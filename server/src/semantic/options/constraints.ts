/** Evaluates the catalog's constraints against a map of options. An unknown value never proves a condition. */
import type { Condition, Constraint, GlueVersion, Option } from "../../catalog/types";
import { inVersionRange } from "../../catalog/versions";
import { alternativesOf, textOf, type Value } from "../../interpreter/values/snapshot-value";
import type { OptionsUse, ResolvedEntry } from "../types";

export type ConstraintOf<Kind extends Constraint["kind"]> = Extract<Constraint, { kind: Kind }>;

/** Returns `undefined` when too little is known of the value. */
function satisfies(value: Value, { is, startsWith, contains, matches }: Condition): boolean | undefined {
  const text = textOf(value)?.toLowerCase();
  if (is !== undefined)
    return text === undefined ? undefined : is.some((wanted) => wanted.toLowerCase() === text);
  if (contains !== undefined)
    return text === undefined ? undefined : contains.some((part) => text.includes(part.toLowerCase()));
  if (matches !== undefined) {
    if (text !== undefined) return matches.test(text);
    // A placeholder replaces the unknown middle of a partial string, so a match is conclusive but a mismatch is not.
    return (
      (value.kind === "partial" && matches.test(`${value.prefix}x${value.suffix}`.toLowerCase())) || undefined
    );
  }
  if (startsWith === undefined) return value.kind === "null" || text === "" ? undefined : true;
  const start = text ?? (value.kind === "partial" ? value.prefix.toLowerCase() : "");
  return start.startsWith(startsWith.toLowerCase()) || (text === undefined ? undefined : false);
}

export function entriesFor({ entries }: OptionsUse, key: string): ResolvedEntry[] {
  return entries.filter(({ intendedKeys }) => intendedKeys.includes(key));
}

/** The entries that definitely satisfy a condition, on the paths where they are present. */
export function entriesSatisfying({ entries }: OptionsUse, condition: Condition): ResolvedEntry[] {
  return entries.filter((entry) => definitelySatisfies(entry, condition));
}

export function isSatisfied({ entries }: OptionsUse, condition: Condition): boolean {
  return entries.some((entry) => definitelySatisfies(entry, condition));
}

function definitelySatisfies(entry: ResolvedEntry, condition: Condition): boolean {
  if (!entry.intendedKeys.includes(condition.key) || entry.resolution.kind !== "known" || entry.uncertain)
    return false;
  for (const { value, uncertain } of alternativesOf(entry.value))
    if (uncertain === true || satisfies(value, condition) !== true) return false;
  return true;
}

/** Whether any entry may satisfy a condition. */
export function maySatisfy({ entries }: OptionsUse, condition: Condition): boolean {
  for (const { key, intendedKeys, value } of entries)
    if (intendedKeys.includes(condition.key) || key.text === condition.key)
      for (const each of alternativesOf(value)) if (satisfies(each.value, condition) !== false) return true;
  return false;
}

function isActive(use: OptionsUse, { when, unless }: Constraint, complete: boolean): boolean {
  return (
    when?.every((condition) => isSatisfied(use, condition)) !== false &&
    !unless?.some((condition) => !complete || maySatisfy(use, condition) || hasInvalidChoice(use, condition))
  );
}

/** A misspelled choice has its own diagnostic, and may be intended as the value that disables the constraint. */
function hasInvalidChoice(use: OptionsUse, { key, is }: Condition): boolean {
  if (is === undefined || entriesFor(use, key).length === 0) return false;
  const type = optionFor(use, key, undefined)?.type;
  return type?.kind === "choice" && !maySatisfy(use, { key, is: type.choices.map(({ value }) => value) });
}

export function activeConstraints<Kind extends Constraint["kind"]>(
  use: OptionsUse,
  kind: Kind,
): ConstraintOf<Kind>[] {
  return (use.optionIndex?.constraints ?? []).filter(
    (each): each is ConstraintOf<Kind> => each.kind === kind && isActive(use, each, use.complete),
  );
}

export function optionFor(
  use: OptionsUse,
  key: string,
  version: GlueVersion | undefined,
): Option | undefined {
  return use.optionIndex?.known
    .get(key.toLowerCase())
    ?.find(({ versions }) => inVersionRange(versions, version));
}

export interface MissingOption {
  readonly constraint: ConstraintOf<"required">;
  /** Any of these options satisfies the constraint. A fix adds the first. */
  readonly options: readonly Option[];
}

/** The required options that have no entry. They are definitely missing only if the map is complete. */
export function missingOptionsIn(use: OptionsUse, version: GlueVersion | undefined): MissingOption[] {
  const missing: MissingOption[] = [];
  const isPresent = (key: string): boolean => maySatisfy(use, { key });
  for (const constraint of use.optionIndex?.constraints ?? []) {
    if (constraint.kind !== "required" || constraint.anyOf.some(isPresent)) continue;
    const { anyOf, suppliedBy } = constraint;
    if (!isActive(use, constraint, true) || suppliedBy?.some((each) => isSatisfied(use, each))) continue;
    const options = anyOf.flatMap((key) => optionFor(use, key, version) ?? []);
    if (options.length > 0) missing.push({ constraint, options });
  }
  return missing;
}
