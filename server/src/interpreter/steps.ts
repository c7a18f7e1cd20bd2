/**
 * A run is a series of steps, such as the statements at the top of the file. A step that finds all that it read
 * last time unchanged is not run again: its writes are replayed, and so its values keep their identity.
 */
import { type Addition, additionsOf, sizeOf } from "./additions";
import { Contents } from "./ledger";
import type { Effect, InterpreterState } from "./state";
import { emptyTrace } from "./trace";

interface Step<Result> {
  readonly given: unknown;
  readonly reads: Contents;
  readonly conditions: readonly (() => boolean)[];
  readonly writes: Contents;
  readonly effects: readonly Effect[];
  readonly additions: readonly Addition[];
  /** Of the budget. */
  readonly cost: number;
  /** Of the room. */
  readonly size: number;
  readonly result: Result;
}

/** The steps of one kind, each under the thing that it runs. A run takes each at most once. */
export class Steps<Key extends object, Result> {
  private readonly known = new WeakMap<Key, Step<Result>>();

  /** `given` is whatever `body` depends on besides `key` and the state. */
  take(run: InterpreterState, key: Key, given: unknown, body: () => Result): Result {
    if (run.room <= 0) {
      this.known.delete(key);
      return takeOnce(run, body);
    }
    const known = this.known.get(key);
    const step = known && holds(known, run, given) ? replay(known, run) : record(run, given, body);
    run.room -= step.size;
    // What a step does without a budget says nothing of what it does with one.
    if (run.budget <= 0) this.known.delete(key);
    else if (step !== known) this.known.set(key, step);
    return step.result;
  }
}

/** For a step that no later run can use. */
export function takeOnce<Result>(run: InterpreterState, body: () => Result): Result {
  run.ledger.turnPage();
  run.effects = [];
  const result = body();
  run.store.settle();
  return result;
}

function holds(step: Step<unknown>, run: InterpreterState, given: unknown): boolean {
  return (
    step.given === given &&
    step.cost < run.budget &&
    step.reads.areInPlace() &&
    step.conditions.every((isMet) => isMet())
  );
}

function replay<Result>(step: Step<Result>, run: InterpreterState): Step<Result> {
  const { writes, effects, additions, cost } = step;
  run.ledger.replay(writes);
  for (const effect of effects) effect(run);
  for (const addTo of additions) addTo(run.trace);
  run.budget -= cost;
  return step;
}

function record<Result>(run: InterpreterState, given: unknown, body: () => Result): Step<Result> {
  const { ledger, trace, budget } = run;
  run.trace = emptyTrace();
  const result = takeOnce(run, body);
  const additions = additionsOf(run.trace);
  const added = sizeOf(run.trace);
  for (const addTo of additions) addTo(trace);
  run.trace = trace;
  const { reads, conditions, written } = ledger.turnPage();
  const writes = new Contents();
  for (const slot of written) writes.add(slot, slot.content);
  return {
    given,
    reads,
    conditions,
    writes,
    effects: run.effects,
    additions,
    cost: budget - run.budget,
    size: reads.size + writes.size + run.effects.length + added,
    result,
  };
}
