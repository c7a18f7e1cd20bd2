/** Computes what can be known of an expression. */
import type { Container, Expression, ExpressionOf, FunctionDefinition, Item } from "../ir/script";
import { assign } from "./assign";
import { evaluateCall } from "./calls/dispatch";
import { readProperty } from "./calls/functions";
import { startChain } from "./chains";
import { branch, type BranchArm } from "./control-flow/branches";
import { withInspected } from "./control-flow/type-tests";
import { executeBlock } from "./execute";
import { evaluateJson } from "./json";
import { recordLookup, recordPresenceTest } from "./lookups";
import { readMember } from "./members";
import { noteClosure } from "./notes";
import { columnAmong, isA, objectOf, presumeContext, recordMiss, resolveExternal, siteOf } from "./objects";
import { Scope } from "./scope";
import { type InterpreterState, later, within } from "./state";
import {
  type AbstractValue,
  type ClassValue,
  type Closure,
  type MapState,
  type SingleValue,
  unknownFrom,
} from "./values/abstract-value";
import { createList, itemsOf, joinLists, listOf } from "./values/lists";
import { contentsOf, createMap, emptyMap, partial, readKey, withContents, withEntry } from "./values/maps";
import { negate, operate, truthOf } from "./values/operators";
import { UNKNOWN } from "./values/snapshot-value";
import { computedString, concatenate } from "./values/strings";
import { alternativesOf, combine, mapUnion, narrow } from "./values/unions";

export function evaluate(run: InterpreterState, expression: Expression): AbstractValue {
  run.budget--;
  const { span } = expression;
  switch (expression.kind) {
    case "string":
    case "number":
    case "boolean":
    case "null":
      return expression;
    case "template":
      return expression.parts.reduce<AbstractValue>(
        (text, part) =>
          concatenate(
            text,
            typeof part === "string" ? computedString(part, span) : evaluate(run, part),
            span,
          ),
        computedString("", span),
      );
    case "json":
      return evaluateJson(run, expression);
    case "name":
      return readName(run, expression);
    case "member": {
      const subject = evaluate(run, expression.object);
      const site = siteOf(expression, subject, false);
      const member = mapUnion(
        subject,
        (object) => startChain(run, object, expression) ?? readMember(run, object, site),
      );
      return withInspected(run, expression, member);
    }
    case "index": {
      const subject = evaluate(run, expression.object);
      const isOnly = subject.kind !== "union";
      return combine(subject, evaluate(run, expression.index), (object, index) =>
        readIndex(run, object, index, expression, isOnly),
      );
    }
    case "call":
      return withInspected(run, expression, evaluateCall(run, expression));
    case "list": {
      const parts = expression.items.map(({ kind, value }) =>
        kind === "plain" ? listOf([evaluate(run, value)]) : itemsOf(evaluate(run, value)),
      );
      const { items, complete, exact } = joinLists(parts);
      const [first, second] = expression.items;
      const soleItem = first?.kind === "plain" && second === undefined ? first.span : undefined;
      return createList(
        run,
        expression.shape,
        { items, complete, exact, soleItem },
        span,
        expression.container,
      );
    }
    case "map":
      return createMap(run, evaluateEntries(run, expression.items, expression.container), span);
    case "binary":
      return evaluateBinary(run, expression);
    case "not": {
      const operand = evaluate(run, expression.operand);
      return columnAmong([operand]) ?? negate(operand, span);
    }
    case "conditional": {
      const { condition, then, otherwise } = expression;
      return (
        branch(run, condition, evaluate(run, condition), armOf(run, then), armOf(run, otherwise)) ?? UNKNOWN
      );
    }
    case "function":
      return defineFunction(run, expression.definition, run.at.scope);
    case "block": {
      const scope = new Scope(run.store, run.at.scope);
      return within(run, { scope, ...(expression.deferred === true && later(run, span)) }, () => {
        executeBlock(run, expression.body);
        return expression.result ? evaluate(run, expression.result) : UNKNOWN;
      });
    }
    case "bind": {
      const value = evaluate(run, expression.value);
      assign(run, expression.target, value, span, expression.value.span);
      return value;
    }
    case "opaque": {
      const parts = expression.parts.map((part) => evaluate(run, part));
      for (const part of parts) recordPresenceTest(run, part, UNKNOWN);
      const column = expression.isOperation ? columnAmong(parts) : undefined;
      return column ?? parts.reduce((a, b) => unknownFrom(a, b), UNKNOWN);
    }
  }
}

export function defineFunction(
  run: InterpreterState,
  definition: FunctionDefinition,
  scope: Scope,
  owner?: ClassValue,
): Closure {
  const closure: Closure = { kind: "function", definition, scope, owner };
  noteClosure(run, closure);
  return closure;
}

export function evaluateEntries(
  run: InterpreterState,
  items: readonly Item[],
  container: Container | undefined,
): MapState {
  let state = container === undefined ? emptyMap() : emptyMap(container);
  if (container?.hasSyntaxError === true) state = partial(state);
  for (const item of items) {
    if (item.kind === "keyed") {
      const site = { container, span: item.span, keySpan: item.key.span, valueSpan: item.value.span };
      state = withEntry(state, evaluate(run, item.key), evaluate(run, item.value), site);
    } else {
      state = withContents(state, contentsOf(evaluate(run, item.value)));
    }
  }
  return state;
}

function readName(run: InterpreterState, { name, span }: ExpressionOf<"name">): AbstractValue {
  const value = run.at.scope.find(name)?.value ?? { kind: "external", path: name, isModule: false };
  return presumeContext(
    name,
    value.kind === "external"
      ? resolveExternal(run, value, span)
      : readProperty(run, narrow(value, run.at.path), span),
  );
}

export function readIndex(
  run: InterpreterState,
  object: SingleValue,
  index: SingleValue,
  expression: ExpressionOf<"index">,
  isOnly: boolean,
): AbstractValue {
  recordLookup(run, object, index, expression.index.span, isOnly);
  if (object.kind === "object" && object.type === "DynamicFrameCollection")
    return objectOf("DynamicFrame", object);
  if (object.kind === "object" && object.type === "DynamicFrame") {
    const site = {
      name: "[]",
      nameSpan: expression.span,
      objectSpan: expression.object.span,
      called: false,
      ambiguous: !isOnly,
    };
    recordMiss(run, object.type, site, false);
  }
  if (isA(object, "DataFrame") && index.kind === "string") return objectOf("Column", object);
  if (object.kind === "map") return narrow(readKey(run, object.cell.value, index), run.at.path);
  const { items, exact } = itemsOf(object);
  return (exact && index.kind === "number" ? items.at(index.value) : undefined) ?? unknownFrom(object, index);
}

function armOf(run: InterpreterState, expression: Expression): BranchArm {
  return { span: expression.span, run: () => evaluate(run, expression) };
}

function evaluateBinary(
  run: InterpreterState,
  { operator, left, right, span }: ExpressionOf<"binary">,
): AbstractValue {
  const first = evaluate(run, left);
  if (operator !== "and" && operator !== "or") {
    const second = evaluate(run, right);
    return columnAmong([first]) ?? operate(run, operator, first, second, span);
  }

  const stopsOn = operator === "or";
  const stop: BranchArm = {
    span: left.span,
    run: () =>
      mapUnion(narrow(first, run.at.path), (value) => (truthOf(value) === !stopsOn ? UNKNOWN : value)),
  };
  const [whenTrue, whenFalse] = stopsOn ? [stop, armOf(run, right)] : [armOf(run, right), stop];
  const result = branch(run, left, first, whenTrue, whenFalse) ?? UNKNOWN;
  const isTest = alternativesOf(result).every(({ value }) => value.kind === "unknown");
  return isTest ? unknownFrom(first, result) : result;
}
