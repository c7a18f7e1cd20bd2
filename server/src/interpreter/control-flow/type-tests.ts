/** Follows the result of a type test to the branch that uses it, however far that is. */
import { childrenOf } from "../../ir/references";
import type { Expression, Statement } from "../../ir/script";
import { cellAt } from "../members";
import type { InterpreterState } from "../state";
import type { Cell } from "../store";
import { type AbstractValue, isFrame } from "../values/abstract-value";
import { alternativesOf } from "../values/unions";

const TYPE_TESTS = new Set(["isinstance", "type", "hasattr", "getattr", "callable"]);

/** Marks the unknown result of a call or a member with the variables whose type it may reveal. */
export function withInspected(
  run: InterpreterState,
  expression: Expression,
  result: AbstractValue,
): AbstractValue {
  if (result.kind !== "unknown") return result;
  const isTest =
    result.inspects !== undefined ||
    expression.kind === "member" ||
    (expression.kind === "call" &&
      expression.callee.kind === "name" &&
      TYPE_TESTS.has(expression.callee.name));
  const cells = subjectsOf(expression).flatMap((subject) => {
    const cell = subject.kind === "name" || subject.kind === "member" ? cellAt(run, subject) : undefined;
    // Unseen code that is given a frame may be a type test too.
    return cell && (isTest || alternativesOf(cell.value).some(({ value }) => isFrame(value))) ? [cell] : [];
  });
  return cells.length === 0 ? result : { ...result, inspects: [...(result.inspects ?? []), ...cells] };
}

function subjectsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === "call") {
    const [first] = expression.items;
    if (first === undefined) return [];
    // `all(isinstance(x, T) for x in frames)` tests each variable that it iterates over.
    const isQuantifier = expression.callee.kind === "name" && /^(?:all|any)$/.test(expression.callee.name);
    return isQuantifier ? variablesIn(first.value) : [first.value];
  }
  return expression.kind === "member" && expression.name === "__class__" ? [expression.object] : [];
}

function variablesIn(node: Expression | Statement): Expression[] {
  return node.kind === "name"
    ? [node]
    : childrenOf(node).flatMap((child) => (child ? variablesIn(child) : []));
}

export function inspectedBy(tested: AbstractValue): Cell<AbstractValue>[] {
  return alternativesOf(tested).flatMap(({ value }) =>
    value.kind === "unknown" ? (value.inspects ?? []) : [],
  );
}
