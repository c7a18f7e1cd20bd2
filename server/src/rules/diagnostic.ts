import type { Severity } from "../base/severity";
import type { Span } from "../base/span";
import type { Change } from "../ir/change";

export interface Related {
  readonly span: Span;
  readonly message: string;
}

export interface RuleDiagnostic {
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
  readonly manual?: boolean;
  readonly changes: readonly Change[];
}
