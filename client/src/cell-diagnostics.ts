/**
 * Holds the diagnostics of notebook cells instead of the language client. The client stops tracking a cell whose
 * result arrives after its notebook's tab has closed, and then never deletes what it showed for that cell.
 */
import * as vscode from "vscode";
import { vsdiag, type Middleware } from "vscode-languageclient/node";
import { CELL_SCHEME, isScript } from "./documents";
import { urisInTabs } from "./tabs";

export class CellDiagnostics implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection("glue-lens-cells");
  private readonly subscriptions = [
    this.collection,
    vscode.window.tabGroups.onDidChangeTabs(() => this.prune()),
    vscode.workspace.onDidCloseTextDocument(() => this.prune()),
  ];

  readonly provideDiagnostics: Middleware["provideDiagnostics"] = async (document, previous, token, next) => {
    const report = await next(document, previous, token);
    const uri = document instanceof vscode.Uri ? document : document.uri;
    if (uri.scheme !== CELL_SCHEME || report?.kind !== vsdiag.DocumentDiagnosticReportKind.full)
      return report;
    if (!token.isCancellationRequested && openCells().has(uri.toString()))
      this.collection.set(uri, report.items);
    return { ...report, items: [] };
  };

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private prune(): void {
    const open = openCells();
    for (const [uri] of [...this.collection]) if (!open.has(uri.toString())) this.collection.delete(uri);
  }
}

function openCells(): Set<string> {
  const inTabs = urisInTabs();
  const cells = vscode.workspace.notebookDocuments
    .filter(({ uri }) => inTabs.has(uri.toString()))
    .flatMap((notebook) => notebook.getCells());
  return new Set(
    cells
      .filter(({ document }) => !document.isClosed && isScript(document))
      .map(({ document }) => document.uri.toString()),
  );
}
