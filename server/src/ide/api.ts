/** What the service takes and gives. The shells translate these to LSP or to a terminal. */
import type { Severity } from "../base/severity";
import type { Span, TextEdit } from "../base/span";
import type { GlueVersion } from "../catalog/types";
import type { EnclosingString } from "../frontends/frontend";
import type { Job } from "../ir/job";
import type { Declaration, Related } from "../rules/diagnostic";
import type { SignatureHelp } from "./signature-help/types";

export interface Document {
  readonly uri: string;
  /** An editor's language id. Without a known one, the ending of `uri` decides. */
  readonly languageId?: string;
  readonly text: string;
  /** The text is a notebook's code cells, as `joinCells` puts them together. */
  readonly notebook?: boolean;
}

/** What the rest of a project says about one of its documents. */
export interface ProjectContext {
  /** The jobs that run a script. */
  readonly jobs?: readonly Job[];
  /** Texts by URI: for a script, its jobs' definitions; for a definition, the files read with it. */
  readonly relatedFiles?: ReadonlyMap<string, string>;
  /** For a definition, the texts of the scripts that its jobs run. */
  readonly scripts?: ReadonlyMap<string, string>;
}

/** A place in another document. Lines and characters count from 0. */
export interface Location {
  readonly uri: string;
  readonly range: Record<"start" | "end", { readonly line: number; readonly character: number }>;
}

export interface Settings extends ProjectContext {
  /** From `--glue-version`. It beats a version comment in the script. */
  readonly forcedGlueVersion?: GlueVersion;
  /** From the config file or the editor. A version comment beats it, and so does a job. */
  readonly glueVersion?: GlueVersion;
  readonly rules?: Readonly<Record<string, Severity | "off">>;
  /** Keys to accept, by connection type or format. */
  readonly extraOptions?: Readonly<Record<string, readonly string[]>>;
  readonly extraConnectionTypes?: readonly string[];
}

export interface Diagnostic {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  /** With a `location` when it lies in another document. */
  readonly related: readonly (Related & { readonly location?: Location })[];
  /** Best first. Only the first can be safe. */
  readonly fixes: readonly QuickFix[];
  /** What to put in the config file to make the name known. */
  readonly declaration?: Declaration;
}

export interface QuickFix {
  readonly title: string;
  readonly safe: boolean;
  /** Someone must choose it: it removes something, makes a value up, or could destroy data. Never with `safe`. */
  readonly manual?: boolean;
  readonly edits: readonly TextEdit[];
}

export interface CompletionItem {
  /** The bare name or value. */
  readonly label: string;
  readonly kind: "type" | "key" | "value" | "method" | "parameter";
  /** One line: type, default, whether required. */
  readonly detail: string;
  /** Markdown. */
  readonly documentation: string;
  /** The stretch to replace. It lies on one line and holds the cursor. */
  readonly span: Span;
  /** The replacement. The cursor goes to its end. */
  readonly insert: string;
  /** More of the replacement, after the cursor. */
  readonly suffix?: string;
  /** Present when the cursor then lies in a string. */
  readonly inString?: EnclosingString;
  /** Edits elsewhere that come with it, such as a missing comma. */
  readonly extraEdits: readonly TextEdit[];
  /** The place where the cursor lands has completions of its own. */
  readonly continues: boolean;
}

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export type { SignatureHelp };

export interface Host {
  /** The bytes of a WebAssembly file that ships beside the program. */
  readWasm(fileName: string): Promise<Uint8Array>;
  log(message: string): void;
}

export interface Service {
  /** Whether the text has anything of Glue in it. Cheap: nothing is parsed. */
  isGlue(document: Document): boolean;
  /** In source order. Empty for a document with nothing of Glue. Past a limit it throws a `LimitError`. */
  check(document: Document, settings: Settings): Promise<readonly Diagnostic[]>;
  /** Best first. */
  complete(document: Document, offset: number, settings: Settings): Promise<readonly CompletionItem[]>;
  hover(document: Document, offset: number, settings: Settings): Promise<Hover | undefined>;
  signatureHelp(document: Document, offset: number, settings: Settings): Promise<SignatureHelp | undefined>;
  /** Where the script's jobs pass the argument at the cursor. */
  definition(document: Document, offset: number, settings: Settings): Promise<readonly Location[]>;
  /** The edits that apply every safe fix, and those that the fixes bring to light. */
  fixAll(document: Document, settings: Settings): Promise<readonly TextEdit[]>;
  /** The edit that silences a finding with a comment. Nothing where comments are not read. */
  ignore(document: Document, diagnostic: Diagnostic, settings: Settings): Promise<TextEdit | undefined>;
  /** The text with each secret overwritten by asterisks, so that offsets still hold. */
  maskSecrets(document: Document): Promise<string>;
  /** The jobs that these files define: one template, or all the files of one Terraform module. */
  readJobs(documents: readonly Document[]): Promise<readonly Job[]>;
  /** Whether a file of job definitions has a syntax error. */
  isBrokenDefinition(document: Document): Promise<boolean>;
  /** The offset of the first statement with a syntax error in a script, which is then checked only in part. */
  firstSyntaxError(document: Document): Promise<number | undefined>;
  /** Drops what is cached for a document. */
  close(uri: string): void;
}
