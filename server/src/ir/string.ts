import type { Span } from "../base/span";

export interface StringValue {
  readonly kind: "string";
  readonly text: string;
  readonly span: Span;
  /** Put together from pieces, so `span` holds no literal that a fix could replace. */
  readonly computed?: boolean;
}
