/** Works out what a call expression calls, and hands it over. */
import { both } from "../model/guard";
import type { ExpressionOf } from "../model/script";
import { UNKNOWN } from "../model/value";
import { callBuiltIn, callMethod } from "./built-ins";
import { continueChain } from "./chains";
import { alternativesOf, choose } from "./choices";
import { unknownFrom, type Datum, type Plain } from "./datum";
import { escape } from "./escape";
import { evaluate, evaluateEntries } from "./evaluate";
import { construct, invokeClosure, valuesOf, type Arguments } from "./functions";
import { itemsOf } from "./lists";
import { readMember } from "./members";
import { guessSignature, recordCall } from "./record";
import { rehearse } from "./regions";
import type { Run } from "./run";

type Call = ExpressionOf<"call">;

export function evaluateCall(run: Run, call: Call): Datum {
  const { callee } = call;
  const subject = evaluate(run, callee.kind === "member" ? callee.object : callee);
  const given = evaluateArguments(run, call);
  return forEachAlternative(run, subject, (plain) =>
    callee.kind === "member" ? callOn(run, plain, callee.name, call, given) : invoke(run, plain, call, given),
  );
}

/** What a call does under one alternative happens only on that alternative's path. */
function forEachAlternative(run: Run, datum: Datum, action: (plain: Plain) => Datum): Datum {
  if (datum.kind !== "choice") return action(datum);
  const ways = datum.alternatives.map((way) => {
    let result: Datum = UNKNOWN;
    const { changes } = rehearse(run, { path: both(run.at.path, way.guard) }, () => {
      result = action(way.value);
      return true;
    });
    return { ...way, result, changes };
  });
  run.store.join(ways.map(({ changes, guard }) => ({ value: changes, guard })));
  return choose(ways.map((way) => ({ ...way, value: way.result })));
}

function evaluateArguments(run: Run, { items, container, span }: Call): Arguments {
  const positional: Arguments["positional"][number][] = [];
  let openEnded = container.damaged;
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

function callOn(run: Run, receiver: Plain, name: string, call: Call, given: Arguments): Datum {
  if (receiver.kind === "chain") return continueChain(run, receiver, name, call, given);
  const builtIn = callMethod(run, receiver, name, given);
  if (builtIn !== undefined) return builtIn;
  const guess =
    receiver.kind === "unknown" && !run.ownMethods.has(name) ? guessSignature(run, name, given) : undefined;
  if (guess !== undefined)
    return recordCall(run, { kind: "glueMethod", signature: guess }, call, given, true);

  const method = readMember(run, receiver, name, call.span);
  // A method that we can't see may change its object.
  if (alternativesOf(method).some(({ value }) => value.kind === "unknown")) escape(run, receiver);
  return forEachAlternative(run, method, (plain) => invoke(run, plain, call, given));
}

function invoke(run: Run, callee: Plain, call: Call, given: Arguments): Datum {
  if (callee.kind === "function") return invokeClosure(run, callee, given);
  if (callee.kind === "class") return construct(run, callee, given);
  if (callee.kind === "glueMethod") return recordCall(run, callee, call, given, false);
  if (callee.kind === "external") {
    const signature = run.library.globals.get(callee.path.slice(callee.path.lastIndexOf(".") + 1));
    if (signature !== undefined)
      return recordCall(run, { kind: "glueMethod", signature }, call, given, false);
    const builtIn = callBuiltIn(run, callee.path, given);
    if (builtIn !== undefined) return builtIn;
  }
  const values = valuesOf(given);
  escape(run, ...values);
  return callee.kind === "external" ? unknownFrom(...values, callee) : unknownFrom(callee, ...values);
}
