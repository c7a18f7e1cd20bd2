/** What a name can hold while a script is followed. Unlike a `Value`, it can change and can be shared. */
import type { Span } from "../../base/span";
import type { Global, ObjectType, Signature } from "../../catalog/calls/types";
import type { Container, ExpressionOf, FunctionDefinition, ListShape } from "../../ir/script";
import type { LibraryCall, Origin } from "../library-call";
import type { MemberSite } from "../objects";
import type { Scope } from "../scope";
import type { Cell } from "../store";
import type { PathCondition } from "./path-condition";
import type { Alternative, Entry, Scalar, Unknown } from "./snapshot-value";

export interface MapState {
  readonly entries: readonly Entry<AbstractValue>[];
  readonly complete: boolean;
  readonly containers: readonly Container[];
  /** Those of `containers` whose entries do not reach the map on every path. */
  readonly bypassed?: readonly Container[];
}

export interface MapReference {
  readonly kind: "map";
  readonly cell: Cell<MapState>;
  readonly span: Span;
  /** Set on the job's arguments. */
  readonly resolvedBy?: LibraryCall;
  /** On the job's arguments: the keys whose presence the script has tested. */
  readonly testedKeys?: Cell<readonly string[]>;
}

export interface ListState {
  readonly items: readonly AbstractValue[];
  /** It holds nothing but these. */
  readonly complete: boolean;
  /** It holds all of these, in this order. */
  readonly exact: boolean;
  readonly soleItem?: Span;
}

export interface ListReference {
  readonly kind: "list";
  readonly shape: ListShape;
  readonly cell: Cell<ListState>;
  readonly container?: Container;
  readonly span: Span;
}

export interface Closure {
  readonly kind: "function";
  readonly definition: FunctionDefinition;
  readonly scope: Scope;
  readonly owner?: ClassValue;
  /** The first argument, once it is bound to an instance or a class. */
  readonly self?: AbstractValue;
}

export interface ClassValue {
  readonly kind: "class";
  readonly members: Scope;
  readonly bases: readonly AbstractValue[];
  /** It has special methods, which operators and statements run without naming them. */
  readonly hasHooks?: boolean;
}

export interface Instance {
  readonly kind: "instance";
  readonly of: ClassValue;
  readonly fields: Scope;
  /** Made up to run a method that the file never calls. It may really be of a subclass. */
  readonly standIn: boolean;
  /** Set on the result of `super()`: members are looked for above this class. */
  readonly above?: ClassValue;
}

export interface GlueObject {
  readonly kind: "object";
  readonly type: ObjectType;
  readonly madeBy?: LibraryCall;
  /** Its type was taken from a name or from how it is used. */
  readonly presumed?: boolean;
  /** The reads whose data it holds. */
  readonly reads: readonly Origin[];
}

export interface GlueMethod {
  readonly kind: "glueMethod";
  readonly signature: Signature;
  readonly receiver?: GlueObject;
  readonly site?: MemberSite;
  /** It was recognised by its name, on an unknown receiver. */
  readonly presumed?: boolean;
  /** An instance's method that was named on the class. */
  readonly onClass?: { readonly type: ObjectType; readonly site: MemberSite };
}

/** One of Spark's readers or writers, with the steps so far. */
export interface Chain {
  readonly kind: "chain";
  readonly signature: Signature;
  readonly start: ExpressionOf<"member">;
  readonly options: MapReference;
  /** Its format, mode and path. */
  readonly settings: MapReference;
  /** The session or DataFrame that it started from. */
  readonly subject: SingleValue;
}

export interface UnknownValue extends Unknown {
  /** The variables whose type it may reveal. A branch on it is a type test of these. */
  readonly inspects?: readonly Cell<AbstractValue>[];
}

/** Anything but a choice. */
export type SingleValue =
  | UnknownValue
  | Scalar
  | MapReference
  | ListReference
  | Closure
  | ClassValue
  | Instance
  | GlueObject
  | GlueMethod
  | Chain
  | { readonly kind: "glueClass"; readonly global: Global; readonly span: Span }
  | { readonly kind: "sparkMethod"; readonly result: GlueObject }
  /** Something from outside the file: an import, or a name that the file never binds. */
  | {
      readonly kind: "external";
      readonly path: string;
      readonly isModule: boolean;
      /** The condition under which its import runs. */
      readonly importedIf?: PathCondition;
    }
  | { readonly kind: "unbound" };

export type AbstractValue =
  SingleValue | { readonly kind: "union"; readonly alternatives: readonly Alternative<SingleValue>[] };

export const UNBOUND: SingleValue = { kind: "unbound" };

export function isScalar(datum: AbstractValue): datum is Scalar {
  const { kind } = datum;
  return (
    kind === "string" || kind === "partial" || kind === "number" || kind === "boolean" || kind === "null"
  );
}

const FRAME_TYPES: readonly ObjectType[] = [
  "DynamicFrame",
  "DynamicFrameCollection",
  "DataFrame",
  "pandas DataFrame",
];

export function isFrame(datum: AbstractValue): boolean {
  return datum.kind === "object" && FRAME_TYPES.includes(datum.type);
}

export function originOf(datum: AbstractValue): string | undefined {
  if (datum.kind === "unknown") return datum.origin;
  return datum.kind === "external" ? datum.path.split(".")[0] : undefined;
}

/** An unknown value that is computed from these. */
export function unknownFrom(...sources: readonly AbstractValue[]): UnknownValue {
  let origin: string | undefined;
  let inspects: UnknownValue["inspects"];
  for (const source of sources) {
    origin ??= originOf(source);
    if (source.kind === "unknown" && source.inspects)
      inspects = [...new Set([...(inspects ?? []), ...source.inspects])];
  }
  return { kind: "unknown", origin, inspects, basis: sources.some(changesInLoop) ? "loop" : undefined };
}

export function changesInLoop(datum: AbstractValue): boolean {
  return "basis" in datum && datum.basis === "loop";
}
