import assert from "node:assert/strict";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Editor } from "./editor";

type CellChanges = lsp.NotebookDocumentChangeEvent["cells"];

/** A notebook in an editor that is not VS Code. Each cell's name is its URI's fragment. */
export class Notebook {
  private readonly order: string[] = [];
  private readonly texts = new Map<string, TextDocument>();
  private version = 1;

  constructor(
    readonly editor: Editor,
    readonly uri: string,
  ) {}

  async open(cells: Readonly<Record<string, string>>, languageId = "python"): Promise<this> {
    this.order.push(...Object.keys(cells));
    await this.editor.connection.sendNotification(lsp.DidOpenNotebookDocumentNotification.type, {
      notebookDocument: {
        uri: this.uri,
        notebookType: "jupyter-notebook",
        version: this.version,
        cells: this.order.map((name) => this.cell(name)),
      },
      cellTextDocuments: Object.entries(cells).map(([name, text]) => this.create(name, text, languageId)),
    });
    return this;
  }

  id(name: string): lsp.TextDocumentIdentifier {
    return { uri: `cell:notebook#${name}` };
  }

  rangeOf(name: string, part: string): lsp.Range {
    const document = this.document(name);
    const start = document.getText().indexOf(part);
    assert.notEqual(start, -1, `${part} is not in the cell`);
    return { start: document.positionAt(start), end: document.positionAt(start + part.length) };
  }

  /** The position just after `part`. */
  at(name: string, part: string): lsp.TextDocumentPositionParams & { uri: string } {
    return { ...this.id(name), textDocument: this.id(name), position: this.rangeOf(name, part).end };
  }

  /** The cell's text as it would be. */
  after(name: string, edits: readonly lsp.TextEdit[] = []): string {
    return TextDocument.applyEdits(this.document(name), [...edits]);
  }

  replace(name: string, old: string, text: string): Promise<void> {
    const changes = [{ range: this.rangeOf(name, old), text }];
    const { uri, version } = TextDocument.update(
      this.document(name),
      changes,
      this.document(name).version + 1,
    );
    return this.send({ textContent: [{ document: { uri, version }, changes }] });
  }

  insert(start: number, name: string, text: string): Promise<void> {
    this.order.splice(start, 0, name);
    const array = { start, deleteCount: 0, cells: [this.cell(name)] };
    return this.send({ structure: { array, didOpen: [this.create(name, text, "python")] } });
  }

  remove(name: string): Promise<void> {
    const start = this.order.indexOf(name);
    this.order.splice(start, 1);
    return this.send({ structure: { array: { start, deleteCount: 1 }, didClose: [this.id(name)] } });
  }

  reverse(): Promise<void> {
    const cells = this.order.reverse().map((name) => this.cell(name));
    return this.send({ structure: { array: { start: 0, deleteCount: cells.length, cells } } });
  }

  setKind(name: string, kind: lsp.NotebookCellKind): Promise<void> {
    return this.send({ data: [{ ...this.cell(name), kind }] });
  }

  setLanguage(name: string, languageId: string): Promise<void> {
    const array = { start: this.order.indexOf(name), deleteCount: 1, cells: [this.cell(name)] };
    const didOpen = [this.create(name, this.after(name), languageId)];
    return this.send({ structure: { array, didClose: [this.id(name)], didOpen } });
  }

  close(): Promise<void> {
    return this.editor.connection.sendNotification(lsp.DidCloseNotebookDocumentNotification.type, {
      notebookDocument: { uri: this.uri },
      cellTextDocuments: this.order.map((name) => this.id(name)),
    });
  }

  /** The rule names in the next `count` pushes, by cell. */
  async nextRules(count: number): Promise<Record<string, unknown[]>> {
    const rules: Record<string, unknown[]> = {};
    for (let taken = 0; taken < count; taken++) {
      const { uri, diagnostics } = await this.editor.published.take();
      rules[uri.replace(/.*#/, "")] = diagnostics.map(({ code }) => code);
    }
    return rules;
  }

  private cell(name: string): lsp.NotebookCell {
    return { kind: lsp.NotebookCellKind.Code, document: this.id(name).uri };
  }

  private create(name: string, text: string, languageId: string): lsp.TextDocumentItem {
    const { uri } = this.id(name);
    this.texts.set(name, TextDocument.create(uri, languageId, 1, text));
    return { uri, languageId, version: 1, text };
  }

  private document(name: string): TextDocument {
    const document = this.texts.get(name);
    assert.ok(document, `There is no cell ${name}`);
    return document;
  }

  private send(cells: CellChanges): Promise<void> {
    return this.editor.connection.sendNotification(lsp.DidChangeNotebookDocumentNotification.type, {
      notebookDocument: { uri: this.uri, version: ++this.version },
      change: { cells },
    });
  }
}
