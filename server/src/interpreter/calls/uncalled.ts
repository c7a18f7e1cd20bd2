/** Runs the functions that the file does not call, after all that it does run. */
import type { Scope } from "../scope";
import type { InterpreterState } from "../state";
import { Steps } from "../steps";
import type { ClassValue, Closure, Instance } from "../values/abstract-value";
import { runWithUnknownArguments, standInFor } from "./functions";

/** Each step tells whether its function changed anything outside itself. */
type Pass = Steps<Closure, boolean>;

export class Uncalled {
  private readonly forgettings = new Steps<Scope, void>();
  private readonly standIns = new Steps<ClassValue, Instance>();
  private readonly firstPass: Pass = new Steps();
  private readonly secondPass: Pass = new Steps();

  run(run: InterpreterState): void {
    if ([...run.closures.keys()].every((definition) => run.visited.has(definition))) return;
    // Such a function may run at any time, so it may see any value of a reassigned name.
    for (const scope of [run.module, ...run.objects]) {
      this.forgettings.take(run, scope, undefined, () => {
        scope.forgetData("reassigned");
      });
    }
    const { calls, unresolvedMembers, lookups, invocations } = run.trace;
    const records = [calls, unresolvedMembers, lookups, invocations].map((list) => ({
      list,
      length: list.length,
    }));
    const visited = [...run.visited];
    const instances = new Map<ClassValue, Instance>();
    run.at = { ...run.at, ordered: false };
    if (!this.runPass(run, this.firstPass, instances)) return;

    // They can run in any order, so each must see what the others may have done.
    for (const record of records) record.list.length = record.length;
    for (const [chain, { ordered }] of run.openChains) if (!ordered) run.openChains.delete(chain);
    run.visited.clear();
    for (const definition of visited) run.visited.add(definition);
    this.runPass(run, this.secondPass, instances);
  }

  /** Tells whether one of the functions changed anything outside itself. */
  private runPass(run: InterpreterState, pass: Pass, instances: Map<ClassValue, Instance>): boolean {
    const tried = new Set<Closure>();
    let changedOutside = false;
    for (;;) {
      // Callers tend to come last, and a helper is best checked through its caller.
      const pending = [...run.closures.values()].filter((closure) => !tried.has(closure)).reverse();
      if (pending.length === 0) return changedOutside;
      for (const closure of pending) {
        tried.add(closure);
        if (run.visited.has(closure.definition)) continue;
        const self = this.standInOf(run, closure, instances);
        const changed = pass.take(run, closure, self, () => {
          runWithUnknownArguments(run, self ? { ...closure, self } : closure);
          return run.store.hasChangedOutside();
        });
        changedOutside ||= changed;
      }
    }
  }

  private standInOf(
    run: InterpreterState,
    { owner, definition: { binding, span } }: Closure,
    instances: Map<ClassValue, Instance>,
  ): Instance | undefined {
    if (owner === undefined || binding === "static") return undefined;
    const self =
      instances.get(owner) ?? this.standIns.take(run, owner, span, () => standInFor(run, owner, span));
    instances.set(owner, self);
    return self;
  }
}
