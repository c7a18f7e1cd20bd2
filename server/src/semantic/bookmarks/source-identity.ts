/** Compares values that name a table or a path, of which little may be known. */
import { alternativesOf, type Basis, type Value } from "../../interpreter/values/snapshot-value";

function partsOf(value: Value): Value[] {
  return alternativesOf(value).flatMap(({ value: way }) =>
    way.kind === "list" ? way.items.flatMap(partsOf) : [way],
  );
}

export function hasBasis(value: Value, basis: Basis): boolean {
  return partsOf(value).some((part) => "basis" in part && part.basis === basis);
}

/** Whether it is the same on every run of a job. */
export function isFixed(value: Value): boolean {
  return partsOf(value).every((part) => part.kind === "string" || hasBasis(part, "argument"));
}

/** Equal for values that look alike. Nothing for one that tells nothing. */
export function fingerprint(value: Value): string | undefined {
  const prints = partsOf(value).map((part) => {
    if (part.kind === "string") return part.text.replace(/\/+$/, "");
    if (part.kind === "partial")
      return part.start + part.end === "" ? undefined : `${part.start}…${part.end.replace(/\/+$/, "")}`;
    return part.kind === "unknown" && part.basis === "argument" ? part.origin : undefined;
  });
  return value.kind === "union" || prints.includes(undefined) ? undefined : prints.join(",");
}

export function surelyDiffer(a: readonly Value[], b: readonly Value[]): boolean {
  if (a.length !== b.length) return a.length > 0 && b.length > 0;
  return a.some((value, index) => {
    const other = b[index];
    const [mine, theirs] = [fingerprint(value), other && fingerprint(other)];
    return mine !== undefined && theirs !== undefined && mine !== theirs;
  });
}
