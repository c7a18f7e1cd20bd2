/** Runs the file's own functions: with the arguments of a call, or with unknown ones. */
import type { Span } from "../../base/span";
import type { Container, FunctionParameter } from "../../ir/script";
import { assignName } from "../assign";
import { perhaps, runRegion } from "../control-flow/regions";
import { escape, widenFields } from "../escape";
import { evaluate } from "../evaluate";
import { executeBlock } from "../execute";
import { findInClass } from "../members";
import { noteVisit } from "../notes";
import { Scope } from "../scope";
import { type InterpreterState, later, type Position, within } from "../state";
import {
  type AbstractValue,
  type ClassValue,
  type Closure,
  type Instance,
  type MapState,
  unknownFrom,
} from "../values/abstract-value";
import { createList, joinLists, listOf, UNKNOWN_ITEMS } from "../values/lists";
import { createMap, emptyMap, partial } from "../values/maps";
import { type Alternative, UNKNOWN } from "../values/snapshot-value";
import { choose, mapUnion } from "../values/unions";

export interface Arguments {
  readonly span: Span;
  readonly container?: Container;
  /** Those before any spread of unknown length. */
  readonly positional: readonly { readonly value: AbstractValue; readonly span: Span }[];
  /** More may follow them. */
  readonly openEnded: boolean;
  readonly keywords: MapState;
}

const MAX_CALL_DEPTH = 12;
const CONSTRUCTOR = "__init__";

export function noArguments(span: Span): Arguments {
  return { span, positional: [], openEnded: false, keywords: emptyMap() };
}

function unknownArguments(span: Span, first: readonly AbstractValue[] = []): Arguments {
  return {
    span,
    positional: first.map((value) => ({ value, span })),
    openEnded: true,
    keywords: partial(emptyMap()),
  };
}

export function valuesOf({ positional, keywords }: Arguments): AbstractValue[] {
  return [...positional, ...keywords.entries].map(({ value }) => value);
}

function canEnter(run: InterpreterState, { definition }: Closure): boolean {
  const { stack } = run.at;
  return stack.length < MAX_CALL_DEPTH && !stack.some((active) => active.definition === definition);
}

export function invokeClosure(run: InterpreterState, closure: Closure, given: Arguments): AbstractValue {
  // A decorator may change both what goes in and what comes out.
  if (run.budget <= 0 || !canEnter(run, closure) || closure.definition.binding === "wrapped") {
    if (closure.definition.binding === "wrapped") escape(run, closure.self ?? UNKNOWN);
    escape(run, closure, ...valuesOf(given));
    return unknownFrom(...valuesOf(given));
  }
  if (closure.definition.deferred === true) {
    runLater(run, closure, given);
    return unknownFrom(...valuesOf(given));
  }
  const result = enter(run, closure, given, true) ?? UNKNOWN;
  if (closure.self?.kind === "instance" && closure.self.standIn) escape(run, result);
  return result;
}

/** A function that runs when it is named gives its result. A class's own runs only on an instance. */
export function readProperty(run: InterpreterState, datum: AbstractValue, span: Span): AbstractValue {
  const runs = (value: AbstractValue): value is Closure =>
    value.kind === "function" && value.definition.binding === "property" && value.owner === undefined;
  if (datum.kind === "union" ? !datum.alternatives.some(({ value }) => runs(value)) : !runs(datum))
    return datum;
  return mapUnion(datum, (value) => (runs(value) ? invokeClosure(run, value, noArguments(span)) : value));
}

/** For a function that nothing in the file calls, or that Glue calls at once. */
export function runWithUnknownArguments(
  run: InterpreterState,
  closure: Closure,
  first: readonly AbstractValue[] = [],
): void {
  runPerhaps(run, closure, unknownArguments(closure.definition.span, first), { ordered: false });
}

/**
 * For a generator, a coroutine, or a function that is handed to unseen code. This gives its effects. It is checked
 * against outside values among the uncalled functions, when all that may change those has run.
 */
export function runLater(
  run: InterpreterState,
  closure: Closure,
  given = unknownArguments(closure.definition.span),
): void {
  runPerhaps(run, closure, given, later(run, closure.definition.span));
}

function runPerhaps(
  run: InterpreterState,
  closure: Closure,
  given: Arguments,
  position: Partial<Position>,
): void {
  const isSpent = run.budget <= 0 && (run.at.stack.length > 0 || run.visited.has(closure.definition));
  if (!canEnter(run, closure) || isSpent) return;
  perhaps(run, () => {
    const result = within(run, position, () => enter(run, closure, given, false));
    if (result !== undefined) escape(run, result);
    return true;
  });
}

export function construct(run: InterpreterState, of: ClassValue, given: Arguments): Instance {
  const instance: Instance = { kind: "instance", of, fields: new Scope(run.store), standIn: false };
  const initialize = findInClass(of, CONSTRUCTOR);
  if (initialize?.kind === "function") {
    invokeClosure(run, { ...initialize, self: instance }, given);
  } else if (of.bases.length > 0) {
    // A generated constructor, as of a dataclass, overwrites the defaults that the class declares.
    escape(run, ...valuesOf(given));
    for (const name of of.members.names()) {
      if (of.members.own(name).value.kind !== "function") instance.fields.assign(name, UNKNOWN);
    }
  }
  return instance;
}

export function standInFor(run: InterpreterState, of: ClassValue, span: Span): Instance {
  const instance: Instance = { kind: "instance", of, fields: new Scope(run.store), standIn: true };
  const initialize = findInClass(of, CONSTRUCTOR);
  if (initialize?.kind === "function")
    enter(run, { ...initialize, self: instance }, unknownArguments(span), false);
  return instance;
}

function enter(
  run: InterpreterState,
  closure: Closure,
  given: Arguments,
  inlined: boolean,
): AbstractValue | undefined {
  const { definition } = closure;
  if (run.at.trustOnly === undefined) {
    noteVisit(run, definition);
    run.trace.invocations.push(definition.span);
  }
  const scope = new Scope(run.store, closure.scope);
  return within(
    run,
    {
      scope,
      stack: [...run.at.stack, closure],
      inlined,
      targets: {},
      callers: [...run.at.callers, given.span],
    },
    () => {
      if (definition.binding === "wrapped" && closure.self?.kind === "instance")
        widenFields(run, closure.self);
      bindParameters(run, closure, given);
      return runRegion(run, "return", () => executeBlock(run, definition.body));
    },
  );
}

function bindParameters(run: InterpreterState, closure: Closure, given: Arguments): void {
  const { parameters } = closure.definition;
  const positional = [...(closure.self ? [closure.self] : []), ...given.positional.map(({ value }) => value)];
  const named = new Set(parameters.filter(({ kind }) => !kind.startsWith("rest")).map(({ name }) => name));
  for (const parameter of parameters) {
    let value: AbstractValue;
    if (parameter.kind === "restList") {
      const items = joinLists([listOf(positional.splice(0)), given.openEnded ? UNKNOWN_ITEMS : listOf([])]);
      value = createList(run, "tuple", items, given.span);
    } else if (parameter.kind === "restMap") {
      const entries = given.keywords.entries.filter(({ key }) => !named.has(key.text));
      value = createMap(run, { ...given.keywords, entries }, given.span);
    } else {
      const byPosition = parameter.kind === "ordinary" ? positional.shift() : undefined;
      value = byPosition ?? byKeyword(run, closure, parameter, given);
    }
    assignName(run, parameter.name, value);
  }
}

function byKeyword(
  run: InterpreterState,
  closure: Closure,
  { name, defaultValue }: FunctionParameter,
  given: Arguments,
): AbstractValue {
  const unknown: AbstractValue = { kind: "unknown", origin: name };
  const passed: Alternative<AbstractValue>[] = given.keywords.entries.filter(({ key }) => key.text === name);
  if (passed.some(({ pathCondition }) => pathCondition.length === 0)) return choose(passed);
  if (passed.length > 0) return choose([...passed, { value: unknown, pathCondition: [] }]);
  const isOpen = given.openEnded || !given.keywords.complete;
  if (defaultValue?.kind === "null" && isOpen)
    return choose([unknown, defaultValue].map((value) => ({ value, pathCondition: [] })));
  if (defaultValue === undefined || isOpen) return unknown;
  const value = within(run, { scope: closure.scope }, () => evaluate(run, defaultValue));
  // A default is made once, so earlier calls may have changed it.
  if (defaultValue.kind === "map") escape(run, value);
  return value;
}
