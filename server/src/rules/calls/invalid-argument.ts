import { listOfChoices, quote } from "../../base/messages";
import { nearMisses } from "../../base/spelling";
import { FIELD_TYPES, MATCH_CATALOG, RESOLVE_ACTIONS } from "../../catalog/calls/library-facts";
import type { Choice, ValueType } from "../../catalog/types";
import { alternativesOf, type ListValue, type Value } from "../../interpreter/values/snapshot-value";
import type { StringValue } from "../../ir/string";
import { isPlaceholder } from "../../semantic/values/text-shapes";
import { checkValue } from "../../semantic/values/type-check";
import type { Fix, RuleDiagnostic } from "../diagnostic";
import { CATALOG_READ } from "../helpers/examples";
import { relatedCall, replaceValueFixes } from "../helpers/fixes";
import { type GivenArgument, givenArguments } from "../helpers/given-arguments";
import type { Rule } from "../rule";

const mapping = (type: string): string =>
  `${CATALOG_READ}typed = orders.apply_mapping([("id", "string", "id", "${type}")])\n`;

export const invalidArgument: Rule = {
  name: "invalid-argument",
  summary: "An argument's value is not one that the call takes.",
  explanation:
    "It covers `transition_to`, `time_granularity`, the actions of `resolveChoice` and `ResolveOption`, and the " +
    "shape and type names of mappings. Many type names work that AWS does not list, so only slips are reported.",
  severities: ["error", "warning"],
  example: { wrong: mapping("bigimt"), right: mapping("bigint") },

  byCall: true,
  *check(model) {
    for (const argument of givenArguments(model)) {
      const { type, holds, name } = argument.parameter;
      const findings = [
        ...(type ? listed(argument, argument.value, type, `a value of ${name}`) : []),
        ...(holds === "action" ? actions(argument, argument.value, [...RESOLVE_ACTIONS, MATCH_CATALOG]) : []),
        ...(holds === "specs" ? specs(argument) : []),
        ...(holds === "mappings" ? mappings(argument) : []),
      ];
      for (const finding of findings) yield { ...finding, related: relatedCall(argument, finding.span) };
    }
  },
};

function sure(value: Value | undefined): Value[] {
  return value === undefined
    ? []
    : alternativesOf(value).flatMap((way) => (way.uncertain ? [] : [way.value]));
}

function listed({ call }: GivenArgument, value: Value, type: ValueType, subject: string): RuleDiagnostic[] {
  return checkValue(value, type, undefined).flatMap((problem): RuleDiagnostic[] => {
    if (problem.kind !== "value" || problem.value.kind !== "string") return [];
    const message = `${quote(problem.value.text)} is not ${subject}. ${problem.advice ?? `It takes ${problem.expected}.`}`;
    const fixes = replaceValueFixes(problem.value, problem.replacements, call.signature.destructive !== true);
    return [{ severity: "warning", span: problem.value.span, message, fixes }];
  });
}

function mappings(argument: GivenArgument): RuleDiagnostic[] {
  // A tuple in place of the list is one mapping.
  const lists = sure(argument.value).filter(
    (value): value is ListValue => value.kind === "list" && value.shape === "list",
  );
  return lists
    .flatMap(({ items }) => items.flatMap(sure))
    .flatMap((item): RuleDiagnostic[] => {
      if (item.kind !== "list" && item.kind !== "string") return [];
      const { span } = item;
      if (item.kind === "string" || item.shape !== "tuple") {
        return [
          {
            severity: "error",
            span,
            message: `A mapping must be a tuple, not a ${item.kind === "list" ? item.shape : "string"}, so the call fails.`,
          },
        ];
      }
      const count = item.items.length;
      if (!item.exact) return [];
      if (count < 2 || count > 4) {
        return [
          {
            severity: "error",
            span,
            message: `A mapping has 2, 3 or 4 items, not ${String(count)}: source field, source type, target field, target type.`,
          },
        ];
      }
      const types = count === 4 ? [item.items[1], item.items[3]] : count === 3 ? [item.items[2]] : [];
      return types.flatMap((type) => (type ? listed(argument, type, FIELD_TYPES, "a type") : []));
    });
}

function specs(argument: GivenArgument): RuleDiagnostic[] {
  const lists = sure(argument.value).filter((value) => value.kind === "list");
  const pairs = lists.flatMap((list) =>
    list.shape === "tuple" && list.items[0]?.kind !== "list" ? [list] : list.items.flatMap(sure),
  );
  return pairs.flatMap((pair): RuleDiagnostic[] => {
    if (pair.kind === "list" && (pair.items.length === 2 || !pair.exact))
      return actions(argument, pair.items[1], RESOLVE_ACTIONS);
    if (pair.kind !== "list" && pair.kind !== "string") return [];
    return [
      {
        severity: "error",
        span: pair.span,
        message: "Each spec is a pair of a field and an action, so the call fails on this.",
      },
    ];
  });
}

function actions(
  argument: GivenArgument,
  value: Value | undefined,
  choices: readonly Choice[],
): RuleDiagnostic[] {
  return sure(value).flatMap((way) =>
    way.kind === "string" && !isPlaceholder(way.text) ? action(argument, way, choices) : [],
  );
}

function action(argument: GivenArgument, value: StringValue, choices: readonly Choice[]): RuleDiagnostic[] {
  const [, verb = "", colon = "", type = ""] = /^([^:]*)(:?)(.*)$/s.exec(value.text) ?? [];
  const verbs = choices.map((choice) => choice.value);
  const replacing = (texts: readonly string[]): Fix[] =>
    replaceValueFixes(
      value,
      texts.map((text) => ({ value: text, certain: texts.length === 1 })),
      true,
    );

  if (!verbs.includes(verb.trim().toLowerCase() + colon) || (colon !== "" && type === "")) {
    const near = nearMisses(verb + colon, verbs).filter((name) => name.endsWith(":") === (type !== ""));
    const allowed = listOfChoices(verbs.map((name) => quote(name.endsWith(":") ? `${name}TYPE` : name)));
    const message = `${quote(value.text)} is not an action that ${argument.parameter.name} takes. Write ${allowed}.`;
    return [
      { severity: "warning", span: value.span, message, fixes: replacing(near.map((name) => name + type)) },
    ];
  }
  const meant = checkValue({ ...value, text: type.trim() }, FIELD_TYPES, undefined).flatMap(
    ({ replacements }) => replacements.map((mend) => mend.value),
  );
  const names = meant.filter((name) => typeof name === "string");
  const message = `${quote(type)} is not a type. Did you mean ${listOfChoices(names.map(quote))}?`;
  return names.length === 0
    ? []
    : [
        {
          severity: "warning",
          span: value.span,
          message,
          fixes: replacing(names.map((name) => verb + colon + name)),
        },
      ];
}
