/** Glue's classes and methods as abstract values. */
import type { Span } from "../../base/span";
import type { Global, Signature } from "../../catalog/calls/types";
import type { MemberAccess } from "../../interpreter/library-model";
import type { OpaqueValue } from "../../interpreter/values/abstract-value";
import type { LibraryObject } from "../objects";

/** One of Glue's classes, or a function that scripts import. */
export class GlueGlobal implements OpaqueValue {
  readonly kind = "opaque";

  constructor(
    readonly global: Global,
    readonly span: Span,
  ) {}
}

export class GlueMethod implements OpaqueValue {
  readonly kind = "opaque";

  constructor(
    readonly signature: Signature,
    /** `presumed` stands for an unknown receiver, on which the method was recognized by its name. */
    readonly receiver?: LibraryObject | GlueGlobal | "presumed",
    readonly access?: MemberAccess,
  ) {}
}
