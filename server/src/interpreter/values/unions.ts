/** Values that depend on the way a run went. Each alternative keeps its guard, so branches are never crossed. */
import type { ObjectType } from "../../catalog/calls/types";
import { type Datum, type Plain, UNBOUND } from "./abstract-value";
import { ALWAYS, both, compatible, type Guard, implies } from "./path-condition";
import { type Alternative, UNKNOWN } from "./snapshot-value";

/** More than this and the value is unknown, which keeps a long run of branches cheap. */
export const MAX_ALTERNATIVES = 32;
const MAX_DECISIONS = 100;

export function alternativesOf(datum: Datum): readonly Alternative<Plain>[] {
  return datum.kind === "choice" ? datum.alternatives : [{ value: datum, guard: ALWAYS }];
}

export function choose(options: readonly Alternative<Datum>[]): Datum {
  const [sole] = options;
  if (
    options.length === 1 &&
    sole?.guard.length === 0 &&
    sole.doubtful !== true &&
    sole.value.kind !== "choice"
  )
    return sole.value;
  const alternatives: Alternative<Plain>[] = [];
  for (const outer of options) {
    for (const inner of alternativesOf(outer.value)) {
      if (inner.value.kind === "unbound" || !compatible(outer.guard, inner.guard)) continue;
      const doubtful = outer.doubtful === true || inner.doubtful === true;
      const guard = both(outer.guard, inner.guard);
      addAlternative(alternatives, { value: inner.value, guard, doubtful });
      if (alternatives.length > MAX_ALTERNATIVES || guard.length > MAX_DECISIONS) return UNKNOWN;
    }
  }
  const [only, second] = alternatives;
  if (only === undefined) return UNBOUND;
  return second === undefined && only.doubtful !== true ? only.value : { kind: "choice", alternatives };
}

/** One value reached in two ways stays one alternative, under what the ways have in common. */
function addAlternative(alternatives: Alternative<Plain>[], added: Alternative<Plain>): void {
  const index = alternatives.findIndex(({ value }) => isSame(value, added.value));
  const present = alternatives[index];
  if (present === undefined) alternatives.push(added);
  else alternatives[index] = { ...present, guard: common([present.guard, added.guard]) };
}

function isSame(a: Plain, b: Plain): boolean {
  return a === b || (a.kind === "unknown" && b.kind === "unknown" && a.basis === b.basis);
}

export function common([first = ALWAYS, ...others]: readonly Guard[]): Guard {
  return first.filter((decision) => others.every((guard) => implies(guard, [decision])));
}

export function mapChoice(datum: Datum, change: (plain: Plain) => Datum): Datum {
  if (datum.kind !== "choice") return change(datum);
  return choose(
    datum.alternatives.map((alternative) => ({ ...alternative, value: change(alternative.value) })),
  );
}

export function combine(left: Datum, right: Datum, join: (left: Plain, right: Plain) => Datum): Datum {
  return mapChoice(left, (a) => mapChoice(right, (b) => join(a, b)));
}

/** Drops the alternatives that the run can't have come by. */
export function narrow(datum: Datum, path: Guard): Datum {
  if (datum.kind !== "choice") return datum;
  const possible = datum.alternatives.filter(({ guard }) => compatible(guard, path));
  if (possible.length === datum.alternatives.length) return datum;
  return possible.length === 0 ? UNKNOWN : choose(possible);
}

/** The type of an object that has the same one whichever way the run went. */
export function objectTypeOf(datum: Datum): ObjectType | undefined {
  const [first, ...others] = alternativesOf(datum).map(({ value }) =>
    value.kind === "object" ? value.type : undefined,
  );
  return others.every((type) => type === first) ? first : undefined;
}
