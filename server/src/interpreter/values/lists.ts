/** Creates, concatenates and merges abstract lists. */
import type { Span } from "../../base/span";
import type { Container, ListShape } from "../../ir/script";
import type { Store } from "../store";
import type { AbstractValue, ListReference, ListState } from "./abstract-value";
import type { Conditional } from "./path-condition";

const MAX_ITEMS = 1000;

export const UNKNOWN_ITEMS: ListState = { items: [], complete: false, exact: false };

export function exactItems(items: readonly AbstractValue[]): ListState {
  return { items, complete: true, exact: true };
}

export function createList(
  store: Store,
  shape: ListShape,
  state: ListState,
  span: Span,
  container?: Container,
): ListReference {
  return { kind: "list", shape, cell: store.create(truncate(state), mergeStates), span, container };
}

function mergeStates(states: readonly Conditional<ListState>[]): ListState {
  const full = states.find(({ value }) => isFull(value));
  if (full !== undefined) return full.value;
  const items = [...new Set(states.flatMap(({ value }) => value.items))];
  return truncate({ items, complete: states.every(({ value }) => value.complete), exact: false });
}

/** A list that has been truncated takes no more items, so it need not be copied again. */
function isFull({ items, complete }: ListState): boolean {
  return !complete && items.length >= MAX_ITEMS;
}

function truncate(state: ListState): ListState {
  return state.items.length > MAX_ITEMS
    ? { ...UNKNOWN_ITEMS, items: state.items.slice(0, MAX_ITEMS) }
    : state;
}

export function itemsOf(value: AbstractValue): ListState {
  return value.kind === "list" ? value.cell.value : UNKNOWN_ITEMS;
}

export function concatenateLists(first: ListState, second: ListState): ListState {
  if (isFull(first)) return first;
  return truncate({
    items: first.items.concat(second.items),
    complete: first.complete && second.complete,
    exact: first.exact && second.exact,
  });
}

/** What a loop over the value yields: a list's items, or a map's keys. */
export function iterate(value: AbstractValue): ListState {
  if (value.kind !== "map") return itemsOf(value);
  const { entries, complete } = value.cell.value;
  const exact = complete && entries.every(({ pathCondition }) => pathCondition.length === 0);
  return { items: entries.map(({ key }) => key), complete, exact };
}
