/** Follows a loop: turn by turn over a short list that is known, and otherwise with one turn for all. */
import type { ObjectType } from "../../catalog/calls/types";
import type { StatementOf } from "../../ir/script";
import { variablesAssigned } from "../../ir/traversal";
import { assign } from "../assign";
import { escape } from "../escape";
import { evaluate } from "../evaluate";
import { executeBlock } from "../execute";
import { cellAt } from "../members";
import { type InterpreterState, within } from "../state";
import type { Cell } from "../store";
import { markTrace } from "../trace";
import { type AbstractValue, isScalar, unknownFrom } from "../values/abstract-value";
import { iterated } from "../values/lists";
import { UNKNOWN } from "../values/snapshot-value";
import { alternativesOf, objectTypeOf } from "../values/unions";
import { perhaps, type Reaches, runRegion } from "./regions";

const MAX_UNROLLED = 24;

export function executeLoop(run: InterpreterState, { target, over, body, span }: StatementOf<"loop">): void {
  const turn = (item: AbstractValue): Reaches => {
    if (target !== undefined) assign(run, target, item, span, over.span);
    return runRegion(run, "continue", () => executeBlock(run, body)) !== undefined;
  };
  const source = evaluate(run, over);
  const known = target === undefined ? undefined : iterated(source);
  if (known?.exact === true && known.items.length > 0 && known.items.length <= MAX_UNROLLED) {
    runRegion(run, "break", () =>
      known.items.every((item, index) => (index > 0 && run.budget <= 0) || turn(item)),
    );
    return;
  }
  // One turn stands for all, so what the body assigns may already have been assigned.
  const objects = new Map<Cell<AbstractValue>, ObjectType>();
  for (const place of variablesAssigned(body)) {
    const cell = cellAt(run, place);
    if (cell === undefined) continue;
    const type = objectTypeOf(cell.value);
    if (type !== undefined) objects.set(cell, type);
    else if (isScalar(cell.value) || cell.value.kind === "union") run.store.set(cell, UNKNOWN);
  }
  if (source.kind === "list") escape(run, ...source.cell.value.items);
  const item: AbstractValue = { ...unknownFrom(source), basis: "loop" };
  withLastingTypes(run, objects, () => {
    const once = (): Reaches => runRegion(run, "break", () => turn(item)) !== undefined;
    const alwaysStarts = target === undefined && over.kind === "boolean" && over.value;
    within(run, { repeated: run.at.repeated || target !== undefined }, () =>
      alwaysStarts ? once() : perhaps(run, once),
    );
  });
}

/** A frame that one turn converts is of either kind in the next, so the turn is then taken again without its type. */
function withLastingTypes(
  run: InterpreterState,
  objects: ReadonlyMap<Cell<AbstractValue>, ObjectType>,
  turn: () => void,
): void {
  const [mark, rewindTrace] = [run.store.mark(), markTrace(run.trace)];
  turn();
  const converted = [...objects].filter(([cell, type]) =>
    alternativesOf(cell.value).some(({ value }) => value.kind === "object" && value.type !== type),
  );
  if (converted.length === 0 || run.budget <= 0) return;
  run.store.undo(mark);
  rewindTrace();
  for (const [cell] of converted) run.store.set(cell, UNKNOWN);
  turn();
}
