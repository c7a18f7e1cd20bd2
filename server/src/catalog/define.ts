/** Builders for value types, options, constraints and option groups. */

import type { Choice, Constraint, Option, OptionGroup, ValueType } from "./types";

export const ANY: ValueType = { kind: "any" };
export const STRING: ValueType = { kind: "string" };
export const SQL_STATEMENTS: ValueType = { kind: "string", statements: true };
export const BOOLEAN: ValueType = { kind: "boolean" };
export const INTEGER: ValueType = { kind: "integer" };
export const STRINGS: ValueType = { kind: "list", items: STRING };

function toChoice(choice: string | Choice): Choice {
  return typeof choice === "string" ? { value: choice } : choice;
}

export function oneOf(...choices: readonly (string | Choice)[]): ValueType {
  return { kind: "choice", choices: choices.map(toChoice) };
}

/** A choice type whose values are known to be incomplete. */
export function openChoice(...choices: readonly (string | Choice)[]): ValueType {
  return { kind: "choice", choices: choices.map(toChoice), open: true };
}

export function hiddenChoices(...values: readonly string[]): readonly Choice[] {
  return values.map((value) => ({ value, hidden: true }));
}

type Details = Partial<Omit<Option, "key" | "type" | "description">>;
type OptionFactory = (key: string, type: ValueType, description: string, details?: Details) => Option;

/** Details for an address or credential option, which a Glue connection usually supplies. */
export const IN_CONNECTION: Details = { supersededBy: [{ key: "connectionName" }] };

interface OptionFactories {
  readonly both: OptionFactory;
  readonly read: OptionFactory;
  readonly write: OptionFactory;
}

/** Creates factories for the options that one page documents. `shared` holds their common details. */
export function optionsFrom(source: string, shared: Details = {}): OptionFactories {
  const factory =
    (direction: Details): OptionFactory =>
    (key, type, description, details) => ({
      key,
      type,
      description,
      source,
      ...direction,
      ...shared,
      ...details,
    });
  return { both: factory({}), read: factory({ direction: "source" }), write: factory({ direction: "sink" }) };
}

/** Hidden options for valid Spark, driver or vendor keys, so that they are not reported as typos or as misplaced. */
export function passThroughOptions(
  keys: readonly string[],
  description: string,
  source: string,
  details: Details = {},
): readonly Option[] {
  return keys.map((key) => ({ key, type: ANY, description, source, hidden: true, ...details }));
}

type RequirementDetails = Partial<
  Pick<Extract<Constraint, { kind: "required" }>, "direction" | "severity" | "when" | "unless" | "suppliedBy">
>;
type RequirementFactory = (
  keys: string | readonly string[],
  consequence: string,
  details?: RequirementDetails,
) => Constraint;

/**
 * Creates a factory for one page's `required` constraints. Any one of several keys satisfies a constraint, and the
 * default severity is `warning`.
 */
export function requirementsFrom(source: string): RequirementFactory {
  return (keys, consequence, details) => ({
    kind: "required",
    anyOf: typeof keys === "string" ? [keys] : keys,
    severity: "warning",
    consequence,
    source,
    ...details,
  });
}

export function withoutConstraints(group: OptionGroup): OptionGroup {
  return { ...group, constraints: [] };
}

export function withoutKeys(group: OptionGroup, ...keys: readonly string[]): OptionGroup {
  return { ...group, options: group.options.filter((option) => !keys.includes(option.key)) };
}

/** Keeps every option valid, but offers only these keys. */
export function hideAllExcept(group: OptionGroup, ...keys: readonly string[]): OptionGroup {
  return {
    ...group,
    options: group.options.map((option) =>
      keys.includes(option.key) ? option : { ...option, hidden: true },
    ),
  };
}
