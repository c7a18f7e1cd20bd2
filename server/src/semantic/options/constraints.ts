/** Reads the catalog's constraints against a map of options, without ever guessing at an unknown value. */
import type { Condition, Constraint, GlueVersion, Option } from "../../catalog/types";
import { inVersionRange } from "../../catalog/versions";
import { alternativesOf, textOf, type Value } from "../../interpreter/values/snapshot-value";
import type { OptionsUse, ResolvedEntry } from "../types";

export type ConstraintOf<Kind extends Constraint["kind"]> = Extract<Constraint, { kind: Kind }>;

/** `undefined` when the value is not known well enough. */
function satisfies(value: Value, { is, startsWith, contains, matches }: Condition): boolean | undefined {
  const text = textOf(value)?.toLowerCase();
  if (is !== undefined)
    return text === undefined ? undefined : is.some((wanted) => wanted.toLowerCase() === text);
  if (contains !== undefined)
    return text === undefined ? undefined : contains.some((part) => text.includes(part.toLowerCase()));
  if (matches !== undefined) {
    if (text !== undefined) return matches.test(text);
    // One word stands in for the unknown middle of a partial string, which can prove a match but not rule one out.
    return (
      (value.kind === "partial" && matches.test(`${value.start}x${value.end}`.toLowerCase())) || undefined
    );
  }
  if (startsWith === undefined) return value.kind === "null" || text === "" ? undefined : true;
  const start = text ?? (value.kind === "partial" ? value.start.toLowerCase() : "");
  return start.startsWith(startsWith.toLowerCase()) || (text === undefined ? undefined : false);
}

export function entriesFor({ entries }: OptionsUse, key: string): ResolvedEntry[] {
  return entries.filter(({ intendedKeys }) => intendedKeys.includes(key));
}

/** The entries that surely meet a condition, on the paths where they are present. */
export function entriesMeeting(use: OptionsUse, condition: Condition): ResolvedEntry[] {
  return entriesFor(use, condition.key).filter(
    ({ resolution, uncertain, value }) =>
      resolution.kind === "known" &&
      uncertain !== true &&
      alternativesOf(value).every(
        (way) => way.uncertain !== true && satisfies(way.value, condition) === true,
      ),
  );
}

/** Whether any written entry may meet a condition. */
export function mayMeet(use: OptionsUse, condition: Condition): boolean {
  const written = use.entries.filter(
    ({ key, intendedKeys }) => intendedKeys.includes(condition.key) || key.text === condition.key,
  );
  return written.some(({ value }) =>
    alternativesOf(value).some((way) => satisfies(way.value, condition) !== false),
  );
}

function isInForce(use: OptionsUse, { when = [], unless = [] }: Constraint): boolean {
  return (
    when.every((condition) => entriesMeeting(use, condition).length > 0) &&
    !unless.some((condition) => !use.complete || mayMeet(use, condition) || isSlipOfValue(use, condition))
  );
}

/** A listed value that is misspelt has its own finding, and may be the one that lifts the constraint. */
function isSlipOfValue(use: OptionsUse, { key, is }: Condition): boolean {
  const type = optionFor(use, key, undefined)?.type;
  if (is === undefined || type?.kind !== "choice") return false;
  const listed: Condition = { key, is: type.choices.map(({ value }) => value) };
  return entriesFor(use, key).length > 0 && !mayMeet(use, listed);
}

export function constraintsInForce<Kind extends Constraint["kind"]>(
  use: OptionsUse,
  kind: Kind,
): ConstraintOf<Kind>[] {
  return (use.optionIndex?.constraints ?? []).filter(
    (constraint): constraint is ConstraintOf<Kind> => constraint.kind === kind && isInForce(use, constraint),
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
  /** Any of these fills it. The first is the one to add. */
  readonly options: readonly Option[];
}

/** What is required and not written. Only a complete map can really lack it. */
export function missingOptionsIn(use: OptionsUse, version: GlueVersion | undefined): MissingOption[] {
  return constraintsInForce({ ...use, complete: true }, "required")
    .filter(({ anyOf }) => !anyOf.some((key) => mayMeet(use, { key })))
    .filter(({ suppliedBy = [] }) =>
      suppliedBy.every((condition) => entriesMeeting(use, condition).length === 0),
    )
    .map((constraint) => ({
      constraint,
      options: constraint.anyOf.flatMap((key) => optionFor(use, key, version) ?? []),
    }))
    .filter(({ options }) => options.length > 0);
}
