import type { Container } from "./script";
import type { Span } from "./span";
import type { EntrySite } from "./value";

export type Severity = "error" | "warning" | "info" | "hint";

/** Gravest first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "info", "hint"];

export interface Related {
  readonly span: Span;
  readonly message: string;
}

export interface Finding {
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  readonly related?: readonly Related[];
  /** Best first. */
  readonly fixes?: readonly Fix[];
  readonly declaration?: Declaration;
}

/** A name that users may declare as known: a connection type, or with `key` an option of that type or format. */
export interface Declaration {
  readonly name: string;
  readonly key?: string;
}

export interface Fix {
  readonly title: string;
  /** It is the one repair that the author can have meant. Whether it is also safe is decided in service/fix-safety.ts. */
  readonly certain?: boolean;
  /** It cannot change what a job reads or writes, as with an option that only tunes speed. */
  readonly preservesData?: boolean;
  /** The job fails without it, although the finding is no error: a typo in a required key, say. */
  readonly repairsFailure?: boolean;
  /** It could destroy data, so not even `--unsafe-fixes` applies it. */
  readonly byHand?: boolean;
  readonly changes: readonly Change[];
}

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
