/** Follows values through a script without running it, and records what each Glue call receives. */
import type { Library } from "../catalog/calls/types";
import type { Script } from "../model/script";
import type { ClassDatum, Closure, Instance } from "./datum";
import { executeBlock } from "./execute";
import { runWithUnknownArguments, standInFor } from "./functions";
import { runRegion } from "./regions";
import { startRun, type Run } from "./run";
import type { Trace } from "./trace";

/** The budget grows with the script, so the work stays in proportion to its length. */
const BASE_BUDGET = 20_000;
const CHARACTERS_PER_STEP = 2;

export function follow(script: Script, library: Library): Trace {
  const length = script.statements.reduce((sum, { span }) => sum + span.end - span.start, 0);
  const run = startRun(library, BASE_BUDGET + length / CHARACTERS_PER_STEP);
  if (script.addsMembers === true) run.trace.attached.add("*");
  runRegion(run, "return", () => executeBlock(run, script.statements));

  // A function that nothing calls may run at any time, so it may see any value of a reassigned name.
  for (const environment of [run.module, ...run.module.objects]) environment.forgetData("reassigned");
  const { calls, misses, lookups } = run.trace;
  const records = [calls, misses, lookups].map((list) => ({ list, length: list.length }));
  const visited = [...run.visited];
  const standIns = new Map<ClassDatum, Instance>();
  if (runUncalled(run, standIns)) {
    // They can run in any order, so each must see what the others may have done.
    for (const record of records) record.list.length = record.length;
    for (const [chain, { ordered }] of run.openChains) if (!ordered) run.openChains.delete(chain);
    run.visited.clear();
    for (const definition of visited) run.visited.add(definition);
    runUncalled(run, standIns);
  }
  for (const name of run.module.names()) run.trace.boundNames.add(name);
  return { ...run.trace, calls: [...calls, ...run.openChains.values()] };
}

/** Runs the functions that the file does not call. Tells whether one of them changed anything outside itself. */
function runUncalled(run: Run, standIns: Map<ClassDatum, Instance>): boolean {
  const tried = new Set<Closure>();
  let changedOutside = false;
  run.at = { ...run.at, ordered: false };
  for (;;) {
    // Callers tend to come last, and a helper is best checked through its caller.
    const pending = [...run.closures.values()].filter((closure) => !tried.has(closure)).reverse();
    if (pending.length === 0) return changedOutside;
    for (const closure of pending) {
      tried.add(closure);
      if (run.visited.has(closure.definition)) continue;
      const bound = bindToStandIn(run, closure, standIns);
      const [mark, cellsBefore] = [run.store.mark(), run.store.cells];
      runWithUnknownArguments(run, bound);
      const changed = [...run.store.changesSince(mark).keys()];
      changedOutside ||= changed.some(({ serial }) => serial < cellsBefore);
    }
  }
}

function bindToStandIn(run: Run, closure: Closure, standIns: Map<ClassDatum, Instance>): Closure {
  const { owner, definition } = closure;
  if (owner === undefined || definition.binding === "static") return closure;
  const self = standIns.get(owner) ?? standInFor(run, owner, definition.span);
  standIns.set(owner, self);
  return { ...closure, self };
}
