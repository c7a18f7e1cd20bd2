/** The format-neutral values to which Terraform and CloudFormation expressions evaluate. */
import type { Span } from "../base/span";

export type StaticValue =
  /** `literal` is true if the source at `span` is a single string, number or boolean. */
  | { readonly kind: "string"; readonly text: string; readonly literal: boolean; readonly span: Span }
  /** An unknown value that, if it is a string, ends with `tail`. `template` is a string with placeholders. */
  | { readonly kind: "unknown"; readonly tail: string; readonly template?: string; readonly span: Span }
  | { readonly kind: "null"; readonly span: Span }
  | { readonly kind: "list"; readonly items: readonly StaticValue[]; readonly span: Span }
  | StaticMap;

export interface StaticMap {
  readonly kind: "map";
  readonly entries: ReadonlyMap<string, MapEntry>;
  /** False if the map may have more keys. */
  readonly complete: boolean;
  readonly span: Span;
}

export interface MapEntry {
  readonly keySpan: Span;
  readonly value: StaticValue;
  /** Whether a later unknown key or merge may override the value. */
  readonly mayBeOverridden?: boolean;
}

/** Limits string length, because repeated concatenation can grow a string exponentially. */
const MAX_LENGTH = 4096;

/** Placeholders that a deployment tool substitutes: `${name}`, `{{ name }}`, `#{name}`, `$(name)` and `<name>`. */
const PLACEHOLDER_START = /[$#%]\{|\{[{%]|\$\(|<\w/;

export function unknown(span: Span, tail = ""): StaticValue {
  return { kind: "unknown", tail: tail.slice(-MAX_LENGTH), span };
}

export function stringValue(value: string, span: Span, literal = true): StaticValue {
  if (!PLACEHOLDER_START.test(value))
    return value.length > MAX_LENGTH ? unknown(span, value) : { kind: "string", text: value, literal, span };
  const end = Math.max(...["}", ")", ">"].map((bracket) => value.lastIndexOf(bracket)));
  return unknown(span, end < 0 ? "" : value.slice(end + 1));
}

export function concatenate(parts: readonly StaticValue[], span: Span): StaticValue {
  let [known, tail] = [true, ""];
  for (const part of parts) {
    if (part.kind === "string") tail += part.text;
    else [known, tail] = [false, part.kind === "unknown" ? part.tail : ""];
    if (tail.length > MAX_LENGTH) [known, tail] = [false, tail.slice(-MAX_LENGTH)];
  }
  return known ? stringValue(tail, span, false) : unknown(span, tail);
}

export function join(
  separator: StaticValue | undefined,
  list: StaticValue | undefined,
  span: Span,
): StaticValue {
  if (separator === undefined || list?.kind !== "list") return unknown(span);
  const parts = list.items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
  return concatenate(parts, span);
}

/** Builds a map in source order. A later key overrides an earlier one. */
export class MapBuilder {
  private readonly entries = new Map<string, MapEntry>();
  /** The keys that were set after the last unknown key. */
  private readonly definiteKeys = new Set<string>();
  private complete = true;

  set(key: StaticValue, value: StaticValue): void {
    if (key.kind === "string") this.put(key.text, { keySpan: key.span, value });
    else this.addUnknown();
  }

  merge(other: StaticValue): void {
    if (other.kind === "null") return;
    if (other.kind !== "map" || !other.complete) this.addUnknown();
    if (other.kind === "map") for (const [key, entry] of other.entries) this.put(key, entry);
  }

  build(span: Span): StaticMap {
    const entries = new Map(this.entries);
    for (const [key, entry] of entries)
      if (!this.definiteKeys.has(key)) entries.set(key, { ...entry, mayBeOverridden: true });
    return { kind: "map", entries, complete: this.complete, span };
  }

  private put(key: string, entry: MapEntry): void {
    this.entries.set(key, entry);
    this.definiteKeys.add(key);
  }

  private addUnknown(): void {
    this.complete = false;
    this.definiteKeys.clear();
  }
}

/** Returns `undefined` if the key is definitely absent or null. */
export function valueAt(data: StaticValue | undefined, key: string): StaticValue | undefined {
  if (data === undefined || data.kind === "null") return undefined;
  if (data.kind !== "map") return unknown(data.span);
  const entry = data.entries.get(key);
  if (entry === undefined) return data.complete ? undefined : unknown(data.span);
  if (entry.mayBeOverridden === true) return unknown(entry.value.span);
  return entry.value.kind === "null" ? undefined : entry.value;
}

export function textOf(data: StaticValue | undefined): string | undefined {
  return data?.kind === "string" ? data.text : undefined;
}
