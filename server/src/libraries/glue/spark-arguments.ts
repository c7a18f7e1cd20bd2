/** Detects a DynamicFrame method that receives the arguments of the DataFrame method with the same name. */
import { JOIN_KEYWORDS, JOIN_TYPES } from "../../catalog/calls/spark-methods";
import type { Value } from "../../interpreter/values/snapshot-value";
import type { Argument, LibraryCall } from "../library-call";

export function hasSparkArguments(call: LibraryCall): boolean {
  const { sparkOverload } = call.signature;
  if (sparkOverload === undefined) return false;
  return sparkOverload === "condition" ? isCondition(argumentAt(call, 0)?.value) : isSparkJoin(call);
}

export function argumentAt(call: LibraryCall, index: number): Argument | undefined {
  return call.arguments.get(call.signature.parameters[index]?.name ?? "");
}

/** Returns an empty string for a value that is not an instance. */
export function instanceType(value: Value | undefined): string {
  return value?.kind === "object" && !value.isClass ? value.type : "";
}

function isCondition(value: Value | undefined): boolean {
  return value?.kind === "string" || value?.kind === "partial" || instanceType(value) === "Column";
}

function isSparkJoin(call: LibraryCall): boolean {
  const [first, third] = [argumentAt(call, 0)?.value, argumentAt(call, 2)?.value];
  const isFrame = /^(?:DynamicFrame|DataFrame)/.test(instanceType(first));
  if (third !== undefined)
    return isFrame && third.kind === "string" && JOIN_TYPES.has(third.text.replaceAll("_", ""));
  const keywords = call.otherKeywords.entries.map(({ key }) => key.text);
  const mayBeFrame = first === undefined || first.kind === "unknown";
  const hasSparkKeywords = keywords.length > 0 && keywords.every((keyword) => JOIN_KEYWORDS.has(keyword));
  return isFrame || (mayBeFrame && hasSparkKeywords);
}
