/** Builds the option tables of a connector's or format's reference page. */
import { optionsOf } from "../../catalog/lookup";
import type { Direction, Option, OptionGroup } from "../../catalog/types";
import { describeVersionRange } from "../../catalog/versions";
import { type Block, codeList, heading, joinSentences, type OptionRow, prose } from "./blocks";
import { describeDefault, describeRequirement, describeType } from "./descriptions";

/** A connector or a format. */
interface HasOptions {
  readonly optionGroups: readonly OptionGroup[];
  readonly directions: readonly Direction[];
}

const HEADINGS: Readonly<Record<Direction, string>> = { source: "Source options", sink: "Sink options" };

/** Builds one section per direction, with headings at this level. */
export function describeOptions({ optionGroups, directions }: HasOptions, level: number): Block[] {
  return directions.flatMap((direction) => {
    const rows = optionsOf(optionGroups, direction)
      .filter((option) => option.hidden !== true)
      .map((option) => rowOf(option, optionGroups, direction));
    return [
      heading(level, HEADINGS[direction]),
      rows.length > 0 ? { kind: "options", rows } : prose("None."),
    ];
  });
}

export function describeDirections({ directions }: HasOptions): string {
  return directions.join(" or ");
}

/** Describes how Glue treats keys that the reference does not list. */
export function describeOtherKeys({ optionGroups }: HasOptions): string | undefined {
  if (optionGroups.some((group) => group.passesThrough === true))
    return "Glue passes through keys that are not listed here.";
  const prefixes = [...new Set(optionGroups.flatMap((group) => group.passThroughPrefixes ?? []))];
  const direction = optionGroups.find(
    (group) => group.passThroughDirection !== undefined,
  )?.passThroughDirection;
  if (prefixes.length === 0 && direction === undefined) return undefined;
  return joinSentences([
    prefixes.length > 0 ? `Glue passes through other keys that start with ${codeList(prefixes)}.` : undefined,
    direction && `A ${direction} passes through every key that is not listed here.`,
  ]);
}

function rowOf(option: Option, optionGroups: readonly OptionGroup[], direction: Direction): OptionRow {
  const { key, aliases = [], versions } = option;
  return {
    key,
    type: describeType(option.type),
    default: option.default === undefined ? undefined : describeDefault(option.default),
    required: describeRequirement(option, optionGroups, direction),
    versions: versions && describeVersionRange(versions),
    description: joinSentences([
      option.description,
      option.deprecated,
      aliases.length > 0 ? `Also written ${codeList(aliases)}.` : undefined,
    ]),
    source: option.source,
  };
}
