/** Completion candidates for connection types, formats, option keys and option values. */
import { FORMATS } from "../../catalog/formats";
import type { Choice, Connector, Format, GlueVersion, Option, ValueType } from "../../catalog/types";
import { inVersionRange } from "../../catalog/versions";
import type { ValueKind } from "../../frontends/frontend";
import { alternativesOf, type Value } from "../../interpreter/values/snapshot-value";
import { CURSOR } from "../../ir/completion-marker";
import { connectorsFor } from "../../semantic/calls/connectors-and-formats";
import { entriesFor } from "../../semantic/options/constraints";
import { isDiscarded } from "../../semantic/options/discarded-format-options";
import type { LibraryCall, NameUse, OptionsUse, ResolvedEntry, SemanticModel } from "../../semantic/types";
import { offered } from "../offered";
import { paragraphs } from "../reference/blocks";
import { describeConnectorOrFormat, describeOption, nameOfType } from "../reference/descriptions";
import type { Candidate } from "./candidate";
import { keyRanking, RANKS } from "./key-ranking";

export function optionCandidates({ version, types, formats, uses }: SemanticModel): Candidate[] {
  const entries = uses.flatMap((use) => use.entries.map((entry) => ({ use, entry })));
  const onKey = entries.filter(({ entry }) => entry.key.text === CURSOR);
  const certain = onKey.filter(({ entry }) => entry.uncertain !== true);
  const keys = (certain.length > 0 ? certain : onKey).flatMap(({ use }) => keyCandidates(use, version));
  return [
    ...types.flatMap((use) => nameCandidates(use, rankedConnectors(use.call), version)),
    ...formats.flatMap((use) => nameCandidates(use, FORMATS, version)),
    ...keys.toSorted((a, b) => a.rank - b.rank).map(({ candidate }) => candidate),
    ...entries.flatMap(({ use, entry }) => valueCandidates(use, entry, version)),
  ];
}

/** A streaming call lists the streaming connectors first. */
function rankedConnectors(call: LibraryCall): readonly Connector[] {
  const all = connectorsFor(call);
  return call.signature.streaming === true
    ? all.toSorted((a, b) => Number(b.stream === true) - Number(a.stream === true))
    : all;
}

function nameCandidates(
  { value, direction, call, argument }: NameUse<unknown>,
  all: readonly (Connector | Format)[],
  version: GlueVersion | undefined,
): Candidate[] {
  // A positional format argument has no effect in this call.
  const isIgnoredFormat =
    call.signature.ignoresFormat === true &&
    all === FORMATS &&
    argument.site.keySpan === argument.site.valueSpan;
  if (value.text !== CURSOR || isIgnoredFormat) return [];
  return offered(all, version)
    .filter(({ directions }) => direction === undefined || directions.includes(direction))
    .map((subject) => ({
      kind: "type",
      label: subject.name,
      value: subject.name,
      detail: subject.title,
      documentation: describeConnectorOrFormat(subject, direction, version),
    }));
}

function keyCandidates(
  use: OptionsUse,
  version: GlueVersion | undefined,
): { candidate: Candidate; rank: number }[] {
  const { optionIndex, direction } = use;
  if (optionIndex === undefined || isDiscarded(use)) return [];
  const rankOf = keyRanking(use, version);
  const isPresent = ({ key }: Option): boolean =>
    entriesFor(use, key).some(({ resolution }) => resolution.kind === "known");
  return offered(optionIndex.options, version)
    .filter((option) => !isPresent(option))
    .map((option) => {
      const rank = rankOf(option);
      const facts = [
        nameOfType(option.type),
        rank === RANKS.required && "required",
        option.default && `default ${option.default}`,
      ];
      const candidate: Candidate = {
        kind: "key",
        label: option.key,
        detail: facts.filter(Boolean).join(" · "),
        documentation: describeOption(option, optionIndex.optionGroups, direction, version),
        valueKind: valueKindOf(option.type),
        hasChoices: hasChoices(option.type),
      };
      return { candidate, rank };
    });
}

/** Glue accepts numbers and booleans as strings. A JSON string needs different quotes from its key. */
function valueKindOf(type: ValueType | undefined): ValueKind {
  return type?.kind === "list" || type?.kind === "map" || type?.kind === "json" ? "expression" : "string";
}

function hasChoices(type: ValueType | undefined): boolean {
  return type?.kind === "choice" || type?.kind === "boolean";
}

/** The data that all candidates for one option's value share. */
interface ValueContext {
  readonly option: Option;
  readonly version: GlueVersion | undefined;
  readonly documentation: () => string;
}

function valueCandidates(
  use: OptionsUse,
  { resolution, value }: ResolvedEntry,
  version: GlueVersion | undefined,
): Candidate[] {
  if (resolution.kind !== "known") return [];
  return resolution.options
    .filter(({ versions }) => inVersionRange(versions, version))
    .flatMap((option) => {
      const documentation = (): string =>
        describeOption(option, use.optionIndex?.optionGroups ?? [], use.direction, version);
      return candidatesInValue(value, option.type, { option, version, documentation });
    });
}

function candidatesInValue(value: Value, type: ValueType | undefined, context: ValueContext): Candidate[] {
  return alternativesOf(value).flatMap(({ value: alternative }): Candidate[] => {
    if (alternative.kind === "string") return alternative.text === CURSOR ? valuesOfType(type, context) : [];
    if (alternative.kind === "list" && type?.kind === "list") {
      const present = alternative.items.map((item) => (item.kind === "string" ? item.text : ""));
      return alternative.items
        .flatMap((item) => candidatesInValue(item, type.items, context))
        .filter(({ label }) => !present.includes(label));
    }
    if (alternative.kind !== "map" || type?.kind !== "map") return [];
    const present = alternative.entries.map(({ key }) => key.text);
    if (!present.includes(CURSOR))
      return alternative.entries.flatMap((entry) => candidatesInValue(entry.value, type.values, context));
    return offeredChoices(type.keys ?? [], context)
      .filter((key) => !present.includes(key.value))
      .map((key) => ({
        ...describeChoice(key, context),
        kind: "key",
        valueKind: valueKindOf(type.values),
        hasChoices: hasChoices(type.values),
      }));
  });
}

function offeredChoices(choices: readonly Choice[], { version }: ValueContext): Choice[] {
  return offered(choices, version).filter(({ replacedBy }) => !replacedBy);
}

function describeChoice(
  { value, description }: Choice,
  context: ValueContext,
): Pick<Candidate, "label" | "detail" | "documentation"> {
  const { key, default: defaultValue } = context.option;
  return {
    label: value,
    detail: value.toLowerCase() === defaultValue?.toLowerCase() ? `${key} · default` : key,
    documentation: paragraphs(description, context.documentation()),
  };
}

function valuesOfType(type: ValueType | undefined, context: ValueContext): Candidate[] {
  const { option } = context;
  const candidate = (choice: Choice, value: string | boolean = choice.value): Candidate => ({
    ...describeChoice(choice, context),
    kind: "value",
    value,
  });
  if (type?.kind === "choice")
    return offeredChoices(type.choices, context).map((choice) => candidate(choice));
  if (type?.kind === "boolean") {
    return [true, false].map((value) =>
      candidate({ value: String(value) }, option.nonStringSeverity ? String(value) : value),
    );
  }
  const isNumber = type?.kind === "integer" || type?.kind === "number";
  if (isNumber && option.default !== undefined && !Number.isNaN(Number(option.default)))
    return [candidate({ value: option.default })];
  return type?.kind === "string" && type.shape === "duration" && option.example
    ? [candidate({ value: option.example })]
    : [];
}
