import type { Signature } from "../catalog/calls/types";
import type { Guard } from "../model/guard";
import type { Container } from "../model/script";
import type { Span } from "../model/span";
import type { EntrySite, MapValue, Value } from "../model/value";

export interface Argument {
  readonly value: Value;
  /** For an argument given by position, `keySpan` is the value's span. */
  readonly site: EntrySite;
}

/** One run of one call into Glue. A call in a helper or a loop may be recorded several times. */
export interface GlueCall {
  readonly signature: Signature;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly container: Container;
  /** By parameter name. */
  readonly arguments: ReadonlyMap<string, Argument>;
  readonly otherKeywords: MapValue;
  /** No argument is hidden in a spread, a syntax error or a wrapper that we can't see. */
  readonly exact: boolean;
  /** The call that made its receiver: the `getSink` of a `setFormat`. */
  readonly receiver?: GlueCall;
  readonly path: Guard;
}
