import type { Span } from "../../base/span";

export interface HoverText {
  readonly span: Span;
  readonly markdown: string;
}
