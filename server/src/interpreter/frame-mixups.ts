/** Finds a DataFrame's method that is given a DynamicFrame, or the arguments of a DynamicFrame's method. */
import { DATA_FRAME_COMBINERS, JOIN_KEYWORDS } from "../catalog/calls/spark";
import type { Arguments } from "./calls/functions";
import { isA, type MemberSite, recordMiss } from "./objects";
import type { InterpreterState } from "./state";
import type { SingleValue } from "./values/abstract-value";

/** Records the mix-up, and returns whether there is one. */
export function checkFrameMixup(
  run: InterpreterState,
  receiver: SingleValue,
  site: MemberSite,
  given: Arguments,
): boolean {
  if (!isA(receiver, "DataFrame")) return false;
  if (fitsNamesake(run, site.name, given)) {
    recordMiss(run, "DataFrame", { ...site, misuse: "sparkOverload" }, false);
    return true;
  }
  if (!DATA_FRAME_COMBINERS.has(site.name)) return false;
  const named = given.keywords.entries.find(({ key }) => key.text === "other");
  const other = named ? { value: named.value, span: named.site.valueSpan } : given.positional[0];
  if (other === undefined || !isA(other.value, "DynamicFrame")) return false;
  recordMiss(run, "DynamicFrame", { ...site, objectSpan: other.span, misuse: "argument" }, false);
  return true;
}

function fitsNamesake(run: InterpreterState, name: string, { positional, keywords }: Arguments): boolean {
  const method = run.library.objects.get("DynamicFrame")?.members.get(name);
  if (method?.kind !== "call" || method.sparkOverload === undefined) return false;
  const hasGlueKeyword = keywords.entries.some(
    ({ key }) => !JOIN_KEYWORDS.has(key.text) && method.parameters.some((each) => each.name === key.text),
  );
  const first = positional[0]?.value.kind;
  return hasGlueKeyword || first === (method.sparkOverload === "condition" ? "function" : "list");
}
