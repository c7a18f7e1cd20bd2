import type { Span } from "../../base/span";
import type { Operator } from "../../ir/script";
import { recordPresenceTest } from "../lookups";
import type { InterpreterState } from "../state";
import { type AbstractValue, isScalar, type SingleValue, unknownFrom } from "./abstract-value";
import { createList, itemsOf, joinLists } from "./lists";
import { contentsOf, createMap, hasKey, withContents } from "./maps";
import { concatenate, formatted, isText } from "./strings";
import { alternativesOf, combine, mapUnion } from "./unions";

/** `and` and `or` are branches, and are not computed here. */
export function operate(
  run: InterpreterState,
  operator: Operator,
  left: AbstractValue,
  right: AbstractValue,
  span: Span,
): AbstractValue {
  if (operator === "merge") {
    const isMap = [left, right].some((side) =>
      alternativesOf(side).some(({ value }) => value.kind === "map"),
    );
    if (isMap) return createMap(run, withContents(contentsOf(left), contentsOf(right)), span);
  }
  return combine(left, right, (a, b) => {
    if (operator === "add" && (isText(a) || isText(b))) return concatenate(a, b, span);
    if ((operator === "add" || operator === "merge") && a.kind === "list")
      return createList(run, a.shape, joinLists([itemsOf(a), itemsOf(b)]), span);
    if (operator === "format" && isText(a))
      return formatted(a, "%", span, b.kind === "list" ? b.cell.value.items : [b]);
    if (operator === "equals") return answer(equals(a, b), span, a, b);
    if (operator === "in") recordPresenceTest(run, b, a);
    return answer(operator === "in" ? isIn(a, b) : undefined, span, a, b);
  });
}

export function answer(value: boolean | undefined, span: Span, ...operands: AbstractValue[]): AbstractValue {
  return value === undefined ? unknownFrom(...operands) : { kind: "boolean", value, span };
}

export function negate(datum: AbstractValue, span: Span): AbstractValue {
  return mapUnion(datum, (plain) => {
    const truth = truthOf(plain);
    return answer(truth === undefined ? undefined : !truth, span, plain);
  });
}

export function truthOf(datum: SingleValue): boolean | undefined {
  switch (datum.kind) {
    case "string":
      return datum.text !== "";
    case "partial":
      return datum.start + datum.end === "" ? undefined : true;
    case "number":
    case "boolean":
      return Boolean(datum.value);
    case "null":
      return false;
    case "list":
      return datum.cell.value.exact ? datum.cell.value.items.length > 0 : undefined;
    case "map": {
      const { entries, complete } = datum.cell.value;
      if (entries.some(({ pathCondition }) => pathCondition.length === 0)) return true;
      return complete && entries.length === 0 ? false : undefined;
    }
    default:
      return undefined;
  }
}

function equals(a: AbstractValue, b: AbstractValue): boolean | undefined {
  if (a.kind === "null" || b.kind === "null") {
    const other = a.kind === "null" ? b : a;
    const known = isScalar(other) || ["map", "list", "object", "instance"].includes(other.kind);
    return known ? other.kind === "null" : undefined;
  }
  if (a.kind === "string" && b.kind === "string") return a.text === b.text;
  if (a.kind === "boolean" && b.kind === "boolean") return a.value === b.value;
  return a.kind === "number" && b.kind === "number" ? a.value === b.value : undefined;
}

function isIn(item: SingleValue, collection: SingleValue): boolean | undefined {
  if (collection.kind === "map") return hasKey(collection.cell.value, item);
  if (collection.kind === "string")
    return item.kind === "string" ? collection.text.includes(item.text) : undefined;
  const { items, exact } = itemsOf(collection);
  const matches = items.map((candidate) => equals(item, candidate));
  if (!exact) return undefined;
  return matches.includes(true) || (matches.includes(undefined) ? undefined : false);
}
