/** Language-neutral edits. Rules describe a fix with these, and a frontend writes it as text. */
import type { Span } from "../base/span";
import type { Container } from "./script";

/** What a fix does to the model. The frontend turns it into text. */
export type Change =
  | { readonly kind: "replace"; readonly span: Span; readonly value: Literal }
  | { readonly kind: "renameKey"; readonly site: EntrySite; readonly key: string }
  | { readonly kind: "removeEntry"; readonly site: EntrySite }
  /** Puts the entries of the map that is this entry's value in its place. */
  | { readonly kind: "spreadEntry"; readonly site: EntrySite }
  | { readonly kind: "addItems"; readonly container: Container; readonly items: readonly Literal[] }
  /** `use` is the code that needs it. */
  | { readonly kind: "addImport"; readonly use: Span; readonly module: string; readonly name: string }
  /** Adds a statement below the one at `after`, as far indented. */
  | { readonly kind: "addStatement"; readonly after: Span; readonly value: Literal }
  | { readonly kind: "addEntries"; readonly container: Container; readonly entries: readonly NewEntry[] }
  /** Turns the options at `span` into a copy with `entries` on top. `containers` are where the original is written. */
  | {
      readonly kind: "overrideEntries";
      readonly span: Span;
      readonly containers: readonly Container[];
      readonly entries: readonly NewEntry[];
    };

/** A value for a frontend to write in its language. */
export type Literal =
  | string
  | number
  | boolean
  | { readonly kind: "list"; readonly items: readonly Literal[] }
  | { readonly kind: "map"; readonly entries: readonly NewEntry[] }
  /** A name, or with `arguments` a call. With `on`, it is a member of that. */
  | {
      readonly kind: "name";
      readonly name: string;
      readonly on?: Literal;
      readonly arguments?: readonly Literal[];
    }
  /** The code that already stands at `span`. */
  | { readonly kind: "code"; readonly span: Span };

export interface NewEntry {
  readonly key: string;
  readonly value: Literal;
}

/** Where a key and its value are put together. */
export interface EntrySite {
  /** Absent for an entry made by an assignment or a method call. */
  readonly container?: Container;
  readonly span: Span;
  readonly keySpan: Span;
  readonly valueSpan: Span;
}
