/** The result of `getResolvedOptions`, and reads by key from it and from Glue's other maps. */
import type { Span } from "../base/span";
import { wordsOfName } from "../base/text";
import { argumentKey, BUILT_IN_ARGUMENT_KEYS } from "../catalog/calls/library-facts";
import type { StringValue } from "../ir/string";
import { newFork } from "./control-flow/regions";
import type { LibraryCall } from "./library-call";
import type { InterpreterState } from "./state";
import type { AbstractValue, SingleValue } from "./values/abstract-value";
import { itemsOf } from "./values/lists";
import { createMap } from "./values/maps";
import { ALWAYS } from "./values/path-condition";
import type { Entry } from "./values/snapshot-value";
import { alternativesOf } from "./values/unions";

/** An argument with one of these words in its name differs from run to run. Some are written as one word. */
const PER_RUN =
  /^(?:(?:run|load|process|exec|biz|batch|start|end|asof)?(?:date|time|datetime|timestamp|day|dt|id)|ds|ts|hour|month|year|today|yesterday|run|batch|partition)s?$/;

export function resolvedArguments(
  run: InterpreterState,
  call: LibraryCall,
  names: AbstractValue,
): AbstractValue {
  const lists = alternativesOf(names).map(({ value }) => itemsOf(value));
  const items = lists.flatMap((list) => list.items);
  const perhaps = lists.length === 1 && lists[0]?.exact === true ? ALWAYS : newFork(run)(0);
  const entryFor = (key: StringValue, pathCondition = ALWAYS): Entry<AbstractValue> => ({
    key,
    value: {
      kind: "unknown",
      origin: `argument ${key.text}`,
      basis: wordsOfName(key.text).some((word) => PER_RUN.test(word)) ? undefined : "argument",
    },
    site: { span: key.span, keySpan: key.span, valueSpan: key.span },
    pathCondition,
    // They are not options, even when the whole map is spread into some.
    uncertain: true,
  });
  const named = (text: string, span: Span): StringValue => ({ kind: "string", text, span, computed: true });
  const entries = [
    ...items.flatMap((item) =>
      item.kind === "string"
        ? [entryFor(named(argumentKey(item.text.replace(/^-+/, "")), item.span), perhaps)]
        : [],
    ),
    ...items.flatMap((item) =>
      call.signature.lenient === true && item.kind === "string" && /^\w+-/.test(item.text)
        ? [entryFor(named(item.text, item.span), perhaps)]
        : [],
    ),
    ...BUILT_IN_ARGUMENT_KEYS.map((key) => entryFor(named(key, call.nameSpan))),
  ];
  const complete = lists.every((list) => list.complete) && items.every(({ kind }) => kind === "string");
  const testedKeys = run.store.create<readonly string[]>([], (ways) => [
    ...new Set(ways.flatMap(({ value }) => value)),
  ]);
  return {
    ...createMap(run, { entries, complete, containers: [] }, call.span),
    resolvedBy: call,
    testedKeys,
  };
}

/** `raises` is false for a read with a default, and for one from a map that is one of several. */
export function recordLookup(
  run: InterpreterState,
  object: SingleValue,
  key: AbstractValue,
  keySpan: Span,
  raises: boolean,
): void {
  if (key.kind !== "string") return;
  const { trustOnly, enclosingTries, path, stack, inlined } = run.at;
  if (object.kind === "map" && object.resolvedBy !== undefined) {
    const { entries, complete } = object.cell.value;
    const keys = entries.map((entry) => entry.key.text);
    const tested = object.testedKeys?.value ?? [];
    const mayBeTested = path.length > 0 && (tested.includes(key.text) || tested.includes(ANY_KEY));
    // A lazy value that nothing uses is never computed.
    const isUnused = !inlined && stack.at(-1)?.definition.binding === "property";
    const isCaught = !enclosingTries.every(({ rethrows }) => rethrows);
    const unguarded = raises && trustOnly === undefined && !isCaught && !mayBeTested && !isUnused;
    run.trace.lookups.push({ key, keySpan, from: object.resolvedBy, keys, complete, unguarded });
  } else if (object.kind === "object" && object.madeBy !== undefined) {
    const keys = [...(run.library.objects.get(object.type)?.keys?.keys() ?? [])];
    if (keys.length > 0)
      run.trace.lookups.push({ key, keySpan, from: object.madeBy, keys, complete: false, unguarded: false });
  }
}

const ANY_KEY = "*";

/** Notes that the script asks whether a job argument is present. A later read under any condition may depend on that. */
export function recordPresenceTest(run: InterpreterState, object: AbstractValue, key: AbstractValue): void {
  const cell = object.kind === "map" && run.at.isLogged !== true ? object.testedKeys : undefined;
  const name = key.kind === "string" ? key.text : ANY_KEY;
  if (cell !== undefined && !cell.value.includes(name)) run.store.set(cell, [...cell.value, name]);
}
