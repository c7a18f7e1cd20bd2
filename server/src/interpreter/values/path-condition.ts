import type { Span } from "../../base/span";

/** A place where a run can go several ways. */
export interface Fork {
  /** How many came before it in the latest run. */
  readonly order: number;
}

/** One way taken at a fork. */
export interface Decision {
  readonly fork: Fork;
  readonly arm: number;
  /** What its condition depends on. Two forks about the same thing may be tied in ways that we can't see. */
  readonly about?: readonly string[];
  /** The test that holds in arm 0 and fails in arm 1, if the fork has one. */
  readonly condition?: Span;
}

/** The decisions under which something holds. An empty guard always holds. */
export type Guard = readonly Decision[];

export const ALWAYS: Guard = [];

/** Whether one run can satisfy both guards. */
export function compatible(a: Guard, b: Guard): boolean {
  return !a.some((x) => b.some((y) => x.fork === y.fork && x.arm !== y.arm));
}

/** What `guard` still asks for once `given` is known to hold. */
export function beyond(guard: Guard, given: Guard): Guard {
  if (guard.length === 0 || given.length === 0) return guard;
  return guard.filter((x) => !given.some((y) => x.fork === y.fork && x.arm === y.arm));
}

export function implies(given: Guard, guard: Guard): boolean {
  return beyond(guard, given).length === 0;
}

export function both(a: Guard, b: Guard): Guard {
  if (a.length === 0) return b;
  return b.length === 0 ? a : [...a, ...beyond(b, a)];
}

/** Whether `given` may have settled what `guard` still asks for, without our seeing how. */
export function mayBeSettled(guard: Guard, given: Guard): boolean {
  return beyond(guard, given).some((open) =>
    given.some((taken) => taken.about?.some((subject) => open.about?.includes(subject))),
  );
}
