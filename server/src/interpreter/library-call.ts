import type { Span } from "../base/span";
import type { Signature } from "../catalog/calls/types";
import type { EntrySite } from "../ir/change";
import type { Container } from "../ir/script";
import type { BranchPoint, PathCondition } from "./values/path-condition";
import type { MapValue, Value } from "./values/snapshot-value";

export interface Argument {
  readonly value: Value;
  /** For an argument given by position, `keySpan` is the value's span. */
  readonly site: EntrySite;
}

/** A try statement, as it is known once it has been followed to its end. */
export interface TryContext {
  /** The names of what its handlers catch. An empty name catches everything. */
  readonly catches: readonly string[];
  /** Every handler ends by raising, so a failure in it is still the job's. */
  readonly rethrows: boolean;
  /** It tries code that may not fit a value's type, and falls back on other code. */
  readonly probesType: boolean;
  /** Between its body and its handlers. */
  readonly branchPoint: BranchPoint;
  /** A handler that catches any failure lets the job go on. */
  swallows: boolean;
}

/** How the run came to a call. */
export interface CallContext {
  readonly path: PathCondition;
  /** The calls of the script's own functions that lead to it, outermost first. */
  readonly callers: readonly Span[];
  /** It is reached from the top of the script, so its place in the order of calls is true. */
  readonly ordered: boolean;
  /** It is in a loop over things that are not known. */
  readonly repeated: boolean;
  /** It may be dead code, or not be meant for these values. */
  readonly uncertain: boolean;
  /** The try statements whose body holds it. */
  readonly enclosingTries: readonly TryContext[];
  /** Those whose handlers or cleanup hold it. */
  readonly enclosingHandlers: readonly TryContext[];
}

/** A read of Glue's, or data from anywhere else. */
export type Origin = LibraryCall | "elsewhere";

/** What a fix can refer to at a place in the script. */
export interface ContextInScope {
  /** The code that gives the `GlueContext`, if there is one obvious way to. */
  readonly contextName?: string;
  /** The class that converts a DataFrame is imported. */
  readonly hasConverter?: boolean;
}

/** One run of one call into Glue. A call in a helper or a loop may be recorded several times. */
export interface LibraryCall extends CallContext, ContextInScope {
  readonly signature: Signature;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly container: Container;
  /** By parameter name. */
  readonly arguments: ReadonlyMap<string, Argument>;
  readonly otherKeywords: MapValue;
  /** Arguments that have no parameter left, or that give one a second time. */
  readonly extraArguments: readonly { readonly span: Span; readonly isRepeat: boolean }[];
  /** No argument is hidden in a spread, a syntax error or a wrapper that we can't see. */
  readonly exact: boolean;
  /** It was recognised by its arguments alone, and may be another library's. */
  readonly inferred: boolean;
  /** The call that made its receiver: the `getSink` of a `setFormat`. */
  readonly receiver?: LibraryCall;
  readonly receiverSpan?: Span;
  /** The reads whose data it is given, through any transforms. */
  readonly reads: readonly Origin[];
}
