/** Takes a snapshot of what a call receives, as seen from the path that leads to it. */
import { contains, type Span } from "../../base/span";
import type { InterpreterState } from "../state";
import { type AbstractValue, isScalar, type MapState, type SingleValue } from "./abstract-value";
import { contentsOf } from "./maps";
import { areCompatible, mayBeCorrelated, residual } from "./path-condition";
import { type Alternative, type Entry, type MapValue, UNKNOWN, type Value } from "./snapshot-value";
import { alternativesOf, objectTypeOf } from "./unions";

export interface Freezer {
  value(datum: AbstractValue): Value;
  map(state: MapState, span: Span): MapValue;
}

/** No option nests deeper, and a map may hold itself. */
const MAX_DEPTH = 4;
const MAX_VALUES = 5000;

export function createSnapshotter(run: InterpreterState, call: Span): Freezer {
  const { path, trustOnly } = run.at;
  let remaining = MAX_VALUES;
  const isOutside = (span: Span): boolean => trustOnly !== undefined && !contains(trustOnly, span);

  function doubts({ pathCondition, uncertain }: Alternative<AbstractValue>, span: Span | undefined): boolean {
    return (
      uncertain === true || mayBeCorrelated(pathCondition, path) || (span !== undefined && isOutside(span))
    );
  }

  function freezePlain(datum: SingleValue, depth: number): Value {
    if (isScalar(datum) || datum.kind === "unknown") return datum;
    if (datum.kind === "object") return { kind: "object", type: datum.type, isClass: false };
    if (datum.kind === "glueClass" && datum.global.instances)
      return { kind: "object", type: datum.global.instances, isClass: true };
    if (datum.kind === "external") return sparkClass(run, datum.path) ?? UNKNOWN;
    if (depth > MAX_DEPTH || remaining <= 0) return UNKNOWN;
    if (datum.kind === "map") return freezeMap(datum.cell.value, datum.span, depth);
    if (datum.kind !== "list") return UNKNOWN;
    const { items, complete, exact, soleItem } = datum.cell.value;
    const frozen = items.map((item) => freeze(item, depth + 1));
    return {
      kind: "list",
      shape: datum.shape,
      items: frozen,
      complete,
      exact,
      span: datum.span,
      container: datum.container,
      soleItem: exact ? soleItem : undefined,
    };
  }

  function freeze(datum: AbstractValue, depth: number): Value {
    remaining--;
    if (datum.kind !== "union" && trustOnly === undefined) return freezePlain(datum, depth);
    const type = trustOnly === undefined ? objectTypeOf(datum) : undefined;
    if (type !== undefined) return { kind: "object", type, isClass: false };
    const possible = alternativesOf(datum).filter(({ pathCondition }) => areCompatible(pathCondition, path));
    const [someMap] = possible.flatMap(({ value }) => (value.kind === "map" ? [value] : []));
    if (someMap !== undefined) {
      return depth > MAX_DEPTH || remaining <= 0
        ? UNKNOWN
        : freezeMap(contentsOf(datum), someMap.span, depth);
    }
    const alternatives = possible.map((way): Alternative => {
      const value = isPlaceholder(way.value, possible) ? UNKNOWN : freezePlain(way.value, depth);
      return {
        value,
        pathCondition: residual(way.pathCondition, path),
        uncertain:
          doubts(way, "span" in value ? value.span : undefined) ||
          (value.kind === "object" && trustOnly !== undefined),
      };
    });
    const [only, second] = alternatives;
    if (only === undefined) return UNKNOWN;
    return second === undefined && only.uncertain !== true ? only.value : { kind: "union", alternatives };
  }

  function freezeEntry(
    entry: Entry<AbstractValue>,
    rivals: readonly Entry<AbstractValue>[],
    depth: number,
  ): Entry {
    const { key, site, overwrites } = entry;
    return {
      key,
      site,
      value: isPlaceholder(entry.value, rivals) ? UNKNOWN : freeze(entry.value, depth + 1),
      pathCondition: residual(entry.pathCondition, path),
      uncertain: doubts(entry, site.span),
      overwrites: overwrites && remaining > 0 ? freezeEntry(overwrites, [], depth) : undefined,
    };
  }

  function freezeMap(state: MapState, span: Span, depth: number): MapValue {
    const possible = state.entries.filter(({ pathCondition }) => areCompatible(pathCondition, path));
    const rivalsOf = ({ pathCondition, key }: Entry<AbstractValue>): Entry<AbstractValue>[] =>
      pathCondition.length === 0 ? [] : possible.filter((other) => other.key.text === key.text);
    // Once the budget is spent, calls that would have added to the map were skipped.
    const unseen = isOutside(span) || (run.budget <= 0 && !contains(call, span));
    return {
      kind: "map",
      entries: possible.map((entry) => freezeEntry(entry, rivalsOf(entry), depth)),
      complete: state.complete && !unseen,
      containers: state.containers,
      bypassed: state.bypassed,
      span,
    };
  }

  return { value: (datum) => freeze(datum, 0), map: (state, span) => freezeMap(state, span, 0) };
}

function sparkClass({ library }: InterpreterState, path: string): Value | undefined {
  const type = library.resultOf(path);
  return type === "SparkContext" && path.endsWith(`.${type}`)
    ? { kind: "object", type, isClass: true }
    : undefined;
}

/** What people give a variable until a branch gives it its real value. */
function isPlaceholder(datum: AbstractValue, ways: readonly Alternative<AbstractValue>[]): boolean {
  const isBlank =
    datum.kind === "list"
      ? datum.cell.value.items.length === 0
      : datum.kind === "number" && datum.value === 0;
  if (!isBlank || !("span" in datum)) return false;
  return ways.some(({ value }) => !("span" in value) || value.span.start > datum.span.start);
}
