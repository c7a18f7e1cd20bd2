/** The standard functions and methods through which options travel. */
import type { StringValue } from "../ir/string";
import { assignMember } from "./assign";
import { type Arguments, valuesOf } from "./calls/functions";
import { escape, widenVariables } from "./escape";
import { recordLookup, recordPresenceTest } from "./lookups";
import type { InterpreterState } from "./state";
import {
  type AbstractValue,
  type ListReference,
  type MapReference,
  type MapState,
  type SingleValue,
  unknownFrom,
} from "./values/abstract-value";
import { createList, itemsOf, iterated, joinLists, listOf, UNKNOWN_ITEMS } from "./values/lists";
import {
  contentsOf,
  createMap,
  emptyMap,
  hasKey,
  partial,
  readKey,
  updateMap,
  withContents,
  withEntry,
  withoutKey,
  withoutValuesAt,
} from "./values/maps";
import { answer } from "./values/operators";
import { ALWAYS } from "./values/path-condition";
import { UNKNOWN } from "./values/snapshot-value";
import { asText, computedString, formatted, someString } from "./values/strings";
import { mapUnion } from "./values/unions";

/** They look at their arguments and change none, so a map stays complete. */
const READERS = new Set([
  "print",
  "println",
  "pprint",
  "pprint.pprint",
  "len",
  "repr",
  "type",
  "isinstance",
  "sorted",
  "bool",
  "hasattr",
  "id",
  "traceback.print_exc",
  "traceback.format_exc",
]);
const LOGGERS = new Set(["debug", "info", "warn", "warning", "error", "exception", "critical"]);

const MAX_COPY_DEPTH = 4;

export function callBuiltIn(
  run: InterpreterState,
  path: string,
  given: Arguments,
): AbstractValue | undefined {
  const { span } = given;
  const first = given.positional[0]?.value ?? UNKNOWN;
  if (path === "sorted" && first.kind === "map" && given.keywords.entries.length === 0) {
    const { items, ...rest } = iterated(first);
    const keyOf = (item: AbstractValue): string => (item.kind === "string" ? item.text : "");
    return createList(
      run,
      "list",
      { ...rest, items: items.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)) },
      span,
    );
  }
  if (READERS.has(path)) return unknownFrom(...valuesOf(given));
  switch (path) {
    case "dict":
    case "collections.OrderedDict":
      return createMap(run, entriesGiven(given), span);
    case "list":
      return createList(run, "list", given.positional.length > 0 ? iterated(first) : listOf([]), span);
    case "str":
      return mapUnion(first, (value) => asText(value, span));
    case "json.dumps":
      return someString(span);
    case "copy.copy":
      return copy(run, first, 1);
    case "copy.deepcopy":
      return copy(run, first, MAX_COPY_DEPTH);
    case "setattr": {
      const [name, value = UNKNOWN] = given.positional.slice(1).map((each) => each.value);
      if (first.kind === "unknown") widenVariables(run, run.module);
      assignMember(run, first, name?.kind === "string" ? name.text : undefined, value);
      return UNKNOWN;
    }
    case "globals":
      widenVariables(run, run.module);
      return UNKNOWN;
    case "eval":
      widenVariables(run, run.at.scope);
      return UNKNOWN;
    case "exec":
      run.at.scope.forgetData();
      run.stars.set(path, true);
      return undefined;
    case "super":
      return parentView(run);
    default:
      return undefined;
  }
}

export function callMethod(
  run: InterpreterState,
  receiver: SingleValue,
  name: string,
  given: Arguments,
): AbstractValue | undefined {
  switch (receiver.kind) {
    case "map":
      return callMapMethod(run, receiver, name, given);
    case "list":
      return callListMethod(run, receiver, name, given);
    case "string":
      return callStringMethod(receiver, name, given);
    case "object":
      if (name === "get" && given.positional[0])
        recordLookup(run, receiver, given.positional[0].value, given.positional[0].span, false);
      return undefined;
    case "unknown":
    case "external":
      return LOGGERS.has(name) ? UNKNOWN : undefined;
    default:
      return undefined;
  }
}

/** The arguments of `dict` and `update`: a map, keywords, or both. */
function entriesGiven({ positional: [first], openEnded, keywords }: Arguments): MapState {
  const base = first ? contentsOf(first.value) : emptyMap();
  const entries = withContents(base, keywords);
  return openEnded ? partial(entries) : entries;
}

function copy(run: InterpreterState, datum: AbstractValue, depth: number): AbstractValue {
  if (depth === 0 || run.budget-- <= 0) return datum;
  return mapUnion(datum, (value) => {
    if (value.kind === "list") return createList(run, value.shape, value.cell.value, value.span);
    if (value.kind !== "map") return value;
    const entries = value.cell.value.entries.map((entry) => ({
      ...entry,
      value: copy(run, entry.value, depth - 1),
    }));
    return createMap(run, { ...value.cell.value, entries }, value.span);
  });
}

function parentView(run: InterpreterState): AbstractValue {
  const method = run.at.stack.findLast(({ owner }) => owner !== undefined);
  return method?.self?.kind === "instance" ? { ...method.self, above: method.owner } : UNKNOWN;
}

function callMapMethod(
  run: InterpreterState,
  map: MapReference,
  name: string,
  given: Arguments,
): AbstractValue {
  const state = map.cell.value;
  const [first, second] = given.positional;
  const key = first?.value ?? UNKNOWN;
  const fallback = second?.value ?? { kind: "null", span: given.span };
  switch (name) {
    case "get":
      recordLookup(run, map, key, first?.span ?? given.span, false);
      recordPresenceTest(run, map, key);
      return mapUnion(key, (each) => readKey(run, state, each, fallback));
    case "copy":
      return copy(run, map, 1);
    case "keys":
      recordPresenceTest(run, map, UNKNOWN);
      return viewOf(run, state, name, given);
    case "values":
    case "items":
      return viewOf(run, state, name, given);
    case "update": {
      const added = entriesGiven(given);
      updateMap(run, map, () =>
        withContents(added.complete ? state : withoutValuesAt(state, UNKNOWN), added),
      );
      return UNKNOWN;
    }
    case "pop":
      updateMap(run, map, () => withoutKey(state, key));
      return readKey(run, state, key, fallback);
    case "clear":
      updateMap(run, map, () => ({ ...state, entries: [], bypassed: state.containers }));
      return UNKNOWN;
    case "setdefault": {
      const site = {
        span: given.span,
        keySpan: first?.span ?? given.span,
        valueSpan: second?.span ?? given.span,
      };
      const isNew = key.kind !== "string" || !state.entries.some((entry) => entry.key.text === key.text);
      if (isNew) updateMap(run, map, () => withEntry(state, key, fallback, site));
      else if (hasKey(state, key) !== true) updateMap(run, map, () => withDefault(state, key));
      return readKey(run, map.cell.value, key);
    }
    default:
      updateMap(run, map, () => withoutKey(state, UNKNOWN));
      return UNKNOWN;
  }
}

/** The key was there on some paths, and is now there on all. */
function withDefault(state: MapState, key: StringValue): MapState {
  const present = state.entries.filter((entry) => entry.key.text === key.text).slice(0, 1);
  return {
    ...state,
    entries: [
      ...state.entries,
      ...present.map((entry) => ({ ...entry, value: UNKNOWN, pathCondition: ALWAYS })),
    ],
  };
}

function viewOf(
  run: InterpreterState,
  { entries, complete }: MapState,
  name: string,
  { span }: Arguments,
): AbstractValue {
  const items = entries.map(({ key, value }) => {
    if (name === "items") return createList(run, "tuple", listOf([key, value]), span);
    return name === "keys" ? key : value;
  });
  const exact = complete && entries.every(({ pathCondition }) => pathCondition.length === 0);
  return createList(run, "tuple", { items, complete, exact }, span);
}

function callListMethod(
  run: InterpreterState,
  list: ListReference,
  name: string,
  given: Arguments,
): AbstractValue {
  const state = list.cell.value;
  const first = given.positional[0]?.value ?? UNKNOWN;
  if (name === "copy") return copy(run, list, 1);
  if (name === "append" || name === "extend") {
    run.store.set(list.cell, joinLists([state, name === "append" ? listOf([first]) : itemsOf(first)]));
  } else if (name !== "index" && name !== "count") {
    escape(run, ...state.items, ...valuesOf(given));
    run.store.set(list.cell, UNKNOWN_ITEMS);
  }
  return UNKNOWN;
}

function callStringMethod(receiver: StringValue, name: string, given: Arguments): AbstractValue {
  const { positional, span } = given;
  const { text } = receiver;
  const first = positional[0]?.value;
  const changed = (result: string): AbstractValue =>
    result === text ? receiver : computedString(result, span);
  switch (name) {
    case "format":
      return formatted(receiver, "{", span, valuesOf(given));
    case "join":
    case "replace":
      return someString(span);
    case "lower":
      return changed(text.toLowerCase());
    case "upper":
      return changed(text.toUpperCase());
    case "strip":
      return first === undefined ? changed(text.trim()) : someString(span);
    case "startswith":
      return answer(first?.kind === "string" ? text.startsWith(first.text) : undefined, span);
    case "endswith":
      return answer(first?.kind === "string" ? text.endsWith(first.text) : undefined, span);
    default:
      return UNKNOWN;
  }
}
