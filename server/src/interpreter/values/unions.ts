/** Values that depend on the way a run went. Each alternative keeps its guard, so branches are never crossed. */
import type { ObjectType } from "../../catalog/calls/types";
import { type AbstractValue, type SingleValue, UNBOUND } from "./abstract-value";
import { ALWAYS, areCompatible, conjoin, implies, type PathCondition } from "./path-condition";
import { type Alternative, UNKNOWN } from "./snapshot-value";

/** More than this and the value is unknown, which keeps a long run of branches cheap. */
export const MAX_ALTERNATIVES = 32;
const MAX_DECISIONS = 100;

export function alternativesOf(datum: AbstractValue): readonly Alternative<SingleValue>[] {
  return datum.kind === "union" ? datum.alternatives : [{ value: datum, pathCondition: ALWAYS }];
}

export function choose(options: readonly Alternative<AbstractValue>[]): AbstractValue {
  const [sole] = options;
  if (
    options.length === 1 &&
    sole?.pathCondition.length === 0 &&
    sole.uncertain !== true &&
    sole.value.kind !== "union"
  )
    return sole.value;
  const alternatives: Alternative<SingleValue>[] = [];
  for (const outer of options) {
    for (const inner of alternativesOf(outer.value)) {
      if (inner.value.kind === "unbound" || !areCompatible(outer.pathCondition, inner.pathCondition))
        continue;
      const uncertain = outer.uncertain === true || inner.uncertain === true;
      const pathCondition = conjoin(outer.pathCondition, inner.pathCondition);
      addAlternative(alternatives, { value: inner.value, pathCondition, uncertain });
      if (alternatives.length > MAX_ALTERNATIVES || pathCondition.length > MAX_DECISIONS) return UNKNOWN;
    }
  }
  const [only, second] = alternatives;
  if (only === undefined) return UNBOUND;
  return second === undefined && only.uncertain !== true ? only.value : { kind: "union", alternatives };
}

/** One value reached in two ways stays one alternative, under what the ways have in common. */
function addAlternative(alternatives: Alternative<SingleValue>[], added: Alternative<SingleValue>): void {
  const index = alternatives.findIndex(({ value }) => isSame(value, added.value));
  const present = alternatives[index];
  if (present === undefined) alternatives.push(added);
  else
    alternatives[index] = { ...present, pathCondition: common([present.pathCondition, added.pathCondition]) };
}

function isSame(a: SingleValue, b: SingleValue): boolean {
  return a === b || (a.kind === "unknown" && b.kind === "unknown" && a.basis === b.basis);
}

export function common([first = ALWAYS, ...others]: readonly PathCondition[]): PathCondition {
  return first.filter((decision) => others.every((pathCondition) => implies(pathCondition, [decision])));
}

export function mapUnion(datum: AbstractValue, change: (plain: SingleValue) => AbstractValue): AbstractValue {
  if (datum.kind !== "union") return change(datum);
  return choose(
    datum.alternatives.map((alternative) => ({ ...alternative, value: change(alternative.value) })),
  );
}

export function combine(
  left: AbstractValue,
  right: AbstractValue,
  join: (left: SingleValue, right: SingleValue) => AbstractValue,
): AbstractValue {
  return mapUnion(left, (a) => mapUnion(right, (b) => join(a, b)));
}

/** Drops the alternatives that the run can't have come by. */
export function narrow(datum: AbstractValue, path: PathCondition): AbstractValue {
  if (datum.kind !== "union") return datum;
  const possible = datum.alternatives.filter(({ pathCondition }) => areCompatible(pathCondition, path));
  if (possible.length === datum.alternatives.length) return datum;
  return possible.length === 0 ? UNKNOWN : choose(possible);
}

/** The type of an object that has the same one whichever way the run went. */
export function objectTypeOf(datum: AbstractValue): ObjectType | undefined {
  const [first, ...others] = alternativesOf(datum).map(({ value }) =>
    value.kind === "object" ? value.type : undefined,
  );
  return others.every((type) => type === first) ? first : undefined;
}
