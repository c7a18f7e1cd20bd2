/** Pairs each map of options with the scopes that apply to it, and judges its keys. */
import { contains, following, type Span } from "../../base/span";
import { squash } from "../../base/spelling";
import type { OptionsKind } from "../../catalog/calls/types";
import { canBeUsed } from "../../catalog/lookup";
import type { Connector, Direction, Format } from "../../catalog/types";
import { beyond, both, compatible, type Guard } from "../../interpreter/values/path-condition";
import type { Entry, MapValue } from "../../interpreter/values/snapshot-value";
import { directionOf, type Reading } from "../calls/connectors-and-formats";
import type { Argument, Assumptions, GlueCall, JudgedEntry, OptionsUse, Verdict } from "../types";
import { connectionScopesOf } from "./connection-groups";
import { droppingIn } from "./discarded-format-options";
import { findJdbcTypo, hasJdbcKeys } from "./jdbc-typos";
import { vocabularyOf } from "./option-index";
import { ACCEPTED, judgeKey, type KeyContext, keysMeantBy } from "./resolve-key";

/** One connection type with one format. */
interface World {
  readonly type: Reading<Connector>;
  readonly format: Reading<Format>;
  readonly guard: Guard;
}

interface Slot {
  readonly kind: OptionsKind;
  readonly parameter?: string;
  readonly argument?: Argument;
  readonly map: MapValue;
}

export function usesOf(
  call: GlueCall,
  types: readonly Reading<Connector>[],
  formats: readonly Reading<Format>[],
  assumptions: Assumptions,
): OptionsUse[] {
  const slots = slotsOf(call);
  if (slots.length === 0) return [];
  const worlds = types.flatMap((type) =>
    formats
      .filter((format) => compatible(type.guard, format.guard))
      .map((format): World => ({ type, format, guard: both(type.guard, format.guard) })),
  );
  return slots.flatMap((slot) => worlds.map((world) => useIn(call, slot, world, assumptions)));
}

function slotsOf(call: GlueCall): Slot[] {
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

function useIn(call: GlueCall, slot: Slot, world: World, assumptions: Assumptions): OptionsUse {
  const { kind, map } = slot;
  const direction = directionOf(call);
  // A type or format that can't go this way has its own finding, and no options to go by.
  const connector = world.type.known && canBeUsed(world.type.known, direction) ? world.type.known : undefined;
  const format =
    world.format.known && canBeUsed(world.format.known, direction) ? world.format.known : undefined;
  const connectionScopes = connector && connectionScopesOf(call, connector, world.format);
  const scopes = kind.of === "call" ? kind.scopes : kind.of === "format" ? format?.scopes : connectionScopes;
  const siblingScopes =
    kind.of === "format" ? connectionScopes : connector?.files ? format?.scopes : undefined;
  const subject = kind.of === "call" ? undefined : kind.of === "format" ? world.format : world.type;
  const doubtful = subject?.doubtful === true;

  const entries = map.entries.filter(({ guard }) => compatible(guard, world.guard));
  const declared = declaredKeys(assumptions, subject?.use?.value.text);
  const isJdbc =
    kind.of === "connection" &&
    world.type.known === undefined &&
    call.signature.spark !== true &&
    hasJdbcKeys(entries);
  const context: KeyContext | undefined = scopes && {
    kind,
    vocabulary: vocabularyOf(scopes, direction),
    sibling: siblingScopes && vocabularyOf(siblingScopes, direction),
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
    vocabulary: context?.vocabulary,
    entries: entries.map((entry) => {
      const isDoubtful = doubtful || entry.doubtful === true;
      const verdict = verdictOf(call, slot, entry, context, isDoubtful);
      const typo =
        isJdbc && verdict.kind === "accepted"
          ? findJdbcTypo(entry.key.text, direction, { kind, declared, present: entries })
          : undefined;
      return judgeEntry(entry, typo ?? verdict, world.guard, isDoubtful);
    }),
    complete: map.complete && !doubtful && !entries.some((entry) => nestedMap(call, slot, entry) === kind.of),
    doubtful,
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

function nestedMap(call: GlueCall, { parameter }: Slot, { key }: Entry): "connection" | "format" | undefined {
  return parameter === undefined && call.signature.spark !== true
    ? NESTED_NAMES.get(squash(key.text))
    : undefined;
}

function verdictOf(
  call: GlueCall,
  slot: Slot,
  entry: Entry,
  context: KeyContext | undefined,
  doubtful: boolean,
): Verdict {
  const { text } = entry.key;
  const { parameters, spark } = call.signature;
  const clashes =
    parameters.find(({ name }) => name === slot.parameter)?.clashingKeys?.includes(text) === true;
  if (clashes && !doubtful) return { kind: "parameter", name: text, clashes };
  const verdict = context ? judgeKey(text, context, doubtful) : ACCEPTED;
  if (verdict.kind === "known") return spark === true ? { ...verdict, miscased: false } : verdict;
  if (doubtful || verdict.kind === "absent" || context?.declared.has(text.toLowerCase())) return verdict;
  // Renaming a key would not help where the library drops the whole map, which has its own diagnostic.
  if (slot.kind.of === "format" && verdict.kind === "misnamed" && droppingIn(call) === "codec")
    return ACCEPTED;
  const of = nestedMap(call, slot, entry);
  if (of !== undefined) return { kind: "nested", of };
  // A parameter with a plain name, such as `database`, may well be a driver's key too.
  const named = parameters.find(
    ({ name, required }) => !required && /[_A-Z]/.test(name) && squash(name) === squash(text),
  );
  return named && verdict.kind !== "misnamed" ? { kind: "parameter", name: named.name, clashes } : verdict;
}

function judgeEntry(entry: Entry, verdict: Verdict, given: Guard, doubtful: boolean): JudgedEntry {
  const value =
    entry.value.kind === "choice"
      ? {
          ...entry.value,
          alternatives: entry.value.alternatives.filter(({ guard }) => compatible(guard, given)),
        }
      : entry.value;
  const { key, site, overwrites } = entry;
  const guard = beyond(entry.guard, given);
  return {
    key,
    site,
    overwrites,
    value,
    guard,
    doubtful,
    verdict,
    standsFor: keysMeantBy(verdict),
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
  call: GlueCall,
  kind: OptionsKind,
  name: string | undefined,
  direction: Direction | undefined,
): string {
  if (kind.of === "call") return kind.title;
  const role =
    direction && (kind.of === "format" || call.signature.spark ? FRAME_ROLES[direction] : direction);
  return `the ${name ?? "unknown"} ${role ?? kind.of}`;
}

function anchorOf(call: GlueCall, { argument, map }: Slot): Span {
  if (argument === undefined) return call.nameSpan;
  const { keySpan, valueSpan } = argument.site;
  if (contains(call.span, map.span) && keySpan !== valueSpan) return keySpan;
  const { span } = map.containers[0] ?? map;
  return following(
    span.document,
    () => span.start,
    () => span.start + 1,
  );
}
