/** Takes a snapshot of what a call receives, as seen from the path that leads to it. */
import { contains, type Span } from "../../base/span";
import type { Run } from "../state";
import { type Datum, isScalar, type MapState, type Plain } from "./abstract-value";
import { contentsOf } from "./maps";
import { beyond, compatible, mayBeSettled } from "./path-condition";
import { type Alternative, type Entry, type MapValue, UNKNOWN, type Value } from "./snapshot-value";
import { alternativesOf, objectTypeOf } from "./unions";

export interface Freezer {
  value(datum: Datum): Value;
  map(state: MapState, span: Span): MapValue;
}

/** No option nests deeper, and a map may hold itself. */
const MAX_DEPTH = 4;
const MAX_VALUES = 5000;

export function freezer(run: Run, call: Span): Freezer {
  const { path, trustOnly } = run.at;
  let remaining = MAX_VALUES;
  const isOutside = (span: Span): boolean => trustOnly !== undefined && !contains(trustOnly, span);

  function doubts({ guard, doubtful }: Alternative<Datum>, span: Span | undefined): boolean {
    return doubtful === true || mayBeSettled(guard, path) || (span !== undefined && isOutside(span));
  }

  function freezePlain(datum: Plain, depth: number): Value {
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

  function freeze(datum: Datum, depth: number): Value {
    remaining--;
    if (datum.kind !== "choice" && trustOnly === undefined) return freezePlain(datum, depth);
    const type = trustOnly === undefined ? objectTypeOf(datum) : undefined;
    if (type !== undefined) return { kind: "object", type, isClass: false };
    const possible = alternativesOf(datum).filter(({ guard }) => compatible(guard, path));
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
        guard: beyond(way.guard, path),
        doubtful:
          doubts(way, "span" in value ? value.span : undefined) ||
          (value.kind === "object" && trustOnly !== undefined),
      };
    });
    const [only, second] = alternatives;
    if (only === undefined) return UNKNOWN;
    return second === undefined && only.doubtful !== true ? only.value : { kind: "choice", alternatives };
  }

  function freezeEntry(entry: Entry<Datum>, rivals: readonly Entry<Datum>[], depth: number): Entry {
    const { key, site, overwrites } = entry;
    return {
      key,
      site,
      value: isPlaceholder(entry.value, rivals) ? UNKNOWN : freeze(entry.value, depth + 1),
      guard: beyond(entry.guard, path),
      doubtful: doubts(entry, site.span),
      overwrites: overwrites && remaining > 0 ? freezeEntry(overwrites, [], depth) : undefined,
    };
  }

  function freezeMap(state: MapState, span: Span, depth: number): MapValue {
    const possible = state.entries.filter(({ guard }) => compatible(guard, path));
    const rivalsOf = ({ guard, key }: Entry<Datum>): Entry<Datum>[] =>
      guard.length === 0 ? [] : possible.filter((other) => other.key.text === key.text);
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

function sparkClass({ library }: Run, path: string): Value | undefined {
  const type = library.resultOf(path);
  return type === "SparkContext" && path.endsWith(`.${type}`)
    ? { kind: "object", type, isClass: true }
    : undefined;
}

/** What people give a variable until a branch gives it its real value. */
function isPlaceholder(datum: Datum, ways: readonly Alternative<Datum>[]): boolean {
  const isBlank =
    datum.kind === "list"
      ? datum.cell.value.items.length === 0
      : datum.kind === "number" && datum.value === 0;
  if (!isBlank || !("span" in datum)) return false;
  return ways.some(({ value }) => !("span" in value) || value.span.start > datum.span.start);
}
