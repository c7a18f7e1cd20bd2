/** The operations on maps, lists and strings that both standard libraries have. Each language maps its names to them. */
import type { Span } from "../base/span";
import type { Call } from "../interpreter/calls/arguments";
import { escape } from "../interpreter/escape";
import type { InterpreterState } from "../interpreter/state";
import type { Cell, Store } from "../interpreter/store";
import { readKey } from "../interpreter/subscripts";
import type {
  AbstractValue,
  ListReference,
  MapReference,
  MapState,
} from "../interpreter/values/abstract-value";
import {
  concatenateLists,
  createList,
  exactItems,
  itemsOf,
  iterate,
  UNKNOWN_ITEMS,
} from "../interpreter/values/lists";
import {
  asPartial,
  contentsOf,
  EMPTY_MAP,
  widenValuesAt,
  withContents,
  withoutKey,
} from "../interpreter/values/maps";
import { booleanOrUnknown } from "../interpreter/values/operators";
import { type Entry, UNKNOWN } from "../interpreter/values/snapshot-value";
import { computedString, unknownString } from "../interpreter/values/strings";
import { mapUnion } from "../interpreter/values/unions";
import type { StringValue } from "../ir/string";
import type { JobModel } from "./state";

export type Method<Receiver> = (receiver: Receiver, call: Call, state: InterpreterState) => AbstractValue;

export interface StandardMethods {
  readonly map: Readonly<Record<string, Method<MapReference>>>;
  readonly list: Readonly<Record<string, Method<ListReference>>>;
  readonly string: Readonly<Record<string, Method<StringValue>>>;
}

/** Creates the `callMethod` hook. A method that is not listed may modify a map or a list in any way. */
export function standardMethodHook(methods: StandardMethods): JobModel["callMethod"] {
  const [map, list, string] = [
    new Map(Object.entries(methods.map)),
    new Map(Object.entries(methods.list)),
    new Map(Object.entries(methods.string)),
  ];
  return (state, receiver, { name }, call) => {
    if (receiver.kind === "map") return (map.get(name) ?? unknownMapMethod)(receiver, call, state);
    if (receiver.kind === "list") return (list.get(name) ?? unknownListMethod)(receiver, call, state);
    return receiver.kind === "string" ? (string.get(name)?.(receiver, call, state) ?? UNKNOWN) : undefined;
  };
}

const unknownMapMethod: Method<MapReference> = ({ cell }) => modify(cell, withoutKey(cell.value, UNKNOWN));

const unknownListMethod: Method<ListReference> = ({ cell }, { values }, state) => {
  escape(state, [...cell.value.items, ...values]);
  return modify(cell, UNKNOWN_ITEMS);
};

function modify<State>(cell: Cell<State>, contents: State): AbstractValue {
  cell.set(contents);
  return UNKNOWN;
}

export const getOrDefault: Method<MapReference> = (map, { positional: [first, second], span }, state) => {
  const key = first?.value ?? UNKNOWN;
  state.model.onKeyRead(state, map, key, first?.span ?? span, false);
  state.model.onKeyTest(state, map, key);
  return mapUnion(key, (each) =>
    readKey(state, map.cell.value, each, second?.value ?? { kind: "null", span }),
  );
};

export const putAll: Method<MapReference> = ({ cell }, call) => {
  const added = entriesPassed(call);
  return modify(cell, withContents(added.complete ? cell.value : widenValuesAt(cell.value, UNKNOWN), added));
};

/** The entries of a map that is passed as the first argument, and of the keyword arguments. */
export function entriesPassed({ positional: [first], openEnded, keywords }: Call): MapState {
  const entries = withContents(first ? contentsOf(first.value) : EMPTY_MAP, keywords);
  return openEnded ? asPartial(entries) : entries;
}

export const clear: Method<MapReference> = ({ cell }) =>
  modify(cell, { ...cell.value, entries: [], conditionalContainers: cell.value.containers });

/** A method that lists one item for each entry, such as its key. */
export function mapView(
  itemOf: (entry: Entry<AbstractValue>, span: Span, store: Store) => AbstractValue,
): Method<MapReference> {
  return (map, { span }, { store }) =>
    createList(
      store,
      "tuple",
      { ...iterate(map), items: map.cell.value.entries.map((entry) => itemOf(entry, span, store)) },
      span,
    );
}

export const append: Method<ListReference> = ({ cell }, { positional, openEnded }) =>
  modify(
    cell,
    concatenateLists(cell.value, exactItems(openEnded ? [UNKNOWN] : positional.map(({ value }) => value))),
  );

export const appendAll: Method<ListReference> = ({ cell }, { values: [items = UNKNOWN] }) =>
  modify(cell, concatenateLists(cell.value, itemsOf(items)));

/** A method that neither modifies its receiver nor has a known result. */
export const query: Method<AbstractValue> = () => UNKNOWN;

export const someString: Method<StringValue> = (_, { span }) => unknownString(span);

export const toLowerCase: Method<StringValue> = (string, { span }) =>
  withText(string, string.text.toLowerCase(), span);

export const toUpperCase: Method<StringValue> = (string, { span }) =>
  withText(string, string.text.toUpperCase(), span);

export const trim: Method<StringValue> = (string, { span, values }) =>
  values.length === 0 ? withText(string, string.text.trim(), span) : unknownString(span);

/** An unchanged string keeps its literal, so that a fix can still replace it. */
export function withText(string: StringValue, text: string, span: Span): AbstractValue {
  return text === string.text ? string : computedString(text, span);
}

export const startsWith = affixTest((text, prefix) => text.startsWith(prefix));

export const endsWith = affixTest((text, suffix) => text.endsWith(suffix));

/** With a second argument, which is an offset, the result is unknown. */
function affixTest(test: (text: string, affix: string) => boolean): Method<StringValue> {
  return ({ text }, { values: [affix, offset], span }) =>
    booleanOrUnknown(
      affix?.kind === "string" && offset === undefined ? test(text, affix.text) : undefined,
      span,
    );
}
