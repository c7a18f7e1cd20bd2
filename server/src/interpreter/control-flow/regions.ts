/** Joins the ways through code that may be skipped or left early. */
import { nextFork } from "../notes";
import { type InterpreterState, type Position, type Region, within } from "../state";
import type { Changes } from "../store";
import type { AbstractValue } from "../values/abstract-value";
import { type BranchPoint, type PathCondition, residual } from "../values/path-condition";
import { UNKNOWN } from "../values/snapshot-value";
import { choose } from "../values/unions";

/** Whether the run goes on to the next statement. */
export type Reaches = boolean;

export function leave(run: InterpreterState, region: Region | undefined, result: AbstractValue): void {
  const pathCondition = residual(run.at.path, region?.entryPath ?? []);
  region?.exits.push({ value: run.store.changesSince(region.mark), pathCondition, result });
}

/** Gives the joined results of all ways out, or nothing when there is none. */
export function runRegion(
  run: InterpreterState,
  exit: keyof Position["targets"],
  body: () => Reaches,
  resultAtEnd: AbstractValue = UNKNOWN,
): AbstractValue | undefined {
  const region: Region = { mark: run.store.mark(), entryPath: run.at.path, exits: [] };
  const reachedEnd = within(run, { targets: { ...run.at.targets, [exit]: region } }, () => {
    const reaches = body();
    if (reaches && region.exits.length > 0) leave(run, region, resultAtEnd);
    return reaches;
  });
  if (region.exits.length === 0) return reachedEnd ? resultAtEnd : undefined;

  const branchPoint = nextFork(run);
  const exits = region.exits.map((way, arm) => ({
    ...way,
    pathCondition: [...way.pathCondition, { branchPoint, arm }],
  }));
  run.store.undo(region.mark);
  run.store.join(exits);
  return choose(exits.map(({ result, pathCondition }) => ({ value: result, pathCondition })));
}

/** Runs `body`, takes its changes back, and returns them. */
export function speculate(
  run: InterpreterState,
  change: Partial<Position>,
  body: () => Reaches,
): Speculation {
  const mark = run.store.mark();
  const reaches = within(run, change, body);
  const changes = run.store.changesSince(mark);
  run.store.undo(mark);
  return { reaches, changes };
}

export interface Speculation {
  readonly reaches: Reaches;
  readonly changes: Changes;
}

export function newFork(run: InterpreterState): (arm: number) => PathCondition {
  return armsOf(nextFork(run));
}

export function armsOf(branchPoint: BranchPoint): (arm: number) => PathCondition {
  return (arm) => [{ branchPoint, arm }];
}

/** Leaves a state in which `changes` may or may not have happened. */
export function applyPerhaps(run: InterpreterState, changes: Changes, arm = newFork(run)): void {
  run.store.join([
    { value: changes, pathCondition: arm(0) },
    { value: new Map(), pathCondition: arm(1) },
  ]);
}

/** Runs code that may or may not run. */
export function perhaps(run: InterpreterState, body: () => Reaches): Changes {
  const arm = newFork(run);
  const { reaches, changes } = speculate(run, { path: [...run.at.path, ...arm(0)] }, body);
  if (reaches) applyPerhaps(run, changes, arm);
  return changes;
}
