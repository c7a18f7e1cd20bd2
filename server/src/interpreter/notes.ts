/** The changes to a run that no step reads. Each is kept, so that a later run can make it again without the step. */
import type { FunctionDefinition } from "../ir/script";
import type { GlueCall } from "./library-call";
import type { Environment } from "./scope";
import type { Effect, Run } from "./state";
import type { Chain, Closure } from "./values/abstract-value";
import type { Fork } from "./values/path-condition";

function note(run: Run, effect: Effect): void {
  effect(run);
  run.effects.push(effect);
}

export function nextFork(run: Run): Fork {
  const fork = { order: 0 };
  note(run, (each) => (fork.order = each.forks++));
  return fork;
}

export function noteClosure(run: Run, closure: Closure): void {
  note(run, ({ closures }) => closures.has(closure.definition) || closures.set(closure.definition, closure));
}

export function noteVisit(run: Run, definition: FunctionDefinition): void {
  note(run, ({ visited }) => visited.add(definition));
}

export function discountVisit(run: Run, definition: FunctionDefinition): void {
  note(run, ({ visited }) => visited.delete(definition));
}

export function noteOpenChain(run: Run, chain: Chain, latest: GlueCall): void {
  note(run, ({ openChains }) => openChains.set(chain, latest));
}

export function noteEndedChain(run: Run, chain: Chain): void {
  note(run, ({ openChains }) => openChains.delete(chain));
}

export function noteObject(run: Run, members: Environment): void {
  note(run, ({ objects }) => objects.push(members));
}
