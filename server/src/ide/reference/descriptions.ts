/** Renders catalog entries as Markdown for hover, completion and the reference. The output contains no user text. */
import { joinWithAnd, joinWithOr } from "../../base/messages";
import { constraintsOf, optionsOf, supportsDirection } from "../../catalog/lookup";
import type {
  Condition,
  Connector,
  Constraint,
  Direction,
  Format,
  GlueVersion,
  Option,
  OptionGroup,
  ValueType,
} from "../../catalog/types";
import { describeVersionRange, inVersionRange } from "../../catalog/versions";
import { optionIndexOf } from "../../semantic/options/option-index";
import { SHAPE_NAMES } from "../../semantic/values/text-shapes";
import { describeBounds } from "../../semantic/values/type-check";

const code = (text: string): string => `\`${text}\``;

/** A short type name for a list row. */
export function nameOfType(type: ValueType): string {
  switch (type.kind) {
    case "choice":
      return "string";
    case "json":
      return "JSON string";
    case "any":
      return "value";
    default:
      return type.kind;
  }
}

export function describeType(type: ValueType, version?: GlueVersion): string {
  switch (type.kind) {
    case "choice": {
      const offered = type.choices.filter(
        ({ hidden, versions }) => !hidden && inVersionRange(versions, version),
      );
      const shapes = (type.additionalShapes ?? []).map(({ shape }) => SHAPE_NAMES[shape]);
      return `${type.open ? "string, such as" : "one of"} ${[...offered.map(({ value }) => code(value)), ...shapes].join(", ")}`;
    }
    case "string":
      return type.shape === undefined ? "string" : `string: ${SHAPE_NAMES[type.shape]}`;
    case "integer":
    case "number":
      return type.kind + describeBounds(type);
    case "list":
      return type.items === undefined
        ? "list"
        : `list; each item is ${withArticle(describeType(type.items, version))}`;
    case "map":
      return type.values === undefined
        ? "map"
        : `map; each value is ${withArticle(describeType(type.values, version))}`;
    case "json":
      return `JSON ${type.rootType ?? "value"} in a string`;
    default:
      return nameOfType(type);
  }
}

function withArticle(type: string): string {
  return type.startsWith("one of") ? type : `${/^[aeiou]/.test(type) ? "an" : "a"} ${type}`;
}

function describeCondition({ key, is, startsWith, contains }: Condition): string {
  if (contains !== undefined) return `${code(key)} contains ${code(contains[0] ?? "")} or similar`;
  if (is !== undefined) return `${code(key)} is ${joinWithOr(is.map(code))}`;
  return startsWith === undefined ? `${code(key)} is set` : `${code(key)} starts with ${code(startsWith)}`;
}

function describeConditions(when: readonly Condition[], unless: readonly Condition[]): string {
  const parts = [
    when.length > 0 ? `when ${joinWithAnd(when.map(describeCondition))}` : "",
    unless.length > 0 ? `unless ${joinWithOr(unless.map(describeCondition))}` : "",
  ];
  return parts.filter((part) => part !== "").join(", ") || "always";
}

/** Describes when an option is required: `always`, or `unless … is set`. Returns `undefined` if it is optional. */
export function describeRequirement(
  option: Option,
  optionGroups: readonly OptionGroup[],
  direction: Direction | undefined,
): string | undefined {
  const { options, constraints } = optionIndexOf(optionGroups, direction);
  const isOffered = (wanted: string): boolean => options.some(({ key, hidden }) => key === wanted && !hidden);
  const visible = (conditions: readonly Condition[] = []): Condition[] =>
    conditions.filter(({ key }) => isOffered(key));
  const cases = constraints.flatMap((constraint: Constraint) => {
    const { when = [], unless = [], severity } = constraint;
    if (severity === "info") return [];
    if (constraint.kind === "required" && constraint.anyOf.includes(option.key)) {
      const others = constraint.anyOf.filter((key) => key !== option.key).map((key) => ({ key }));
      return [describeConditions(when, visible([...others, ...unless]))];
    }
    const isNeeded =
      constraint.kind === "needs" && constraint.needs.some(({ key, is }) => key === option.key && !is);
    return isNeeded && isOffered(constraint.option.key)
      ? [describeConditions([constraint.option, ...when], visible(unless))]
      : [];
  });
  return cases.length === 0 ? undefined : [...new Set(cases)].join("; ");
}

export function link(source: string): string {
  return `[${source.includes("docs.aws.amazon.com") ? "AWS documentation" : "Source"}](${source})`;
}

export function describeDefault(text: string): string {
  return /\s/.test(text) ? text : code(text);
}

export function describeOption(
  option: Option,
  optionGroups: readonly OptionGroup[],
  direction: Direction | undefined,
  version: GlueVersion | undefined,
): string {
  const facts = [
    `**Type:** ${describeType(option.type, version)}`,
    option.default === undefined ? "" : `**Default:** ${describeDefault(option.default)}`,
    `**Required:** ${describeRequirement(option, optionGroups, direction) ?? "no"}`,
    `**Versions:** ${describeVersionRange(option.versions ?? {})}`,
  ];
  const list = facts.flatMap((fact) => (fact === "" ? [] : [`- ${fact}`])).join("\n");
  return [option.description, option.deprecated, list, link(option.source)].filter(Boolean).join("\n\n");
}

/** Describes a connector or format, with the options that it requires in one direction. */
export function describeConnectorOrFormat(
  subject: Connector | Format,
  direction: Direction | undefined,
  version: GlueVersion | undefined,
): string {
  const { title, description, optionGroups } = subject;
  const required = constraintsOf(optionGroups, direction).flatMap((constraint) => {
    if (constraint.kind !== "required" || constraint.severity === "info") return [];
    const options = optionsOf(optionGroups, direction).filter(
      ({ hidden, versions }) => !hidden && inVersionRange(versions, version),
    );
    const isOffered = (key: string): boolean => options.some((option) => option.key === key);
    const keys = constraint.anyOf.filter(isOffered);
    const conditions = describeConditions(
      constraint.when ?? [],
      (constraint.unless ?? []).filter(({ key }) => isOffered(key)),
    );
    return keys.length === 0
      ? []
      : [`- ${joinWithOr(keys.map(code))}${conditions === "always" ? "" : `, ${conditions}`}`];
  });
  const role = direction === undefined ? "" : direction === "source" ? " to read" : " to write";
  const unusable = !supportsDirection(subject, direction);
  const needs =
    required.length === 0 ? `No option is required${role}.` : `**Required${role}:**\n${required.join("\n")}`;
  const versions =
    "versions" in subject && subject.versions ? `For ${describeVersionRange(subject.versions)}.` : "";
  const deprecation = "deprecated" in subject ? subject.deprecated : undefined;
  return [
    `**${title}**`,
    description,
    deprecation,
    versions,
    unusable ? `It can't be used${role}.` : needs,
    link(subject.source),
  ]
    .filter(Boolean)
    .join("\n\n");
}
