/** Records a call into Glue, with its arguments bound to its parameters. */
import type { Signature } from "../catalog/calls/types";
import { findConnector } from "../catalog/connectors";
import { findFormat } from "../catalog/formats";
import type { EntrySite } from "../ir/change";
import { CURSOR } from "../ir/completion-marker";
import type { ExpressionOf } from "../ir/script";
import { type Arguments, runWithUnknownArguments, valuesOf } from "./calls/functions";
import { readJson } from "./json";
import type { Argument, CallContext, LibraryCall } from "./library-call";
import { takesFrame, withUntraced } from "./lineage";
import { resolvedArguments } from "./lookups";
import {
  contextCalledOn,
  contextNameIn,
  hasConverter,
  objectOf,
  readsOf,
  recordConsumed,
  recordMiss,
} from "./objects";
import { hasSparkArguments } from "./spark-arguments";
import type { InterpreterState } from "./state";
import type { AbstractValue, GlueMethod, MapState } from "./values/abstract-value";
import { emptyMap } from "./values/maps";
import { createSnapshotter } from "./values/snapshot";
import { UNKNOWN } from "./values/snapshot-value";
import { choose } from "./values/unions";

interface Binding {
  readonly bound: ReadonlyMap<string, { readonly value: AbstractValue; readonly site: EntrySite }>;
  readonly rest: MapState;
  readonly surplus: LibraryCall["extraArguments"];
}

function bind({ parameters }: Signature, { positional, keywords, container }: Arguments): Binding {
  const bound = new Map<string, { value: AbstractValue; site: EntrySite }>();
  const taken = new Set<string>();
  const surplus = positional
    .slice(parameters.filter(({ keywordOnly }) => !keywordOnly).length)
    .map(({ span }) => ({ span, isRepeat: false }));
  let index = 0;
  for (const { name, aliases, keywordOnly } of parameters) {
    const byPosition = keywordOnly ? undefined : positional[index++];
    const byName = keywords.entries.filter(({ key }) => key.text === name || aliases?.includes(key.text));
    const [first] = byName;
    if (first !== undefined) {
      const sure = byName
        .filter(({ pathCondition }) => pathCondition.length === 0)
        .slice(byPosition === undefined ? 1 : 0);
      surplus.push(...sure.map(({ site }) => ({ span: site.keySpan, isRepeat: true })));
      for (const { key } of byName) taken.add(key.text);
      bound.set(name, { value: choose(byName), site: first.site });
    } else if (byPosition !== undefined) {
      const { value, span } = byPosition;
      bound.set(name, { value, site: { container, span, keySpan: span, valueSpan: span } });
    }
  }
  return {
    bound,
    surplus,
    rest: { ...keywords, entries: keywords.entries.filter(({ key }) => !taken.has(key.text)) },
  };
}

export function circumstancesOf(run: InterpreterState): CallContext {
  const { path, callers, ordered, repeated, trustOnly, enclosingTries, enclosingHandlers } = run.at;
  return {
    path,
    callers,
    ordered,
    repeated,
    enclosingTries,
    enclosingHandlers,
    uncertain: trustOnly !== undefined,
  };
}

export function recordCall(
  run: InterpreterState,
  method: GlueMethod,
  expression: ExpressionOf<"call">,
  written: Arguments,
  guessed = false,
): AbstractValue {
  const { signature, receiver } = method;
  const { callee, span, container } = expression;
  const given = withoutInstance(run, method, written);
  const binding = bind(signature, given);
  const isUnnamed = signature.positionalOnly === true;
  const { bound, rest, surplus } = isUnnamed ? { ...binding, rest: emptyMap(), surplus: [] } : binding;
  const freeze = createSnapshotter(run, span);
  const frozen = new Map<string, Argument>();
  for (const [name, { value, site }] of bound) {
    const isOptions =
      value.kind !== "map" && signature.parameters.some((each) => each.name === name && each.options);
    frozen.set(name, { value: freeze.value(isOptions ? readJson(run, value) : value), site });
  }
  const values = valuesOf(given);
  const frames = signature.parameters.filter(takesFrame).flatMap(({ name }) => bound.get(name)?.value ?? []);
  // A test may call a mock's method with nothing, to get at its result.
  const mayBeMock = (receiver?.presumed ?? method.presumed) === true && values.length === 0;
  // Spreading the circumstances in would cost more than all the rest of this function.
  const { path, callers, ordered, repeated, enclosingTries, enclosingHandlers, uncertain } =
    circumstancesOf(run);
  const mayBeMeantToFail = enclosingTries.some(
    ({ catches, rethrows }) => !rethrows && catches.includes("TypeError"),
  );
  const call: LibraryCall = {
    path,
    callers,
    ordered,
    repeated,
    enclosingTries,
    enclosingHandlers,
    uncertain,
    signature,
    span,
    nameSpan: callee.kind === "member" ? callee.nameSpan : callee.span,
    container,
    arguments: frozen,
    otherKeywords: freeze.map(rest, span),
    extraArguments: surplus,
    exact:
      !guessed &&
      !isUnnamed &&
      !mayBeMock &&
      !mayBeMeantToFail &&
      !given.openEnded &&
      given.keywords.complete,
    inferred: guessed,
    receiver: receiver?.madeBy,
    receiverSpan: callee.kind === "member" ? callee.object.span : undefined,
    reads: withUntraced(readsOf(receiver ? [receiver, ...values] : values), frames),
    contextName: contextNameIn(run) ?? contextCalledOn(run, callee),
    hasConverter: hasConverter(run),
  };
  run.trace.calls.push(call);
  recordConsumed(run, values);
  // Glue leaves its arguments as they are, but calls the functions among them.
  const batch = signature.effect === "stream" ? [objectOf("DataFrame")] : [];
  for (const value of values) if (value.kind === "function") runWithUnknownArguments(run, value, batch);

  if (signature.effect === "resolveArguments") {
    const names = signature.parameters.find(({ role }) => role === "names");
    return resolvedArguments(run, call, bound.get(names?.name ?? "")?.value ?? UNKNOWN);
  }
  if (signature.returnsReceiver === true) return receiver ?? UNKNOWN;
  // What follows a constructor that takes nothing and is given something expects another result.
  const isMistaken =
    signature.mistakenFor !== undefined && signature.parameters.length === 0 && values.length > 0;
  if (signature.returns === undefined || isMistaken || hasSparkArguments(call)) return UNKNOWN;
  const isRead =
    signature.direction === "source" &&
    signature.parameters.some(({ role }) => role === "type" || role === "table");
  const presumed = guessed || (receiver?.presumed ?? method.presumed);
  return {
    kind: "object",
    type: signature.returns,
    madeBy: call,
    presumed,
    reads: isRead ? [call] : call.reads,
  };
}

/** `Class.method(instance, …)` is a call on the instance. Without one, the class stands where an instance must. */
function withoutInstance(run: InterpreterState, { onClass }: GlueMethod, given: Arguments): Arguments {
  if (onClass === undefined) return given;
  const [first, ...positional] = given.positional;
  const value = first?.value;
  const mayBeInstance =
    value?.kind === "object" ? value.type === onClass.type : value !== undefined && !("span" in value);
  if (mayBeInstance || given.openEnded || given.keywords.entries.some(({ key }) => key.text === "self")) {
    const entries = given.keywords.entries.filter(({ key }) => key.text !== "self");
    return { ...given, positional, openEnded: true, keywords: { ...given.keywords, entries } };
  }
  recordMiss(run, onClass.type, onClass.site, false, true);
  return given;
}

/** The Glue method that a call on an unknown receiver must be, going by its arguments. */
export function guessSignature(run: InterpreterState, name: string, given: Arguments): Signature | undefined {
  return run.library.ambiguousMethods.get(name)?.find((signature) => {
    const { bound, rest, surplus } = bind(signature, given);
    const strays =
      rest.entries.some(({ key }) => key.text !== CURSOR) && typeof signature.otherKeywords === "string";
    if (strays || surplus.length > 0) return false;
    return signature.parameters.every(({ name: parameter, required, role, options }) => {
      const argument = bound.get(parameter);
      if (argument === undefined) return required !== true;
      const { value, site } = argument;
      if (options !== undefined) return value.kind !== "string";
      if (required !== true || (role !== "type" && role !== "format")) return true;
      if (role === "type" && site.keySpan !== site.valueSpan) return true;
      if (value.kind !== "string") return false;
      if (role === "format") return findFormat(value.text) !== undefined;
      // `file.write("s3")` is no Glue call.
      return (
        bound.size > 1 &&
        (findConnector(value.text) !== undefined || given.positional[1]?.value.kind === "map")
      );
    });
  });
}
