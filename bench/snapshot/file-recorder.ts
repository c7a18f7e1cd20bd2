/** Opens one file, and records the server's responses at sampled positions and after sampled edits. */
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type CorpusFile, documentsOf } from "./corpus";
import { type Edit, Sampler, type Token, type TokenKind } from "./sampler";
import type { Session } from "./session";

const HOVER = "textDocument/hover";
const COMPLETION = "textDocument/completion";
const SIGNATURE_HELP = "textDocument/signatureHelp";
const DEFINITION = "textDocument/definition";

interface Probe {
  readonly kind: TokenKind;
  readonly methods: readonly string[];
  /** Puts the cursor at the start of the token, where no prefix filters completions, instead of in its middle. */
  readonly atStart?: boolean;
  readonly anywhere?: boolean;
}

const KEY_PROBES: readonly Probe[] = [
  { kind: "key", methods: [HOVER, COMPLETION] },
  { kind: "key", methods: [HOVER, DEFINITION], anywhere: true },
];

const PROBES: readonly Probe[] = [
  ...KEY_PROBES,
  { kind: "value", methods: [HOVER, COMPLETION], atStart: true },
  { kind: "keyword", methods: [HOVER, SIGNATURE_HELP] },
  { kind: "member", methods: [COMPLETION], atStart: true },
  { kind: "call", methods: [HOVER] },
  { kind: "argument", methods: [COMPLETION, SIGNATURE_HELP, "glueLens/openLine"], atStart: true },
];

interface Inspection {
  readonly calls: readonly { groups: readonly { id: string; others: readonly { key: string }[] }[] }[];
}

export class FileRecorder {
  private readonly uri: string;
  private readonly documents: readonly TextDocument[];
  private readonly sampler: Sampler;
  private readonly lastRules = new Map<TextDocument, string>();

  constructor(
    private readonly session: Session,
    private readonly file: CorpusFile,
    private readonly name: string,
  ) {
    this.uri = pathToFileURL(file.path).href;
    this.documents = documentsOf(file);
    this.sampler = new Sampler(name, this.documents);
  }

  async record(): Promise<void> {
    const { session, documents } = this;
    const [first] = documents;
    if (first === undefined) return;
    await this.open();
    await this.waitForJobs(first, "opened");
    for (const document of documents) await this.recordDiagnostics(document, "opened");
    for (const method of ["glueLens/glueVersion", "glueLens/splitsLenses"]) {
      await session.record(this.name, method, { uri: first.uri });
    }
    const isDefinition = this.file.kind === "definition";
    for (const probe of isDefinition ? KEY_PROBES : PROBES) await this.recordProbe(probe, "opened");
    if (!isDefinition) await this.recordPanel("opened");

    for (const [name, edit] of this.sampler.edits()) {
      const state = `after ${name} at ${this.locationOf(edit.document, edit.offset)}`;
      await this.apply(edit);
      if (isDefinition) await this.waitForJobs(first, state);
      await this.recordDiagnostics(edit.document, state);
    }
    await this.recordProbe({ kind: "key", methods: [HOVER] }, "after all edits");
    await this.close();
  }

  /**
   * The server links scripts and job definitions in the background, after the first diagnostics.
   * `glueLens/checkFile` awaits the same search, so its response means that the search has finished.
   */
  private async waitForJobs({ uri }: TextDocument, state: string): Promise<void> {
    await this.session.request("textDocument/diagnostic", { textDocument: { uri } });
    await this.session.record(`${this.name} (${state})`, "glueLens/checkFile", { uri: this.uri });
  }

  private async recordDiagnostics(document: TextDocument, state: string): Promise<void> {
    const { session } = this;
    const context = `${this.nameOf(document)} (${state})`;
    const textDocument = { uri: document.uri };
    const { items } = await session.record<lsp.FullDocumentDiagnosticReport>(
      context,
      "textDocument/diagnostic",
      { textDocument },
    );
    const rules = items.map(({ code }) => code).join();
    const isUnchanged = rules === (this.lastRules.get(document) ?? "");
    this.lastRules.set(document, rules);
    // Fix-all costs several checks, so it is skipped after an edit that leaves the same rules reported.
    if (items.length === 0) return;
    const only = [lsp.CodeActionKind.QuickFix, ...(isUnchanged ? [] : [lsp.CodeActionKind.SourceFixAll])];
    // A range over the whole document gets the quick fixes of every diagnostic in one request.
    await session.record(context, "textDocument/codeAction", {
      textDocument,
      range: { start: document.positionAt(0), end: document.positionAt(Infinity) },
      context: { diagnostics: items, only },
    });
  }

  private async recordProbe({ kind, methods, atStart, anywhere }: Probe, state: string): Promise<void> {
    const token = this.sampler.token(kind, anywhere);
    if (token === undefined) return;
    const offset = token.offset + (atStart === true ? 0 : token.text.length >> 1);
    const { context, uri, position } = this.cursorAt({ ...token, offset }, `${state}, ${kind}`);
    for (const method of methods) {
      const params = method.startsWith("glueLens/") ? { uri, position } : { textDocument: { uri }, position };
      await this.session.record(anywhere === true ? `${context} anywhere` : context, method, params);
    }
  }

  private async recordPanel(state: string): Promise<void> {
    const { session, sampler } = this;
    const token = sampler.token("keyword") ?? sampler.token("argument");
    if (token === undefined) return;
    const { context, ...place } = this.cursorAt(token, state);
    const inspection = await session.record<Inspection | null>(context, "glueLens/inspect", place);
    // The choice bypasses the sampler, so that a changed response cannot shift later samples.
    const group = inspection?.calls[0]?.groups[0];
    const key = group?.others[0]?.key;
    if (group !== undefined && key !== undefined) {
      await session.record(context, "glueLens/addOption", { ...place, group: group.id, key });
    }
    if (token.document.getText().includes("dynamodb")) {
      await session.record(context, "glueLens/calculatorForm", { place });
      await session.record(context, "glueLens/setSplits", { ...place, splits: 36 });
    }
  }

  private cursorAt(
    { document, offset }: Token,
    state: string,
  ): { context: string; uri: string; position: lsp.Position } {
    const context = `${this.nameOf(document)}:${this.locationOf(document, offset)} (${state})`;
    return { context, uri: document.uri, position: document.positionAt(offset) };
  }

  private nameOf(document: TextDocument): string {
    return this.file.kind === "notebook" ? `${this.name}#${this.documents.indexOf(document)}` : this.name;
  }

  private locationOf(document: TextDocument, offset: number): string {
    const { line, character } = document.positionAt(offset);
    return `${line + 1}:${character + 1}`;
  }

  private open(): Promise<void> {
    const items = this.documents.map((document) => {
      const { uri, languageId, version } = document;
      return { uri, languageId, version, text: document.getText() };
    });
    if (this.file.kind !== "notebook") {
      return this.session.notify("textDocument/didOpen", { textDocument: items[0] });
    }
    const cells = items.map(({ uri }) => ({ kind: lsp.NotebookCellKind.Code, document: uri }));
    return this.session.notify("notebookDocument/didOpen", {
      notebookDocument: { uri: this.uri, notebookType: "jupyter-notebook", version: 1, cells },
      cellTextDocuments: items,
    });
  }

  private apply({ document, offset, text, newText }: Edit): Promise<void> {
    const range = { start: document.positionAt(offset), end: document.positionAt(offset + text.length) };
    const changes = [{ range, text: newText }];
    TextDocument.update(document, changes, document.version + 1);
    const textDocument = { uri: document.uri, version: document.version };
    if (this.file.kind !== "notebook") {
      return this.session.notify("textDocument/didChange", { textDocument, contentChanges: changes });
    }
    return this.session.notify("notebookDocument/didChange", {
      notebookDocument: {
        uri: this.uri,
        version: this.documents.reduce((sum, cell) => sum + cell.version, 0),
      },
      change: { cells: { textContent: [{ document: textDocument, changes }] } },
    });
  }

  private close(): Promise<void> {
    if (this.file.kind !== "notebook") {
      return this.session.notify("textDocument/didClose", { textDocument: { uri: this.uri } });
    }
    return this.session.notify("notebookDocument/didClose", {
      notebookDocument: { uri: this.uri },
      cellTextDocuments: this.documents.map(({ uri }) => ({ uri })),
    });
  }
}
