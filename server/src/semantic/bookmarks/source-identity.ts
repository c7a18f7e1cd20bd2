/** Compares the partly known values that identify a table or a path. */
import { alternativesOf, type Provenance, type Value } from "../../interpreter/values/snapshot-value";

function partsOf(value: Value): Value[] {
  return alternativesOf(value).flatMap(({ value: alternative }) =>
    alternative.kind === "list" ? alternative.items.flatMap(partsOf) : [alternative],
  );
}

export function hasProvenance(value: Value, provenance: Provenance): boolean {
  return partsOf(value).some((part) => "provenance" in part && part.provenance === provenance);
}

/** Whether the value is the same on every run of a job. */
export function isConstantAcrossRuns(value: Value): boolean {
  return partsOf(value).every((part) => part.kind === "string" || hasProvenance(part, "argument"));
}

/** A string that is equal for values with the same known parts, or `undefined` if too little is known. */
export function fingerprint(value: Value): string | undefined {
  const parts = partsOf(value).map((part) => {
    if (part.kind === "string") return part.text.replace(/\/+$/, "");
    if (part.kind === "partial")
      return part.prefix + part.suffix === ""
        ? undefined
        : `${part.prefix}…${part.suffix.replace(/\/+$/, "")}`;
    return part.kind === "unknown" && part.provenance === "argument" ? part.origin : undefined;
  });
  return value.kind === "union" || parts.includes(undefined) ? undefined : parts.join(",");
}

export function definitelyDiffer(a: readonly Value[], b: readonly Value[]): boolean {
  if (a.length !== b.length) return a.length > 0 && b.length > 0;
  return a.some((value, index) => {
    const other = b[index];
    const [left, right] = [fingerprint(value), other && fingerprint(other)];
    return left !== undefined && right !== undefined && left !== right;
  });
}
