/** Executes a loop. A short known list is unrolled; otherwise one abstract iteration represents them all. */
import type { StatementOf } from "../../ir/script";
import { variablesAssigned } from "../../ir/traversal";
import { assign } from "../assign";
import { escape } from "../escape";
import { evaluate } from "../evaluate";
import { executeBlock } from "../execute";
import type { InterpreterState } from "../state";
import type { Cell } from "../store";
import { type AbstractValue, isScalar, unknownFrom } from "../values/abstract-value";
import { iterate } from "../values/lists";
import { UNKNOWN } from "../values/snapshot-value";
import { objectTypeOf, someMember } from "../values/unions";
import { executeConditionally, runRegion } from "./regions";
import { cellOf } from "./type-tests";

const MAX_UNROLLED = 24;

export function executeLoop(
  state: InterpreterState,
  { target, iterable, body, span }: StatementOf<"loop">,
): void {
  const iteration = (item: AbstractValue): boolean => {
    if (target !== undefined) assign(state, target, item, span, iterable.span);
    return runRegion(state, "continue", () => executeBlock(state, body)) !== undefined;
  };
  const source = evaluate(state, iterable);
  const known = target === undefined ? undefined : iterate(source);
  if (known?.exact === true && known.items.length > 0 && known.items.length <= MAX_UNROLLED) {
    runRegion(state, "break", () =>
      known.items.every((item, index) => (index > 0 && !state.hasBudget) || iteration(item)),
    );
    return;
  }

  // An earlier iteration may already have assigned whatever the body assigns.
  const objectTypes = new Map<Cell<AbstractValue>, string>();
  for (const variable of variablesAssigned(body)) {
    const cell = cellOf(state.context.scope, variable);
    if (cell === undefined) continue;
    const type = objectTypeOf(cell.value);
    if (type !== undefined) objectTypes.set(cell, type);
    else if (isScalar(cell.value) || cell.value.kind === "union") cell.set(UNKNOWN);
  }
  if (source.kind === "list") escape(state, source.cell.value.items);
  const item: AbstractValue = { ...unknownFrom([source]), provenance: "loop" };
  const once = (): boolean => runRegion(state, "break", () => iteration(item)) !== undefined;
  const alwaysEnters = target === undefined && iterable.kind === "boolean" && iterable.value;
  withStableTypes(state, objectTypes, () => {
    state.within({ repeated: state.context.repeated || target !== undefined }, () => {
      if (alwaysEnters) once();
      else executeConditionally(state, once);
    });
  });
}

/** If the iteration changes a variable's object type, the next one sees either type, so it is repeated with that variable unknown. */
function withStableTypes(
  state: InterpreterState,
  types: ReadonlyMap<Cell<AbstractValue>, string>,
  iteration: () => void,
): void {
  const [mark, rollBackLogs] = [state.store.mark(), state.checkpointLogs()];
  iteration();
  const changed = [...types].filter(([cell, type]) =>
    someMember(cell.value, (value) => value.kind === "object" && value.type !== type),
  );
  if (changed.length === 0 || !state.hasBudget) return;
  state.store.undo(mark);
  rollBackLogs();
  for (const [cell] of changed) cell.set(UNKNOWN);
  iteration();
}
