/** Pairs each map of options with the scopes that apply to it, and judges its keys. */
import { contains, type Span } from "../../base/span";
import { normalizeName } from "../../base/spelling";
import type { OptionsKind } from "../../catalog/calls/types";
import { canBeUsed } from "../../catalog/lookup";
import type { Connector, Direction, Format } from "../../catalog/types";
import {
  areCompatible,
  conjoin,
  type PathCondition,
  residual,
} from "../../interpreter/values/path-condition";
import type { Entry, MapValue } from "../../interpreter/values/snapshot-value";
import { directionOf, type NameResolution } from "../calls/connectors-and-formats";
import type { Argument, Assumptions, LibraryCall, OptionsUse, Resolution, ResolvedEntry } from "../types";
import { connectionGroupsOf } from "./connection-groups";
import { discardReasonOf } from "./discarded-format-options";
import { findJdbcTypo, hasJdbcKeys } from "./jdbc-typos";
import { optionIndexOf } from "./option-index";
import { ACCEPTED, type KeyContext, keysMeantBy, resolveKey } from "./resolve-key";

/** One connection type with one format. */
interface World {
  readonly type: NameResolution<Connector>;
  readonly format: NameResolution<Format>;
  readonly pathCondition: PathCondition;
}

interface Slot {
  readonly kind: OptionsKind;
  readonly parameter?: string;
  readonly argument?: Argument;
  readonly map: MapValue;
}

export function usesOf(
  call: LibraryCall,
  types: readonly NameResolution<Connector>[],
  formats: readonly NameResolution<Format>[],
  assumptions: Assumptions,
): OptionsUse[] {
  const slots = slotsOf(call);
  if (slots.length === 0) return [];
  const worlds = types.flatMap((type) =>
    formats
      .filter((format) => areCompatible(type.pathCondition, format.pathCondition))
      .map((format): World => ({
        type,
        format,
        pathCondition: conjoin(type.pathCondition, format.pathCondition),
      })),
  );
  return slots.flatMap((slot) => worlds.map((world) => useIn(call, slot, world, assumptions)));
}

function slotsOf(call: LibraryCall): Slot[] {
  const { parameters, otherKeywords } = call.signature;
  const slots = parameters.flatMap(({ name, options }): Slot[] => {
    if (options === undefined) return [];
    const argument = call.arguments.get(name);
    const complete = argument === undefined && call.exact && call.otherKeywords.entries.length === 0;
    const empty: MapValue = { kind: "map", entries: [], complete, containers: [], span: call.span };
    return [
      {
        kind: options,
        parameter: name,
        argument,
        map: argument?.value.kind === "map" ? argument.value : empty,
      },
    ];
  });
  if (typeof otherKeywords === "string") return slots;
  return [...slots, { kind: otherKeywords, map: { ...call.otherKeywords, complete: call.exact } }];
}

function useIn(call: LibraryCall, slot: Slot, world: World, assumptions: Assumptions): OptionsUse {
  const { kind, map } = slot;
  const direction = directionOf(call);
  // A type or format that can't go this way has its own finding, and no options to go by.
  const connector = world.type.known && canBeUsed(world.type.known, direction) ? world.type.known : undefined;
  const format =
    world.format.known && canBeUsed(world.format.known, direction) ? world.format.known : undefined;
  const connectionScopes = connector && connectionGroupsOf(call, connector, world.format);
  const optionGroups =
    kind.of === "call" ? kind.optionGroups : kind.of === "format" ? format?.optionGroups : connectionScopes;
  const siblingScopes =
    kind.of === "format" ? connectionScopes : connector?.files ? format?.optionGroups : undefined;
  const subject = kind.of === "call" ? undefined : kind.of === "format" ? world.format : world.type;
  const uncertain = subject?.uncertain === true;

  const entries = map.entries.filter(({ pathCondition }) =>
    areCompatible(pathCondition, world.pathCondition),
  );
  const declared = declaredKeys(assumptions, subject?.use?.value.text);
  const isJdbc =
    kind.of === "connection" &&
    world.type.known === undefined &&
    call.signature.spark !== true &&
    hasJdbcKeys(entries);
  const context: KeyContext | undefined = optionGroups && {
    kind,
    optionIndex: optionIndexOf(optionGroups, direction),
    sibling: siblingScopes && optionIndexOf(siblingScopes, direction),
    declared,
    present: entries,
  };
  return {
    call,
    kind,
    parameter: slot.parameter,
    argument: slot.argument,
    direction,
    connector,
    format,
    title: titleOf(call, kind, isJdbc ? "JDBC" : subject?.known?.name, direction),
    optionIndex: context?.optionIndex,
    entries: entries.map((entry) => {
      const isUncertain = uncertain || entry.uncertain === true;
      const resolution = resolutionOf(call, slot, entry, context, isUncertain);
      const typo =
        isJdbc && resolution.kind === "accepted"
          ? findJdbcTypo(entry.key.text, direction, { kind, declared, present: entries })
          : undefined;
      return resolveEntry(entry, typo ?? resolution, world.pathCondition, isUncertain);
    }),
    complete:
      map.complete && !uncertain && !entries.some((entry) => nestedMap(call, slot, entry) === kind.of),
    uncertain,
    containers: map.containers,
    bypassed: map.bypassed ?? [],
    anchor: anchorOf(call, slot),
  };
}

/** What other calls of the library name their maps of options. */
const NESTED_NAMES = new Map<string, "connection" | "format">([
  ["connectionoptions", "connection"],
  ["formatoptions", "format"],
]);

function nestedMap(
  call: LibraryCall,
  { parameter }: Slot,
  { key }: Entry,
): "connection" | "format" | undefined {
  return parameter === undefined && call.signature.spark !== true
    ? NESTED_NAMES.get(normalizeName(key.text))
    : undefined;
}

function resolutionOf(
  call: LibraryCall,
  slot: Slot,
  entry: Entry,
  context: KeyContext | undefined,
  uncertain: boolean,
): Resolution {
  const { text } = entry.key;
  const { parameters, spark } = call.signature;
  const clashes =
    parameters.find(({ name }) => name === slot.parameter)?.clashingKeys?.includes(text) === true;
  if (clashes && !uncertain) return { kind: "parameter", name: text, clashes };
  const resolution = context ? resolveKey(text, context, uncertain) : ACCEPTED;
  if (resolution.kind === "known") return spark === true ? { ...resolution, miscased: false } : resolution;
  if (uncertain || resolution.kind === "absent" || context?.declared.has(text.toLowerCase()))
    return resolution;
  // Renaming a key would not help where the library drops the whole map, which has its own diagnostic.
  if (slot.kind.of === "format" && resolution.kind === "misnamed" && discardReasonOf(call) === "codec")
    return ACCEPTED;
  const of = nestedMap(call, slot, entry);
  if (of !== undefined) return { kind: "nested", of };
  // A parameter with a plain name, such as `database`, may well be a driver's key too.
  const named = parameters.find(
    ({ name, required }) => !required && /[_A-Z]/.test(name) && normalizeName(name) === normalizeName(text),
  );
  return named && resolution.kind !== "misnamed"
    ? { kind: "parameter", name: named.name, clashes }
    : resolution;
}

function resolveEntry(
  entry: Entry,
  resolution: Resolution,
  given: PathCondition,
  uncertain: boolean,
): ResolvedEntry {
  const value =
    entry.value.kind === "union"
      ? {
          ...entry.value,
          alternatives: entry.value.alternatives.filter(({ pathCondition }) =>
            areCompatible(pathCondition, given),
          ),
        }
      : entry.value;
  const { key, site, overwrites } = entry;
  const pathCondition = residual(entry.pathCondition, given);
  return {
    key,
    site,
    overwrites,
    value,
    pathCondition,
    uncertain,
    resolution,
    intendedKeys: keysMeantBy(resolution),
    shared: false,
  };
}

const NO_KEYS: ReadonlySet<string> = new Set();

/** The maps of a call with no connection type, such as a catalog read, take the keys declared for any. */
function declaredKeys({ extraOptions }: Assumptions, owner: string | undefined): ReadonlySet<string> {
  if (extraOptions === undefined) return NO_KEYS;
  const lists = Object.entries(extraOptions).filter(
    ([name]) => (owner ?? name).toLowerCase() === name.toLowerCase(),
  );
  return new Set(lists.flatMap(([, keys]) => keys.map((key) => key.toLowerCase())));
}

const FRAME_ROLES = { source: "reader", sink: "writer" };

function titleOf(
  call: LibraryCall,
  kind: OptionsKind,
  name: string | undefined,
  direction: Direction | undefined,
): string {
  if (kind.of === "call") return kind.title;
  const role =
    direction && (kind.of === "format" || call.signature.spark ? FRAME_ROLES[direction] : direction);
  return `the ${name ?? "unknown"} ${role ?? kind.of}`;
}

function anchorOf(call: LibraryCall, { argument, map }: Slot): Span {
  if (argument === undefined) return call.nameSpan;
  const { keySpan, valueSpan } = argument.site;
  if (contains(call.span, map.span) && keySpan !== valueSpan) return keySpan;
  const { span } = map.containers[0] ?? map;
  return { ...span, end: span.start + 1 };
}
