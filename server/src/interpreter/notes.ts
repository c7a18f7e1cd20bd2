/** The changes to a run that no step reads. Each is kept, so that a later run can make it again without the step. */
import type { FunctionDefinition } from "../ir/script";
import type { LibraryCall } from "./library-call";
import type { Scope } from "./scope";
import type { Effect, InterpreterState } from "./state";
import type { Chain, Closure } from "./values/abstract-value";
import type { BranchPoint } from "./values/path-condition";

function note(run: InterpreterState, effect: Effect): void {
  effect(run);
  run.effects.push(effect);
}

export function nextFork(run: InterpreterState): BranchPoint {
  const branchPoint = { order: 0 };
  note(run, (each) => (branchPoint.order = each.forks++));
  return branchPoint;
}

export function noteClosure(run: InterpreterState, closure: Closure): void {
  note(run, ({ closures }) => closures.has(closure.definition) || closures.set(closure.definition, closure));
}

export function noteVisit(run: InterpreterState, definition: FunctionDefinition): void {
  note(run, ({ visited }) => visited.add(definition));
}

export function discountVisit(run: InterpreterState, definition: FunctionDefinition): void {
  note(run, ({ visited }) => visited.delete(definition));
}

export function noteOpenChain(run: InterpreterState, chain: Chain, latest: LibraryCall): void {
  note(run, ({ openChains }) => openChains.set(chain, latest));
}

export function noteEndedChain(run: InterpreterState, chain: Chain): void {
  note(run, ({ openChains }) => openChains.delete(chain));
}

export function noteObject(run: InterpreterState, members: Scope): void {
  note(run, ({ objects }) => objects.push(members));
}
