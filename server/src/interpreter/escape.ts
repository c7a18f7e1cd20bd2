import { runLater } from "./calls/functions";
import { recordConsumed } from "./objects";
import type { Scope } from "./scope";
import type { InterpreterState } from "./state";
import {
  type AbstractValue,
  type Instance,
  isFrame,
  isScalar,
  type SingleValue,
} from "./values/abstract-value";
import { updateMap, withoutKey } from "./values/maps";
import { UNKNOWN } from "./values/snapshot-value";
import { alternativesOf } from "./values/unions";

/** Hands values to code that we can't see. It may change any map, list or field, and call any function. */
export function escape(run: InterpreterState, ...data: readonly AbstractValue[]): void {
  const seen = new Set<SingleValue>();
  const pending = [...data];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    for (const { value } of alternativesOf(next)) {
      if (seen.has(value)) continue;
      seen.add(value);
      if (value.kind === "map") {
        const { complete, entries } = value.cell.value;
        if (complete || entries.some(({ uncertain }) => uncertain !== true))
          updateMap(run, value, (state) => withoutKey(state, UNKNOWN));
        for (const entry of value.cell.value.entries) {
          run.trace.escapedKeys.add(entry.key);
          pending.push(entry.value);
        }
      } else if (value.kind === "list") {
        const state = value.cell.value;
        const canGrow = value.shape !== "tuple" && state.complete;
        if (canGrow) run.store.set(value.cell, { ...state, complete: false, exact: false });
        pending.push(...state.items);
      } else if (value.kind === "object" || value.kind === "glueMethod") {
        const maker = (value.kind === "object" ? value : value.receiver)?.madeBy;
        if (maker !== undefined) run.trace.escapedResults.add(maker);
        recordConsumed(run, [value.kind === "object" ? value : (value.receiver ?? UNKNOWN)]);
      } else if (value.kind === "glueClass" && value.global.instances !== undefined) {
        run.trace.escapedClasses.add(value.global.instances);
      } else if (value.kind === "chain") {
        pending.push(value.options);
      } else if (value.kind === "instance") {
        pending.push(...value.fields.values());
        widenFields(run, value);
      } else if (value.kind === "class") {
        pending.push(...value.members.values().filter(({ kind }) => kind !== "function"));
        widenVariables(run, value.members);
      } else if (value.kind === "function") {
        runLater(run, value);
      }
    }
  }
}

/** Contexts, functions and the like are kept: code that replaces one puts another of its kind in its place. */
export function isData(datum: AbstractValue): boolean {
  return alternativesOf(datum).some(
    ({ value }) => isScalar(value) || isFrame(value) || value.kind === "map" || value.kind === "list",
  );
}

/** Makes unknown the data that unmodelled code may have replaced. */
export function widenVariables(run: InterpreterState, scope: Scope): void {
  for (const name of scope.names()) {
    const cell = scope.own(name);
    if (!isData(cell.value)) continue;
    recordConsumed(run, [cell.value]);
    run.store.set(cell, UNKNOWN);
  }
}

/** The same for an instance, whose new fields may also hide the defaults that its classes declare. */
export function widenFields(run: InterpreterState, { of, fields }: Instance): void {
  widenVariables(run, fields);
  const classes = new Set([of]);
  for (const { members, bases } of classes) {
    for (const name of members.names())
      if (!fields.findOwn(name) && isData(members.own(name).value)) fields.assign(name, UNKNOWN);
    for (const base of bases) if (base.kind === "class") classes.add(base);
  }
}
