/** Changes names, fields, and the entries of maps. */
import type { Span } from "../base/span";
import type { Expression, StatementOf } from "../ir/script";
import { escape } from "./escape";
import { evaluate } from "./evaluate";
import { findInClass } from "./members";
import { presumeContext } from "./objects";
import type { InterpreterState } from "./state";
import { type AbstractValue, type Instance, unknownFrom } from "./values/abstract-value";
import { itemsOf, joinLists, UNKNOWN_ITEMS } from "./values/lists";
import {
  contentsOf,
  readKey,
  updateMap,
  withContents,
  withEntry,
  withoutKey,
  withoutValuesAt,
} from "./values/maps";
import { operate } from "./values/operators";
import { UNKNOWN } from "./values/snapshot-value";
import { alternativesOf, mapUnion } from "./values/unions";

export function assignName(
  run: InterpreterState,
  name: string,
  value: AbstractValue,
  scope = run.at.scope,
): void {
  const held = presumeContext(name, value);
  if (held.kind === "object" && held.type === "GlueContext") run.contextNames.set(name, true);
  scope.assign(name, value);
}

export function assign(
  run: InterpreterState,
  target: Expression,
  value: AbstractValue,
  span: Span,
  valueSpan: Span,
): void {
  if (target.kind === "name") {
    assignName(run, target.name, value);
  } else if (target.kind === "member") {
    assignMember(run, evaluate(run, target.object), target.name, value);
  } else if (target.kind === "index") {
    const [holder, key] = [evaluate(run, target.object), evaluate(run, target.index)];
    const site = { span, keySpan: target.index.span, valueSpan };
    for (const { value: object } of alternativesOf(holder)) {
      if (object.kind === "map")
        updateMap(run, object, (state) => withEntry(withoutValuesAt(state, key), key, value, site));
      else if (object.kind === "list") run.store.set(object.cell, UNKNOWN_ITEMS);
      if (object.kind !== "map" || key.kind !== "string") escape(run, value);
    }
  } else if (target.kind === "list") {
    const regular = target.items.every(({ kind }) => kind === "plain");
    for (const [index, item] of target.items.entries()) {
      const part = mapUnion(value, (whole) => {
        const { items, exact } = itemsOf(whole);
        return (regular && exact ? items[index] : undefined) ?? unknownFrom(whole);
      });
      assign(run, item.value, part, span, valueSpan);
    }
  }
}

/** `name` is `undefined` when it is computed. */
export function assignMember(
  run: InterpreterState,
  holder: AbstractValue,
  name: string | undefined,
  value: AbstractValue,
): void {
  for (const { value: object } of alternativesOf(holder)) {
    if (name !== undefined && object.kind === "instance" && !interceptsStore(object, name))
      object.fields.assign(name, value);
    else if (name !== undefined && object.kind === "class") object.members.assign(name, value);
    else {
      escape(run, value);
      if (object.kind === "instance" || object.kind === "class") escape(run, object);
    }
    if (object.kind === "object" || object.kind === "glueClass") run.trace.addedMembers.add(name ?? "*");
  }
}

/** A property's setter or a descriptor runs in place of the store, and may change any field. */
function interceptsStore({ of }: Instance, name: string): boolean {
  const declared = findInClass(of, name);
  if (declared?.kind === "function") return ["property", "wrapped"].includes(declared.definition.binding);
  return declared?.kind === "instance" ? declared.of.hasHooks === true : declared?.kind === "unknown";
}

export function augment(
  run: InterpreterState,
  { target, operator, value, span }: StatementOf<"augment">,
): void {
  const [present, added] = [evaluate(run, target), evaluate(run, value)];
  const holders = alternativesOf(present).map((alternative) => alternative.value);
  if (operator === "merge" && holders.every(({ kind }) => kind === "map")) {
    for (const map of holders) {
      if (map.kind === "map") updateMap(run, map, (state) => withContents(state, contentsOf(added)));
    }
  } else if (operator === "add" && present.kind === "list" && present.shape === "list") {
    run.store.set(present.cell, joinLists([present.cell.value, itemsOf(added)]));
  } else {
    assign(run, target, operator ? operate(run, operator, present, added, span) : UNKNOWN, span, span);
  }
}

export function remove(run: InterpreterState, target: Expression): void {
  if (target.kind !== "index") {
    assign(run, target, UNKNOWN, target.span, target.span);
    return;
  }
  const [holder, key] = [evaluate(run, target.object), evaluate(run, target.index)];
  for (const { value: object } of alternativesOf(holder)) {
    if (object.kind === "map" && key.kind === "string") readKey(run, object.cell.value, key);
    if (object.kind === "map") updateMap(run, object, (state) => withoutKey(state, key));
    else if (object.kind === "list") run.store.set(object.cell, { ...object.cell.value, exact: false });
  }
}
