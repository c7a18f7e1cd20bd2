/** The result of `getResolvedOptions`, and reads by key from it and from Glue's other maps. */
import { argumentKey, BUILT_IN_ARGUMENT_KEYS } from "../catalog/calls/library-facts";
import { ALWAYS } from "../model/guard";
import type { Span } from "../model/span";
import type { Entry, StringValue } from "../model/value";
import { alternativesOf } from "./choices";
import type { Datum, Plain } from "./datum";
import type { GlueCall } from "./glue-call";
import { itemsOf } from "./lists";
import { createMap } from "./maps";
import { newFork } from "./regions";
import type { Run } from "./run";

/** Arguments with such names differ from run to run. */
const PER_RUN = /date|time|day|hour|month|year|run|batch|partition|(?:^|_)(?:dt|ds|id)(?:_|$)/i;

export function resolvedArguments(run: Run, call: GlueCall, names: Datum): Datum {
  const lists = alternativesOf(names).map(({ value }) => itemsOf(value));
  const items = lists.flatMap((list) => list.items);
  const perhaps = lists.length === 1 && lists[0]?.exact === true ? ALWAYS : newFork(run)(0);
  const entryFor = (key: StringValue, guard = ALWAYS): Entry<Datum> => ({
    key,
    value: {
      kind: "unknown",
      origin: `argument ${key.text}`,
      basis: PER_RUN.test(key.text) ? undefined : "argument",
    },
    site: { span: key.span, keySpan: key.span, valueSpan: key.span },
    guard,
    // They are not options, even when the whole map is spread into some.
    doubtful: true,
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
  return { ...createMap(run, { entries, complete, containers: [] }, call.span), resolvedBy: call };
}

/** `raises` is false for a read with a default, and for one from a map that is one of several. */
export function recordLookup(run: Run, object: Plain, key: Datum, keySpan: Span, raises: boolean): void {
  if (key.kind !== "string") return;
  const { trustOnly, attempts } = run.at;
  if (object.kind === "map" && object.resolvedBy !== undefined) {
    const { entries, complete } = object.cell.value;
    const keys = entries.map((entry) => entry.key.text);
    const unguarded = raises && trustOnly === undefined && attempts.every(({ rethrows }) => rethrows);
    run.trace.lookups.push({ key, keySpan, from: object.resolvedBy, keys, complete, unguarded });
  } else if (object.kind === "object" && object.madeBy !== undefined) {
    const keys = [...(run.library.objects.get(object.type)?.keys?.keys() ?? [])];
    if (keys.length > 0)
      run.trace.lookups.push({ key, keySpan, from: object.madeBy, keys, complete: false, unguarded: false });
  }
}
