/** Builders for options, constraints, option groups and connectors. */

import type {
  Condition,
  Connector,
  Constraint,
  Option,
  OptionGroup,
  UnsupportedOption,
  ValueType,
} from "./types";

/** Splits a list of names at whitespace. */
export function words(text: string): readonly string[] {
  return text.trim().split(/\s+/);
}

export function wordSet(text: string): ReadonlySet<string> {
  return new Set(words(text));
}

type Details = Partial<Omit<Option, "key" | "type" | "description">>;
type OptionFactory = (key: string, type: ValueType, description: string, details?: Details) => Option;

type ConstraintDetails = Partial<Pick<Constraint, "direction" | "severity" | "when" | "unless" | "source">>;

/** A string is the condition that this key is present. */
type KeyOrCondition = string | Condition;

function toCondition(condition: KeyOrCondition): Condition {
  return typeof condition === "string" ? { key: condition } : condition;
}

export function isTrue(key: string): Condition {
  return { key, is: ["true"] };
}

interface Factories {
  readonly both: OptionFactory;
  readonly read: OptionFactory;
  readonly write: OptionFactory;
  /** Any one of several keys satisfies the constraint. */
  readonly required: (
    keys: string | readonly string[],
    consequence: string,
    details?: ConstraintDetails & { readonly suppliedBy?: readonly Condition[] },
  ) => Constraint;
  readonly exclusive: (
    among: readonly KeyOrCondition[],
    consequence: string,
    details?: ConstraintDetails,
  ) => Constraint;
  readonly needs: (
    option: KeyOrCondition,
    needed: readonly KeyOrCondition[],
    consequence: string,
    details?: ConstraintDetails,
  ) => Constraint;
  readonly unsupported: (
    keys: readonly string[],
    advice: string,
    details?: Partial<UnsupportedOption>,
  ) => UnsupportedOption;
}

/**
 * Creates factories for the options and constraints that one page documents. `shared` holds the options' common
 * details. The default severity is `warning`.
 */
export function optionsFrom(source: string, shared: Details = {}): Factories {
  function factory(common: Details): OptionFactory {
    return (key, type, description, details) => ({ key, type, description, source, ...common, ...details });
  }
  const defaults = { source, severity: "warning" } as const;
  return {
    both: factory(shared),
    read: factory({ direction: "source", ...shared }),
    write: factory({ direction: "sink", ...shared }),
    required: (keys, consequence, details) => ({
      kind: "required",
      anyOf: [keys].flat(),
      consequence,
      ...defaults,
      ...details,
    }),
    exclusive: (among, consequence, details) => ({
      kind: "exclusive",
      among: among.map(toCondition),
      consequence,
      ...defaults,
      ...details,
    }),
    needs: (option, needed, consequence, details) => ({
      kind: "needs",
      option: toCondition(option),
      needs: needed.map(toCondition),
      consequence,
      ...defaults,
      ...details,
    }),
    unsupported: (keys, advice, details) => ({ keys, advice, ...defaults, ...details }),
  };
}

/** Hidden options for valid Spark, driver or vendor keys, so that they are not reported as typos or as misplaced. */
export function passThroughOptions(
  keys: readonly string[],
  description: string,
  source: string,
  details: Details = {},
): readonly Option[] {
  return keys.map((key) => ({ key, type: { kind: "any" }, description, source, hidden: true, ...details }));
}

/** Builds a group from one list of its options, constraints and unsupported keys. */
export function optionGroup(
  details: Omit<OptionGroup, "options" | "constraints" | "unsupported">,
  entries: readonly (Option | Constraint | UnsupportedOption)[],
): OptionGroup {
  const constraints = entries.filter((entry) => "kind" in entry);
  const unsupported = entries.filter((entry) => "keys" in entry);
  return {
    ...details,
    options: entries.filter((entry) => "key" in entry),
    constraints: constraints.length > 0 ? constraints : undefined,
    unsupported: unsupported.length > 0 ? unsupported : undefined,
  };
}

export type ConnectorDetails = Omit<Connector, "source" | "directions"> &
  Partial<Pick<Connector, "directions">>;

/** The connector supports both directions, unless `details` says otherwise. */
export function connector(source: string, details: ConnectorDetails): Connector {
  return { source, directions: ["source", "sink"], ...details };
}

export function withoutConstraints(group: OptionGroup): OptionGroup {
  return { ...group, constraints: [] };
}

export function withoutKeys(group: OptionGroup, ...keys: readonly string[]): OptionGroup {
  return { ...group, options: group.options.filter((option) => !keys.includes(option.key)) };
}

export function withOverride(group: OptionGroup, key: string, changes: Partial<Option>): OptionGroup {
  const options = group.options.map((option) => (option.key === key ? { ...option, ...changes } : option));
  return { ...group, options };
}

/** Keeps every option valid, but offers only these keys. */
export function hideAllExcept(group: OptionGroup, ...keys: readonly string[]): OptionGroup {
  const options = group.options.map((option) =>
    keys.includes(option.key) ? option : { ...option, hidden: true },
  );
  return { ...group, options };
}
