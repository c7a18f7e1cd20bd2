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
import { Environment } from "../scope";
import { later, type Position, type Run, within } from "../state";
import {
  type ClassDatum,
  type Closure,
  type Datum,
  type Instance,
  type MapState,
  unknownFrom,
} from "../values/abstract-value";
import { createList, joinLists, listOf, UNKNOWN_ITEMS } from "../values/lists";
import { createMap, emptyMap, partial } from "../values/maps";
import { type Alternative, UNKNOWN } from "../values/snapshot-value";
import { choose, mapChoice } from "../values/unions";

export interface Arguments {
  readonly span: Span;
  readonly container?: Container;
  /** Those before any spread of unknown length. */
  readonly positional: readonly { readonly value: Datum; readonly span: Span }[];
  /** More may follow them. */
  readonly openEnded: boolean;
  readonly keywords: MapState;
}

const MAX_CALL_DEPTH = 12;
const CONSTRUCTOR = "__init__";

export function noArguments(span: Span): Arguments {
  return { span, positional: [], openEnded: false, keywords: emptyMap() };
}

function unknownArguments(span: Span, first: readonly Datum[] = []): Arguments {
  return {
    span,
    positional: first.map((value) => ({ value, span })),
    openEnded: true,
    keywords: partial(emptyMap()),
  };
}

export function valuesOf({ positional, keywords }: Arguments): Datum[] {
  return [...positional, ...keywords.entries].map(({ value }) => value);
}

function canEnter(run: Run, { definition }: Closure): boolean {
  const { stack } = run.at;
  return stack.length < MAX_CALL_DEPTH && !stack.some((active) => active.definition === definition);
}

export function invokeClosure(run: Run, closure: Closure, given: Arguments): Datum {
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
export function readProperty(run: Run, datum: Datum, span: Span): Datum {
  const runs = (value: Datum): value is Closure =>
    value.kind === "function" && value.definition.binding === "property" && value.owner === undefined;
  if (datum.kind === "choice" ? !datum.alternatives.some(({ value }) => runs(value)) : !runs(datum))
    return datum;
  return mapChoice(datum, (value) => (runs(value) ? invokeClosure(run, value, noArguments(span)) : value));
}

/** For a function that nothing in the file calls, or that Glue calls at once. */
export function runWithUnknownArguments(run: Run, closure: Closure, first: readonly Datum[] = []): void {
  runPerhaps(run, closure, unknownArguments(closure.definition.span, first), { ordered: false });
}

/**
 * For a generator, a coroutine, or a function that is handed to unseen code. This gives its effects. It is checked
 * against outside values among the uncalled functions, when all that may change those has run.
 */
export function runLater(
  run: Run,
  closure: Closure,
  given = unknownArguments(closure.definition.span),
): void {
  runPerhaps(run, closure, given, later(run, closure.definition.span));
}

function runPerhaps(run: Run, closure: Closure, given: Arguments, position: Partial<Position>): void {
  const isSpent = run.budget <= 0 && (run.at.stack.length > 0 || run.visited.has(closure.definition));
  if (!canEnter(run, closure) || isSpent) return;
  perhaps(run, () => {
    const result = within(run, position, () => enter(run, closure, given, false));
    if (result !== undefined) escape(run, result);
    return true;
  });
}

export function construct(run: Run, of: ClassDatum, given: Arguments): Instance {
  const instance: Instance = { kind: "instance", of, fields: new Environment(run.store), standIn: false };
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

export function standInFor(run: Run, of: ClassDatum, span: Span): Instance {
  const instance: Instance = { kind: "instance", of, fields: new Environment(run.store), standIn: true };
  const initialize = findInClass(of, CONSTRUCTOR);
  if (initialize?.kind === "function")
    enter(run, { ...initialize, self: instance }, unknownArguments(span), false);
  return instance;
}

function enter(run: Run, closure: Closure, given: Arguments, inlined: boolean): Datum | undefined {
  const { definition } = closure;
  if (run.at.trustOnly === undefined) {
    noteVisit(run, definition);
    run.trace.visits.push(definition.span);
  }
  const environment = new Environment(run.store, closure.environment);
  return within(
    run,
    {
      environment,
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

function bindParameters(run: Run, closure: Closure, given: Arguments): void {
  const { parameters } = closure.definition;
  const positional = [...(closure.self ? [closure.self] : []), ...given.positional.map(({ value }) => value)];
  const named = new Set(parameters.filter(({ kind }) => !kind.startsWith("rest")).map(({ name }) => name));
  for (const parameter of parameters) {
    let value: Datum;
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
  run: Run,
  closure: Closure,
  { name, fallback }: FunctionParameter,
  given: Arguments,
): Datum {
  const unknown: Datum = { kind: "unknown", origin: name };
  const passed: Alternative<Datum>[] = given.keywords.entries.filter(({ key }) => key.text === name);
  if (passed.some(({ guard }) => guard.length === 0)) return choose(passed);
  if (passed.length > 0) return choose([...passed, { value: unknown, guard: [] }]);
  const isOpen = given.openEnded || !given.keywords.complete;
  if (fallback?.kind === "null" && isOpen)
    return choose([unknown, fallback].map((value) => ({ value, guard: [] })));
  if (fallback === undefined || isOpen) return unknown;
  const value = within(run, { environment: closure.environment }, () => evaluate(run, fallback));
  // A default is made once, so earlier calls may have changed it.
  if (fallback.kind === "map") escape(run, value);
  return value;
}
