/**
 * A run is a series of steps, such as the statements at the top of the file. A step that finds all that it read
 * last time unchanged is not run again: its writes are replayed, and so its values keep their identity.
 */
import { additionsOf, type Addition } from "./additions";
import type { Read, Write } from "./ledger";
import type { Effect, Run } from "./run";
import { emptyTrace } from "./trace";

interface Step<Result> {
  readonly given: unknown;
  readonly reads: readonly Read[];
  readonly writes: readonly Write[];
  readonly effects: readonly Effect[];
  readonly additions: readonly Addition[];
  /** Of the budget. */
  readonly cost: number;
  readonly result: Result;
}

/** The writes that are in force, so that the state can be put back to empty. */
export class History {
  private readonly applied: (readonly Write[])[] = [];

  add(writes: readonly Write[]): void {
    if (writes.length > 0) this.applied.push(writes);
  }

  rewind(): void {
    for (let writes = this.applied.pop(); writes !== undefined; writes = this.applied.pop())
      for (let index = writes.length - 1; index >= 0; index--) writes[index]?.revert();
  }
}

/** The steps of one kind, each under the thing that it runs. A run takes each at most once. */
export class Steps<Key extends object, Result> {
  private readonly known = new WeakMap<Key, Step<Result>>();

  constructor(private readonly history: History) {}

  /** `given` is whatever `body` depends on besides `key` and the state. */
  take(run: Run, key: Key, given: unknown, body: () => Result): Result {
    const known = this.known.get(key);
    if (known !== undefined && holds(known, run, given)) {
      replay(known, run);
      this.history.add(known.writes);
      return known.result;
    }
    const step = record(run, given, body);
    this.history.add(step.writes);
    // What a step does without a budget says nothing of what it does with one.
    if (run.budget > 0) this.known.set(key, step);
    return step.result;
  }
}

/** For a step that no later run can use. */
export function takeOnce(run: Run, history: History, body: () => unknown): void {
  history.add(record(run, undefined, body).writes);
}

function holds(step: Step<unknown>, run: Run, given: unknown): boolean {
  if (step.given !== given || step.cost >= run.budget) return false;
  for (const isUnchanged of step.reads) if (!isUnchanged()) return false;
  return true;
}

function replay({ writes, effects, additions, cost }: Step<unknown>, run: Run): void {
  for (const write of writes) write.apply();
  for (const effect of effects) effect(run);
  for (const addTo of additions) addTo(run.trace);
  run.budget -= cost;
}

function record<Result>(run: Run, given: unknown, body: () => Result): Step<Result> {
  const { ledger, trace, budget } = run;
  ledger.open();
  run.trace = emptyTrace();
  run.effects = [];
  const result = body();
  run.store.settle();
  const additions = additionsOf(run.trace);
  for (const addTo of additions) addTo(trace);
  run.trace = trace;
  const { reads, writes } = ledger;
  // What is read between steps belongs to none.
  ledger.open();
  return { given, reads, writes, effects: run.effects, additions, cost: budget - run.budget, result };
}
