/** What following a script brings to light, besides its Glue calls. */
import type { Span } from "../base/span";
import type { Global, ObjectType } from "../catalog/calls/types";
import type { ExpressionOf, JsonError } from "../ir/script";
import type { StringValue } from "../ir/string";
import type { ContextInScope, LibraryCall, Origin } from "./library-call";
import type { Value } from "./values/snapshot-value";

/** How a member that is there is used wrongly. */
export type Misuse =
  /** A method is taken for its result. */
  | "uncalled"
  /** An attribute is taken for a method. */
  | "called"
  /** The member is a DataFrame's, and the owner is its argument. */
  | "argument"
  /** The member is a DataFrame's, and is given the arguments of the DynamicFrame's method of that name. */
  | "sparkOverload";

/** The use of a member that is not there, on one of Glue's objects or classes, or on a DataFrame. */
export interface UnresolvedMember extends ContextInScope {
  readonly misuse?: Misuse;
  /** The call of the member. */
  readonly call?: ExpressionOf<"call">;
  readonly owner: ObjectType;
  /** The member is an instance's, or is not known, and was named on the class. */
  readonly onClass: boolean;
  /** `[]` for a subscript. */
  readonly name: string;
  readonly span: Span;
  readonly objectSpan: Span;
  readonly called: boolean;
  /** The object surely is of this type here, and no handler expects the failure. */
  readonly certain: boolean;
  /** The type was taken from a name or from how the object is used. It may be a mock. */
  readonly presumed: boolean;
  /** A handler lets the job go on after the failure. */
  readonly caught: boolean;
}

/** A read by key from the job's arguments, or from one of Glue's objects. */
export interface Lookup {
  readonly key: StringValue;
  /** The code between the brackets. */
  readonly keySpan: Span;
  /** The call whose result is read. */
  readonly from: LibraryCall;
  readonly keys: readonly string[];
  /** There are no other keys. */
  readonly complete: boolean;
  /** It raises when the key is not there, and nothing expects that. */
  readonly unguarded: boolean;
}

export interface GlobalUse {
  readonly global: Global;
  readonly span: Span;
  readonly imported: boolean;
}

/** Text, or what may be text, that is given to Spark's session or to code that we can't see. */
export interface EscapedString {
  readonly value: Value;
  /** The name of the function or method. */
  readonly to: string;
  /** How many calls came before it. */
  readonly position: number;
}

export interface Trace {
  /** In the order in which they run. */
  readonly calls: LibraryCall[];
  readonly unresolvedMembers: UnresolvedMember[];
  readonly lookups: Lookup[];
  readonly escapedStrings: EscapedString[];
  /** The span of a function, for each time that it is run. */
  readonly invocations: Span[];
  /** Of the strings that Glue is given as JSON. */
  readonly jsonErrors: JsonError[];
  readonly globalUses: GlobalUse[];
  /** The dotted paths that the script imports. */
  readonly imports: string[];
  /** Those of them that it goes on to use. */
  readonly usedPaths: Set<string>;
  /** The types whose class went to code that we can't see, which may add to it. */
  readonly escapedClasses: Set<ObjectType>;
  /** The names that the script imports, or may. */
  readonly boundNames: Set<string>;
  /** The keys that the script itself looks up. */
  readonly readKeys: Set<StringValue>;
  /** The keys of maps that went to code that we can't see. */
  readonly escapedKeys: Set<StringValue>;
  /** The calls whose result went to code that we can't see. */
  readonly escapedResults: Set<LibraryCall>;
  /** The reads whose records are counted, and those whose data is put to any other use. */
  readonly countedReads: Set<Origin>;
  readonly consumedReads: Set<Origin>;
  /** The methods that are called on unknown objects. One of these may be Glue's. */
  readonly unknownMethods: Set<string>;
  /** The members that the script itself puts on Glue's objects and classes. `*` stands for any. */
  readonly addedMembers: Set<string>;
}

export interface InterpreterResult extends Omit<Trace, "boundNames"> {
  /** Whether the script imports the name, or defines it at its top. */
  readonly isBound: (name: string) => boolean;
}

export function emptyTrace(): Trace {
  return {
    calls: [],
    unresolvedMembers: [],
    lookups: [],
    escapedStrings: [],
    invocations: [],
    jsonErrors: [],
    globalUses: [],
    imports: [],
    usedPaths: new Set(),
    escapedClasses: new Set(),
    boundNames: new Set(),
    readKeys: new Set(),
    escapedKeys: new Set(),
    escapedResults: new Set(),
    countedReads: new Set(),
    consumedReads: new Set(),
    unknownMethods: new Set(),
    addedMembers: new Set(),
  };
}

/** Gives a function that forgets the calls and uses that were recorded in between. */
export function markTrace({ calls, unresolvedMembers, lookups, globalUses }: Trace): () => void {
  const marks = [calls, unresolvedMembers, lookups, globalUses].map((list) => ({
    list,
    length: list.length,
  }));
  return () => {
    for (const { list, length } of marks) list.length = length;
  };
}
