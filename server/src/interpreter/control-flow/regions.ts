/** Evaluates code that may be skipped or left early, and joins the states of its paths. */
import type { EvalContext, Region } from "../context";
import type { InterpreterState } from "../state";
import { type Changes, NO_CHANGES } from "../store";
import type { AbstractValue } from "../values/abstract-value";
import { type BranchPoint, residual, takingArm } from "../values/path-condition";
import { UNKNOWN } from "../values/snapshot-value";
import { unionOf } from "../values/unions";

export interface Speculation<Result> {
  readonly result: Result;
  readonly changes: Changes;
}

/** Runs `body`, undoes its changes to the store, and returns them. */
export function speculate<Result>(
  state: InterpreterState,
  change: Partial<EvalContext>,
  body: () => Result,
): Speculation<Result> {
  const mark = state.store.mark();
  const result = state.within(change, body);
  const changes = state.store.changesSince(mark);
  state.store.undo(mark);
  return { result, changes };
}

/** Runs code that may or may not run. `body` returns whether it completes normally. */
export function executeConditionally(state: InterpreterState, body: () => boolean): void {
  const branchPoint = state.createBranchPoint();
  const { result, changes } = speculate(
    state,
    { path: [...state.context.path, { branchPoint, arm: 0 }] },
    body,
  );
  if (result) applyConditionally(state, changes, branchPoint);
}

/** Leaves a state in which `changes` may or may not have happened. */
export function applyConditionally(
  state: InterpreterState,
  changes: Changes,
  branchPoint: BranchPoint,
): void {
  state.store.join([
    { value: changes, pathCondition: takingArm(branchPoint, 0) },
    { value: NO_CHANGES, pathCondition: takingArm(branchPoint, 1) },
  ]);
}

/** Runs `body` as the target of one kind of exit. Returns the union of its results, or `undefined` if no path leaves it. */
export function runRegion(
  state: InterpreterState,
  exit: keyof EvalContext["exitTargets"],
  body: () => boolean,
): AbstractValue | undefined {
  const region: Region = { mark: state.store.mark(), entryPath: state.context.path, exits: [] };
  const outer = state.context.exitTargets;
  const exitTargets = { return: outer.return, break: outer.break, continue: outer.continue };
  exitTargets[exit] = region;
  const completes = state.within({ exitTargets }, () => {
    const reachesEnd = body();
    if (reachesEnd && region.exits.length > 0) exitRegion(state, region, UNKNOWN);
    return reachesEnd;
  });
  if (region.exits.length === 0) return completes ? UNKNOWN : undefined;
  const branchPoint = state.createBranchPoint();
  const exits = region.exits.map(({ value, pathCondition, result }, arm) => ({
    value,
    pathCondition: [...pathCondition, { branchPoint, arm }],
    result,
  }));
  state.store.undo(region.mark);
  state.store.join(exits);
  return unionOf(exits.map(({ result, pathCondition }) => ({ value: result, pathCondition })));
}

export function exitRegion(state: InterpreterState, region: Region | undefined, result: AbstractValue): void {
  region?.exits.push({
    value: state.store.changesSince(region.mark),
    pathCondition: residual(state.context.path, region.entryPath),
    result,
  });
}
