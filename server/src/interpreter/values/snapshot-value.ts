/** What is known of a value at the moment when a Glue call receives it. */
import type { Span } from "../../base/span";
import type { EntrySite } from "../../ir/change";
import type { Container, ListShape } from "../../ir/script";
import type { StringValue } from "../../ir/string";
import { ALWAYS, type PathCondition } from "./path-condition";

/** What is known of something unknown: it comes from job arguments alone, or changes with each turn of a loop. */
export type Basis = "argument" | "loop";

/** Passes every check. */
export interface Unknown {
  readonly kind: "unknown";
  readonly basis?: Basis;
  /** The outside name that it derives from, which tells when two values may be related. */
  readonly origin?: string;
}

export const UNKNOWN: Unknown = { kind: "unknown" };

export type Scalar =
  | StringValue
  /** A string of which only the start and the end are known. */
  | {
      readonly kind: "partial";
      readonly start: string;
      readonly end: string;
      readonly span: Span;
      readonly basis?: Basis;
    }
  | { readonly kind: "number"; readonly value: number; readonly span: Span }
  | { readonly kind: "boolean"; readonly value: boolean; readonly span: Span }
  | { readonly kind: "null"; readonly span: Span };

export interface ListValue {
  readonly kind: "list";
  readonly shape: ListShape;
  readonly items: readonly Value[];
  /** False when it may hold more items than these. */
  readonly complete: boolean;
  /** It surely holds these items, in this order. */
  readonly exact: boolean;
  readonly span: Span;
  /** The code of its one item, when it is written with just one and never changed. */
  readonly soleItem?: Span;
  /** The brackets in which it was written. */
  readonly container?: Container;
}

/** An object of Glue's or Spark's, or one of Glue's classes itself. */
export interface ObjectValue {
  readonly kind: "object";
  readonly type: string;
  readonly isClass: boolean;
}

export interface MapValue {
  readonly kind: "map";
  /** A key stands more than once when branches give it different values. */
  readonly entries: readonly Entry[];
  /** False when it may hold more keys than these. Nothing is ever missing from such a map. */
  readonly complete: boolean;
  /** Where its entries are written. */
  readonly containers: readonly Container[];
  /** Those of `containers` whose entries do not reach the map on every path. */
  readonly bypassed?: readonly Container[];
  readonly span: Span;
}

export interface Alternative<Of = Value> {
  readonly value: Of;
  readonly pathCondition: PathCondition;
  /** It may never get to this call: a later test may rule it out in a way that we can't follow. */
  readonly uncertain?: boolean;
}

export interface Entry<Of = Value> extends Alternative<Of> {
  readonly key: StringValue;
  readonly site: EntrySite;
  /** An earlier entry between the same brackets with the same key. */
  readonly overwrites?: Entry<Of>;
}

export type Value =
  | Unknown
  | Scalar
  | ListValue
  | MapValue
  | ObjectValue
  | { readonly kind: "union"; readonly alternatives: readonly Alternative[] };

/** The ways that a value can turn out. None of them is itself a choice. */
export function alternativesOf(value: Value): readonly Alternative[] {
  return value.kind === "union" ? value.alternatives : [{ value, pathCondition: ALWAYS }];
}

/** A scalar as Glue reads it, once the options have gone through JSON. */
export function textOf(value: Value): string | undefined {
  if (value.kind === "string") return value.text;
  return value.kind === "number" || value.kind === "boolean" ? String(value.value) : undefined;
}
