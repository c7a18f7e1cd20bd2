import type { Span } from "../../base/span";
import type { EntrySite } from "../../ir/change";
import type { Container } from "../../ir/script";
import { newFork } from "../control-flow/regions";
import { escape } from "../escape";
import type { InterpreterState } from "../state";
import type { Guarded } from "../store";
import {
  type AbstractValue,
  isFrame,
  isScalar,
  type MapReference,
  type MapState,
  unknownFrom,
} from "./abstract-value";
import { ALWAYS, areCompatible, conjoin } from "./path-condition";
import { type Entry, UNKNOWN } from "./snapshot-value";
import { alternativesOf, choose, common, MAX_ALTERNATIVES } from "./unions";

/** Far above any real options. Past it a map is partial, which keeps every change to it cheap. */
const MAX_ENTRIES = 500;

export function emptyMap(...containers: Container[]): MapState {
  return { entries: [], complete: true, containers };
}

export function createMap(run: InterpreterState, state: MapState, span: Span): MapReference {
  return { kind: "map", cell: run.store.create(state, mergeStates), span };
}

export function updateMap(
  run: InterpreterState,
  map: MapReference,
  change: (state: MapState) => MapState,
): void {
  run.store.set(map.cell, change(map.cell.value));
}

/** Entries are joined one by one, so sixty branches that each add a key give sixty entries, not 2^60 maps. */
function mergeStates(states: readonly Guarded<MapState>[]): MapState {
  const ways = new Map<Entry<AbstractValue>, Guarded<MapState>[]>();
  for (const state of states) {
    for (const entry of state.value.entries) ways.set(entry, [...(ways.get(entry) ?? []), state]);
  }
  const entries = [...ways].map(([entry, holders]) =>
    holders.length === states.length
      ? entry
      : {
          ...entry,
          pathCondition: conjoin(
            entry.pathCondition,
            common(holders.map(({ pathCondition }) => pathCondition)),
          ),
        },
  );
  return limited({
    entries: withFewWays(entries),
    complete: states.every(({ value }) => value.complete),
    ...containersOfAny(states.map(({ value }) => value)),
  });
}

/** For a map that is one of `states`. */
function containersOfAny(states: readonly MapState[]): Pick<MapState, "containers" | "bypassed"> {
  const counts = new Map<Container, number>();
  for (const { containers, bypassed } of states) {
    const skipped = new Set(bypassed);
    for (const container of new Set(containers))
      counts.set(container, (counts.get(container) ?? 0) + Number(!skipped.has(container)));
  }
  const containers = [...counts.keys()];
  return { containers, bypassed: containers.filter((container) => counts.get(container) !== states.length) };
}

/** A key that very many branches set has an unknown value. */
function withFewWays(entries: readonly Entry<AbstractValue>[]): readonly Entry<AbstractValue>[] {
  if (entries.length <= MAX_ALTERNATIVES) return entries;
  const counts = new Map<string, number>();
  for (const { key } of entries) counts.set(key.text, (counts.get(key.text) ?? 0) + 1);
  if (counts.size > entries.length - MAX_ALTERNATIVES) return entries;
  const collapsed = new Set<string>();
  return entries.flatMap((entry) => {
    const { text } = entry.key;
    if ((counts.get(text) ?? 0) <= MAX_ALTERNATIVES) return entry;
    if (collapsed.has(text)) return [];
    collapsed.add(text);
    return { ...entry, value: UNKNOWN, pathCondition: ALWAYS, uncertain: true };
  });
}

function limited(state: MapState): MapState {
  if (state.entries.length <= MAX_ENTRIES) return state;
  return { ...state, entries: state.entries.slice(0, MAX_ENTRIES), complete: false };
}

/** The entries of something that is used as a map, whichever alternative it turns out to be. */
export function contentsOf(datum: AbstractValue): MapState {
  if (datum.kind === "map") return datum.cell.value;
  const entries: Entry<AbstractValue>[] = [];
  const states: MapState[] = [];
  let complete = true;
  for (const { value, pathCondition, uncertain } of alternativesOf(datum)) {
    const state = value.kind === "map" ? value.cell.value : undefined;
    complete &&= state?.complete === true && uncertain !== true;
    states.push(state ?? emptyMap());
    for (const entry of state?.entries ?? []) {
      if (!areCompatible(entry.pathCondition, pathCondition)) continue;
      entries.push({
        ...entry,
        pathCondition: conjoin(pathCondition, entry.pathCondition),
        uncertain: uncertain === true || entry.uncertain,
      });
    }
  }
  return limited({ entries, complete, ...containersOfAny(states) });
}

export function partial(state: MapState): MapState {
  return { ...state, complete: false };
}

export function withEntry(
  state: MapState,
  key: AbstractValue,
  value: AbstractValue,
  site: EntrySite,
): MapState {
  if (key.kind !== "string") return partial(state);
  const sameKey = state.entries.filter((entry) => entry.key.text === key.text);
  const others =
    sameKey.length === 0 ? state.entries : state.entries.filter((entry) => !sameKey.includes(entry));
  const overwrites = site.container && sameKey.find((entry) => entry.site.container === site.container);
  return limited({ ...state, entries: [...others, { key, value, site, pathCondition: ALWAYS, overwrites }] });
}

/** Before a store under a computed key, which may replace any value. */
export function withoutValuesAt(state: MapState, key: AbstractValue): MapState {
  if (key.kind === "string") return state;
  const mayMatch = ({ text }: Entry["key"]): boolean =>
    key.kind !== "partial" || (text.startsWith(key.start) && text.endsWith(key.end));
  return {
    ...state,
    entries: state.entries.map((entry) => (mayMatch(entry.key) ? { ...entry, value: UNKNOWN } : entry)),
  };
}

export function withContents(state: MapState, added: MapState): MapState {
  const kept = state.entries.flatMap((entry) => {
    const replacements = added.entries.filter(({ key }) => key.text === entry.key.text);
    if (replacements.length === 0) return [entry];
    // Replaced only on some paths: the key stays, but its value is no longer ours to judge.
    return replacements.some(({ pathCondition }) => pathCondition.length === 0)
      ? []
      : [{ ...entry, value: UNKNOWN }];
  });
  return limited({
    entries: [...kept, ...added.entries],
    complete: state.complete && added.complete,
    containers: [...new Set([...state.containers, ...added.containers])],
    bypassed: added.bypassed ? [...(state.bypassed ?? []), ...added.bypassed] : state.bypassed,
  });
}

export function withoutKey(state: MapState, key: AbstractValue): MapState {
  if (key.kind === "string")
    return { ...state, entries: state.entries.filter((entry) => entry.key.text !== key.text) };
  return { ...partial(state), entries: state.entries.map((entry) => ({ ...entry, uncertain: true })) };
}

/** `undefined` when the key may or may not be there. */
export function hasKey({ entries, complete }: MapState, key: AbstractValue): boolean | undefined {
  if (key.kind !== "string" || !complete) return undefined;
  const matching = entries.filter((entry) => entry.key.text === key.text);
  if (matching.length === 0) return false;
  return matching.some(({ pathCondition }) => pathCondition.length === 0) ? true : undefined;
}

/** `fallback` is the result where the key is absent. */
export function readKey(
  run: InterpreterState,
  state: MapState,
  key: AbstractValue,
  fallback?: AbstractValue,
): AbstractValue {
  if (key.kind !== "string") return anyValue(run, state) ?? unknownFrom(key);
  const found = state.entries.filter(
    (entry) => entry.key.text === key.text && areCompatible(entry.pathCondition, run.at.path),
  );
  for (const entry of found) run.trace.readKeys.add(entry.key);
  if (found.length === 0) return state.complete ? (fallback ?? UNKNOWN) : UNKNOWN;
  const mayBeAbsent = fallback !== undefined && found.every(({ pathCondition }) => pathCondition.length > 0);
  const mayBeReplaced = !state.complete && found.some(({ value }) => isScalar(value) || isFrame(value));
  const ways = found.map(({ value, pathCondition, uncertain }) => ({
    value,
    pathCondition,
    uncertain: uncertain && value.kind !== "unknown",
  }));
  return choose(mayBeAbsent || mayBeReplaced ? [...ways, { value: UNKNOWN, pathCondition: ALWAYS }] : ways);
}

/** A lookup with an unknown key in a table of maps. Any of them may be the one, and none must be. */
function anyValue(run: InterpreterState, { entries }: MapState): AbstractValue | undefined {
  escape(run, ...entries.map(({ value }) => value).filter(({ kind }) => kind === "function"));
  const maps = entries.filter(({ value }) => value.kind === "map");
  if (maps.length === 0 || maps.length > MAX_ALTERNATIVES) return undefined;
  const arm = newFork(run);
  return choose(maps.map(({ value }, index) => ({ value, pathCondition: arm(index), uncertain: true })));
}
