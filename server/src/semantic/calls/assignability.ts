/** Whether a value is of the kind that a parameter takes. */
import type { Expected, FrameType, Parameter } from "../../catalog/calls/types";
import type { Value } from "../../interpreter/values/snapshot-value";

const KINDS: Readonly<Record<Exclude<Expected, readonly unknown[]>, readonly Value["kind"][]>> = {
  string: ["string", "partial"],
  strings: ["string", "partial", "list"],
  list: ["list", "map"],
  integer: ["number"],
  function: [],
};

/** Nothing when it can't be told. One kind of frame fits where another is wanted, since it can be converted. */
export function isAssignable({ expects, role, holds }: Parameter, value: Value): boolean | undefined {
  if (expects === undefined || value.kind === "unknown" || value.kind === "union" || value.kind === "null")
    return undefined;
  if (typeof expects !== "string") {
    if (value.kind !== "object" || value.isClass) return false;
    return expects.some((type) => type === value.type) || (isFrame(value.type) && expects.some(isFrame));
  }
  // A map stands for the list of its keys, and strings are not the tuples that are wanted.
  if (value.kind === "map" && expects === "list" && holds !== undefined)
    return !value.entries.some(
      ({ pathCondition, uncertain }) => pathCondition.length === 0 && uncertain !== true,
    );
  return KINDS[expects].includes(value.kind) || (role === "format" && value.kind === "map");
}

export function isFrame(type: string): type is FrameType {
  return type === "DynamicFrame" || type === "DataFrame" || type === "DynamicFrameCollection";
}
