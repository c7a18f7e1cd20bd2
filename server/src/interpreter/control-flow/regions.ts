/** Joins the ways through code that may be skipped or left early. */
import { nextFork } from "../notes";
import { type Position, type Region, type Run, within } from "../state";
import type { Changes } from "../store";
import type { Datum } from "../values/abstract-value";
import { beyond, type Fork, type Guard } from "../values/path-condition";
import { UNKNOWN } from "../values/snapshot-value";
import { choose } from "../values/unions";

/** Whether the run goes on to the next statement. */
export type Reaches = boolean;

export function leave(run: Run, region: Region | undefined, result: Datum): void {
  const guard = beyond(run.at.path, region?.entryPath ?? []);
  region?.exits.push({ value: run.store.changesSince(region.mark), guard, result });
}

/** Gives the joined results of all ways out, or nothing when there is none. */
export function runRegion(
  run: Run,
  exit: keyof Position["targets"],
  body: () => Reaches,
  resultAtEnd: Datum = UNKNOWN,
): Datum | undefined {
  const region: Region = { mark: run.store.mark(), entryPath: run.at.path, exits: [] };
  const reachedEnd = within(run, { targets: { ...run.at.targets, [exit]: region } }, () => {
    const reaches = body();
    if (reaches && region.exits.length > 0) leave(run, region, resultAtEnd);
    return reaches;
  });
  if (region.exits.length === 0) return reachedEnd ? resultAtEnd : undefined;

  const fork = nextFork(run);
  const exits = region.exits.map((way, arm) => ({ ...way, guard: [...way.guard, { fork, arm }] }));
  run.store.undo(region.mark);
  run.store.join(exits);
  return choose(exits.map(({ result, guard }) => ({ value: result, guard })));
}

/** Runs `body`, takes its changes back, and returns them. */
export function rehearse(run: Run, change: Partial<Position>, body: () => Reaches): Rehearsal {
  const mark = run.store.mark();
  const reaches = within(run, change, body);
  const changes = run.store.changesSince(mark);
  run.store.undo(mark);
  return { reaches, changes };
}

export interface Rehearsal {
  readonly reaches: Reaches;
  readonly changes: Changes;
}

export function newFork(run: Run): (arm: number) => Guard {
  return armsOf(nextFork(run));
}

export function armsOf(fork: Fork): (arm: number) => Guard {
  return (arm) => [{ fork, arm }];
}

/** Leaves a state in which `changes` may or may not have happened. */
export function applyPerhaps(run: Run, changes: Changes, arm = newFork(run)): void {
  run.store.join([
    { value: changes, guard: arm(0) },
    { value: new Map(), guard: arm(1) },
  ]);
}

/** Runs code that may or may not run. */
export function perhaps(run: Run, body: () => Reaches): Changes {
  const arm = newFork(run);
  const { reaches, changes } = rehearse(run, { path: [...run.at.path, ...arm(0)] }, body);
  if (reaches) applyPerhaps(run, changes, arm);
  return changes;
}
