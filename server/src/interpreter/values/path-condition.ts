import type { Span } from "../../base/span";

/** A place where a run can go several ways. */
export interface BranchPoint {
  /** How many came before it in the latest run. */
  readonly order: number;
}

/** One way taken at a fork. */
export interface Decision {
  readonly branchPoint: BranchPoint;
  readonly arm: number;
  /** What its condition depends on. Two forks about the same thing may be tied in ways that we can't see. */
  readonly variables?: readonly string[];
  /** The test that holds in arm 0 and fails in arm 1, if the fork has one. */
  readonly condition?: Span;
}

/** The decisions under which something holds. An empty guard always holds. */
export type PathCondition = readonly Decision[];

export const ALWAYS: PathCondition = [];

/** Whether one run can satisfy both guards. */
export function areCompatible(a: PathCondition, b: PathCondition): boolean {
  return !a.some((x) => b.some((y) => x.branchPoint === y.branchPoint && x.arm !== y.arm));
}

/** What `guard` still asks for once `given` is known to hold. */
export function residual(pathCondition: PathCondition, given: PathCondition): PathCondition {
  if (pathCondition.length === 0 || given.length === 0) return pathCondition;
  return pathCondition.filter((x) => !given.some((y) => x.branchPoint === y.branchPoint && x.arm === y.arm));
}

export function implies(given: PathCondition, pathCondition: PathCondition): boolean {
  return residual(pathCondition, given).length === 0;
}

export function conjoin(a: PathCondition, b: PathCondition): PathCondition {
  if (a.length === 0) return b;
  return b.length === 0 ? a : [...a, ...residual(b, a)];
}

/** Whether `given` may have settled what `guard` still asks for, without our seeing how. */
export function mayBeCorrelated(pathCondition: PathCondition, given: PathCondition): boolean {
  return residual(pathCondition, given).some((open) =>
    given.some((taken) => taken.variables?.some((subject) => open.variables?.includes(subject))),
  );
}
