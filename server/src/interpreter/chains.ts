/** Follows `spark.read.format(…).option(…)` and its kin, and records each chain as one call. */
import type { Span } from "../base/span";
import {
  CHAIN_ENDS,
  CHAIN_STEPS,
  endParameters,
  OTHER_CHAIN_ENDS,
  SPARK_CHAINS,
  TABLE_WRITER,
  TABLE_WRITER_ENDS,
  TABLE_WRITER_STEPS,
} from "../catalog/calls/spark";
import type { Signature } from "../catalog/calls/types";
import type { Container, ExpressionOf } from "../ir/script";
import { type Arguments, valuesOf } from "./calls/functions";
import { escape } from "./escape";
import type { LibraryCall } from "./library-call";
import { noteEndedChain, noteOpenChain } from "./notes";
import { objectOf, readsOf, recordConsumed } from "./objects";
import { circumstancesOf } from "./record";
import type { InterpreterState } from "./state";
import type { AbstractValue, Chain, MapState, SingleValue } from "./values/abstract-value";
import {
  contentsOf,
  createMap,
  emptyMap,
  partial,
  updateMap,
  withContents,
  withEntry,
  withoutKey,
} from "./values/maps";
import { createSnapshotter } from "./values/snapshot";
import { UNKNOWN } from "./values/snapshot-value";

type Call = ExpressionOf<"call">;

/** They are steps of a chain, and also keywords of its end. */
const SETTINGS = ["format", "mode"];

/** Nothing unless the member starts a chain on something that may be Spark's. */
export function startChain(
  run: InterpreterState,
  object: SingleValue,
  start: ExpressionOf<"member">,
): Chain | undefined {
  const signature = SPARK_CHAINS.get(start.name);
  const isSparks =
    object.kind === "object" && (object.type === "DataFrame" || object.type === "SparkSession");
  if (signature === undefined || !(isSparks || object.kind === "unknown" || object.kind === "external"))
    return undefined;
  return newChain(run, signature, start, object);
}

/** Nothing unless the call is a DataFrame's `writeTo`. */
export function startTableWriter(
  run: InterpreterState,
  object: SingleValue,
  { callee, span }: Call,
  given: Arguments,
): Chain | undefined {
  const isFrame = object.kind === "object" && object.type === "DataFrame";
  if (!isFrame || callee.kind !== "member" || callee.name !== TABLE_WRITER.name) return undefined;
  const chain = newChain(run, TABLE_WRITER, callee, object);
  setTo(run, chain, "path", valuesOf(given)[0] ?? UNKNOWN, span);
  return chain;
}

function newChain(
  run: InterpreterState,
  signature: Signature,
  start: ExpressionOf<"member">,
  object: SingleValue,
): Chain {
  recordConsumed(run, [object]);
  const [options, settings] = [
    createMap(run, emptyMap(), start.nameSpan),
    createMap(run, emptyMap(), start.nameSpan),
  ];
  return { kind: "chain", signature, start, options, settings, subject: object };
}

function setTo(run: InterpreterState, chain: Chain, name: string, value: AbstractValue, span: Span): void {
  const site = { span, keySpan: span, valueSpan: span };
  updateMap(run, chain.settings, (state) =>
    withEntry(state, { kind: "string", text: name, span }, value, site),
  );
}

export function continueChain(
  run: InterpreterState,
  chain: Chain,
  name: string,
  call: Call,
  given: Arguments,
): AbstractValue {
  if (chain.signature === TABLE_WRITER && TABLE_WRITER_STEPS.has(name)) return chain;
  if (chain.signature === TABLE_WRITER && TABLE_WRITER_ENDS.has(name))
    return endTableWriter(run, chain, name, call);
  if (CHAIN_ENDS.has(name) || OTHER_CHAIN_ENDS.has(name)) return endChain(run, chain, name, call, given);
  const [first, second] = given.positional;
  const step = stepOf(call);
  // A new option goes after the latest step.
  const add = (change: (state: MapState) => MapState): void => {
    const changed = change(chain.options.cell.value);
    updateMap(run, chain.options, () => ({ ...changed, containers: [step, ...changed.containers] }));
  };
  if (SETTINGS.includes(name)) {
    setTo(run, chain, name, valuesOf(given)[0] ?? UNKNOWN, first?.span ?? call.span);
    add((state) => state);
  } else if (name === "option") {
    const site = {
      container: step,
      span: step.span,
      keySpan: first?.span ?? call.span,
      valueSpan: second?.span ?? call.span,
    };
    add((state) => withEntry(state, first?.value ?? UNKNOWN, second?.value ?? UNKNOWN, site));
  } else if (name === "options") {
    add((state) =>
      withContents(first ? withContents(state, contentsOf(first.value)) : state, given.keywords),
    );
  } else if (!CHAIN_STEPS.has(name)) {
    escape(run, ...valuesOf(given));
    updateMap(run, chain.options, partial);
  }
  const format = chain.settings.cell.value.entries.find(({ key }) => key.text === "format");
  if (format !== undefined && format.value.kind !== "unknown")
    noteOpenChain(run, chain, snapshot(run, chain, call, false));
  return chain;
}

function endTableWriter(run: InterpreterState, chain: Chain, name: string, call: Call): AbstractValue {
  const text = TABLE_WRITER_ENDS.get(name);
  const span = call.callee.kind === "member" ? call.callee.nameSpan : call.span;
  if (text !== undefined) setTo(run, chain, "mode", { kind: "string", text, span, computed: true }, span);
  run.trace.calls.push(snapshot(run, chain, call, false));
  return UNKNOWN;
}

/** Takes in the target, the mode and the options that an end is given in a way of its own. */
function takeOwnParameters(run: InterpreterState, chain: Chain, name: string, given: Arguments): void {
  const parameters = endParameters(name, chain.signature.direction);
  for (const [index, parameter] of parameters.entries()) {
    const keyword = given.keywords.entries.find(({ key }) => key.text === parameter);
    const argument = keyword
      ? { value: keyword.value, span: keyword.site.valueSpan }
      : given.positional[index];
    if (argument === undefined) continue;
    const { value, span } = argument;
    if (/^(?:table|tableName|name)$/.test(parameter)) setTo(run, chain, "path", value, span);
    else if (parameter === "mode") setTo(run, chain, "mode", value, span);
    else if (parameter === "overwrite") {
      const text = value.kind === "boolean" && value.value ? "overwrite" : "append";
      setTo(run, chain, "mode", { kind: "string", text, span, computed: true }, span);
    } else if (parameter === "properties") {
      updateMap(run, chain.options, (state) => withContents(state, contentsOf(value)));
    } else if (parameter === "url" && keyword === undefined) {
      const site = { span, keySpan: span, valueSpan: span };
      const key = { kind: "string", text: parameter, span, computed: true } as const;
      updateMap(run, chain.options, (state) => withEntry(state, key, value, site));
    }
  }
}

function endChain(
  run: InterpreterState,
  chain: Chain,
  name: string,
  call: Call,
  given: Arguments,
): AbstractValue {
  const [first] = given.positional;
  let { keywords } = given;
  for (const { key, value, site } of given.keywords.entries.filter((entry) =>
    SETTINGS.includes(entry.key.text),
  )) {
    setTo(run, chain, key.text, value, site.valueSpan);
    keywords = withoutKey(keywords, key);
  }
  if (first !== undefined) setTo(run, chain, "path", first.value, first.span);
  takeOwnParameters(run, chain, name, given);
  updateMap(run, chain.options, (state) => ({
    ...withContents(state, keywords),
    containers: state.containers,
  }));

  const recorded = snapshot(run, chain, call, !given.openEnded && first === undefined);
  const rest = new Map([...recorded.arguments].filter(([parameter]) => parameter !== "format"));
  noteEndedChain(run, chain);
  run.trace.calls.push(CHAIN_ENDS.has(name) ? recorded : { ...recorded, arguments: rest, exact: false });
  const isSpark = chain.subject.kind === "object" || CHAIN_ENDS.has(name) || name === "parquet";
  return chain.signature.direction === "source" && isSpark ? objectOf("DataFrame") : UNKNOWN;
}

/** From the dot of one step to its closing bracket. */
function stepOf({ callee, span, container }: Call): Container {
  const start = callee.kind === "member" ? callee.nameSpan.start - 1 : span.start;
  return {
    form: "chain",
    span: { ...span, start },
    items: [],
    hasSyntaxError: container.hasSyntaxError,
  };
}

function snapshot(
  run: InterpreterState,
  { signature, start, options, settings, subject }: Chain,
  call: Call,
  ended: boolean,
): LibraryCall {
  const freeze = createSnapshotter(run, call.span);
  const otherKeywords = freeze.map(options.cell.value, start.nameSpan);
  const { entries } = freeze.map(settings.cell.value, start.nameSpan);
  // A setting that differs by branch is left unknown.
  const sure = entries.map((entry) =>
    entry.pathCondition.length === 0 ? entry : { ...entry, value: UNKNOWN },
  );
  return {
    ...circumstancesOf(run),
    signature,
    span: call.span,
    nameSpan: start.nameSpan,
    container: call.container,
    arguments: new Map(sure.map(({ key, value, site }) => [key.text, { value, site }])),
    otherKeywords,
    extraArguments: [],
    exact: ended && otherKeywords.complete,
    inferred: false,
    reads: readsOf([subject]),
  };
}
