/** Works out what a call expression calls, and hands it over. */
import { DATA_FRAME_ONLY_METHODS } from "../../catalog/calls/spark";
import type { ExpressionOf } from "../../ir/script";
import { callBuiltIn, callMethod } from "../built-ins";
import { continueChain, startTableWriter } from "../chains";
import { speculate } from "../control-flow/regions";
import { escape } from "../escape";
import { evaluate, evaluateEntries, readIndex } from "../evaluate";
import { checkFrameMixup } from "../frame-mixups";
import { onlyReports, recordHandovers } from "../handovers";
import { wrapOptions } from "../json";
import { traceResult } from "../lineage";
import { readMember } from "../members";
import { isA, type MemberSite, objectOf, siteOf } from "../objects";
import { guessSignature, recordCall } from "../record";
import { type InterpreterState, within } from "../state";
import { type AbstractValue, type SingleValue, unknownFrom } from "../values/abstract-value";
import { itemsOf } from "../values/lists";
import { conjoin } from "../values/path-condition";
import { UNKNOWN } from "../values/snapshot-value";
import { alternativesOf, choose, mapUnion } from "../values/unions";
import { type Arguments, construct, invokeClosure, valuesOf } from "./functions";

type Call = ExpressionOf<"call">;

export function evaluateCall(run: InterpreterState, call: Call): AbstractValue {
  const { callee } = call;
  const subject = evaluate(run, callee.kind === "member" ? callee.object : callee);
  const given = onlyReports(call)
    ? within(run, { isLogged: true }, () => evaluateArguments(run, call))
    : evaluateArguments(run, call);
  return forEachAlternative(run, subject, (plain) => {
    if (callee.kind !== "member") return invoke(run, plain, call, given, subject.kind !== "union");
    const result = callOn(run, plain, { ...siteOf(callee, subject, true), call }, call, given);
    return traceResult(run, plain, callee.name, given, result);
  });
}

/** What a call does under one alternative happens only on that alternative's path. */
function forEachAlternative(
  run: InterpreterState,
  datum: AbstractValue,
  action: (plain: SingleValue) => AbstractValue,
): AbstractValue {
  if (datum.kind !== "union") return action(datum);
  const ways = datum.alternatives.map((way) => {
    let result: AbstractValue = UNKNOWN;
    const { changes } = speculate(run, { path: conjoin(run.at.path, way.pathCondition) }, () => {
      result = action(way.value);
      return true;
    });
    return { ...way, result, changes };
  });
  run.store.join(ways.map(({ changes, pathCondition }) => ({ value: changes, pathCondition })));
  return choose(ways.map((way) => ({ ...way, value: way.result })));
}

function evaluateArguments(run: InterpreterState, { items, container, span }: Call): Arguments {
  const positional: Arguments["positional"][number][] = [];
  let openEnded = container.hasSyntaxError;
  let counted = true;
  for (const item of items) {
    if (item.kind !== "plain" && item.kind !== "spreadList") continue;
    const value = evaluate(run, item.value);
    const values = item.kind === "plain" ? { items: [value], exact: true } : itemsOf(value);
    counted &&= values.exact;
    if (counted) positional.push(...values.items.map((each) => ({ value: each, span: item.span })));
    else escape(run, value);
  }
  openEnded ||= !counted;
  const named = items.filter(({ kind }) => kind === "keyed" || kind === "spreadMap");
  return { span, container, positional, openEnded, keywords: evaluateEntries(run, named, container) };
}

function callOn(
  run: InterpreterState,
  receiver: SingleValue,
  site: MemberSite,
  call: Call,
  given: Arguments,
): AbstractValue {
  const { name } = site;
  if (receiver.kind === "chain") return continueChain(run, receiver, name, call, given);
  const writer = startTableWriter(run, receiver, call, given);
  if (writer !== undefined) return writer;
  const builtIn = callMethod(run, receiver, name, given);
  if (builtIn !== undefined) return builtIn;
  const isFreeName = receiver.kind === "external" && !receiver.isModule && !receiver.path.includes(".");
  const isUnknown = (receiver.kind === "unknown" || isFreeName) && !run.ownMethods.has(name);
  const guess = isUnknown ? guessSignature(run, name, given) : undefined;
  if (guess !== undefined)
    return recordCall(run, { kind: "glueMethod", signature: guess }, call, given, true);
  if (isUnknown && DATA_FRAME_ONLY_METHODS.has(name)) {
    escape(run, ...valuesOf(given));
    return objectOf("DataFrame", ...valuesOf(given));
  }

  const fails = checkFrameMixup(run, receiver, site, given);
  const method = readMember(run, receiver, site);
  if (alternativesOf(method).some(({ value }) => value.kind === "unknown" || value.kind === "external")) {
    run.trace.unknownMethods.add(name);
    // A method that we can't see may change its object, or use its data.
    if (!isA(receiver, "DataFrame") || name !== "count") escape(run, receiver);
  }
  const result = forEachAlternative(run, method, (plain) => invoke(run, plain, call, given));
  // A call that fails has no result, so the code after it is not reported as well.
  return fails ? unknownFrom(result) : result;
}

function invoke(
  run: InterpreterState,
  callee: SingleValue,
  call: Call,
  given: Arguments,
  isOnly = false,
): AbstractValue {
  const [first] = given.positional;
  const index = call.items[0]?.value;
  // Where a collection can be called, that reads from it.
  if ((callee.kind === "map" || callee.kind === "list") && first !== undefined && index !== undefined) {
    const read = { kind: "index", span: call.span, object: call.callee, index } as const;
    return mapUnion(first.value, (key) => readIndex(run, callee, key, read, isOnly));
  }
  if (callee.kind === "glueClass" && callee.global.wrapsOptions === true)
    return wrapOptions(run, valuesOf(given)[0] ?? UNKNOWN);
  if (callee.kind === "function") return invokeClosure(run, callee, given);
  if (callee.kind === "class") return construct(run, callee, given);
  if (callee.kind === "glueMethod") return recordCall(run, callee, call, given);
  const signature =
    callee.kind === "glueClass"
      ? callee.global.call
      : callee.kind === "object"
        ? run.library.objects.get(callee.type)?.call
        : undefined;
  if (signature !== undefined) return recordCall(run, { kind: "glueMethod", signature }, call, given);
  const builtIn = callee.kind === "external" ? callBuiltIn(run, callee.path, given) : undefined;
  if (builtIn !== undefined) return builtIn;

  const values = valuesOf(given);
  escape(run, ...values);
  for (const { key } of given.keywords.entries) run.trace.escapedKeys.add(key);
  recordHandovers(run, call, values);
  if (callee.kind !== "sparkMethod" && !onlyReports(call)) run.throws++;
  if (callee.kind === "sparkMethod") return objectOf(callee.result.type, callee.result, ...values);
  const type =
    callee.kind === "glueClass"
      ? callee.global.instances
      : callee.kind === "external"
        ? run.library.resultOf(callee.path)
        : undefined;
  if (type !== undefined) return objectOf(type);
  return callee.kind === "external" ? unknownFrom(...values, callee) : unknownFrom(callee, ...values);
}
