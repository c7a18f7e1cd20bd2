import type { Span } from "../../base/span";
import type { Container, ListShape } from "../../ir/script";
import type { InterpreterState } from "../state";
import type { Guarded } from "../store";
import type { AbstractValue, ListReference, ListState } from "./abstract-value";

const MAX_ITEMS = 1000;

export function listOf(items: readonly AbstractValue[]): ListState {
  return { items, complete: true, exact: true };
}

export const UNKNOWN_ITEMS: ListState = { items: [], complete: false, exact: false };

export function createList(
  run: InterpreterState,
  shape: ListShape,
  state: ListState,
  span: Span,
  container?: Container,
): ListReference {
  return { kind: "list", shape, cell: run.store.create(state, mergeStates), span, container };
}

function mergeStates(states: readonly Guarded<ListState>[]): ListState {
  const full = states.find(({ value }) => isFull(value));
  if (full !== undefined) return full.value;
  const items = [...new Set(states.flatMap(({ value }) => value.items))];
  return limited({ items, complete: states.every(({ value }) => value.complete), exact: false });
}

/** It takes no more items, so it need not be copied again. */
function isFull({ items, complete }: ListState): boolean {
  return !complete && items.length >= MAX_ITEMS;
}

function limited(state: ListState): ListState {
  return state.items.length > MAX_ITEMS
    ? { ...UNKNOWN_ITEMS, items: state.items.slice(0, MAX_ITEMS) }
    : state;
}

export function itemsOf(datum: AbstractValue): ListState {
  return datum.kind === "list" ? datum.cell.value : UNKNOWN_ITEMS;
}

export function joinLists(lists: readonly ListState[]): ListState {
  if (lists[0] !== undefined && isFull(lists[0])) return lists[0];
  return limited({
    items: lists.flatMap(({ items }) => items),
    complete: lists.every(({ complete }) => complete),
    exact: lists.every(({ exact }) => exact),
  });
}

/** What a loop over a value yields: a list's items, or a map's keys. */
export function iterated(datum: AbstractValue): ListState {
  if (datum.kind !== "map") return itemsOf(datum);
  const { entries, complete } = datum.cell.value;
  const exact = complete && entries.every(({ pathCondition }) => pathCondition.length === 0);
  return { items: entries.map(({ key }) => key), complete, exact };
}
