/** Findings for files that are not open. Those of an open file come from the language client alone. */
import * as vscode from "vscode";
import { CONFIG_NAME, type FileFinding, type Severity } from "../../server/src/protocol";
import { DEFINITION_SELECTOR, SELECTOR, toRange } from "./documents";
import type { Server } from "./server";

const SEVERITIES: Readonly<Record<Severity, vscode.DiagnosticSeverity>> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
  hint: vscode.DiagnosticSeverity.Hint,
};

export function registerWorkspaceCheck(server: Server): vscode.Disposable[] {
  let findings: Findings | undefined;
  const clear = (): void => {
    findings?.dispose();
    findings = undefined;
  };
  const check = async (): Promise<void> => {
    const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.toString());
    if (folders.length === 0) {
      void vscode.window.showInformationMessage("Open a folder for Glue Lens to check.");
      return;
    }
    clear();
    const fresh = (findings = new Findings(server));
    await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: "Glue Lens is checking", cancellable: true },
      (progress, token) => checkAll(server, folders, fresh, progress, token),
    );
  };
  return [
    vscode.commands.registerCommand("glueLens.checkWorkspace", check),
    vscode.commands.registerCommand("glueLens.clearWorkspaceFindings", clear),
    new vscode.Disposable(clear),
  ];
}

async function checkAll(
  server: Server,
  folders: readonly string[],
  findings: Findings,
  progress: vscode.Progress<{ message: string; increment: number }>,
  token: vscode.CancellationToken,
): Promise<void> {
  const listing = await server.request("glueLens/listFiles", { folders });
  const troubles = [...listing.troubles];
  let [files, count] = [0, 0];
  for (const uri of listing.uris) {
    if (token.isCancellationRequested || findings.isDisposed) return;
    const name = vscode.workspace.asRelativePath(vscode.Uri.parse(uri));
    // A notification would read a link in a file's name as a link.
    progress.report({ message: name.replace(/[[\]]/g, ""), increment: 100 / listing.uris.length });
    const outcome = await findings.check(uri);
    if (typeof outcome === "string") troubles.push(`${name}: ${outcome}`);
    else if (outcome !== undefined) [files, count] = [files + 1, count + outcome];
  }

  for (const trouble of troubles) server.report(trouble);
  const summary = `Glue Lens found ${counted(count, "problem")} in ${counted(files, "Glue file")}.`;
  if (troubles.length === 0) void vscode.window.showInformationMessage(summary);
  else {
    const message = `${summary} It could not check ${counted(troubles.length, "other file")}.`;
    void vscode.window.showWarningMessage(message, "Show Log").then((chosen) => chosen && server.showLog());
  }
  if (count > 0) await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
}

/** What one check found, kept true as files are opened, closed, changed and deleted. */
class Findings implements vscode.Disposable {
  isDisposed = false;
  private readonly collection = vscode.languages.createDiagnosticCollection("glue-lens-workspace");
  /** The URIs of the Glue files that were checked. */
  private readonly known = new Set<string>();
  private live = liveUris();
  private readonly subscriptions: { dispose(): unknown }[];

  constructor(private readonly server: Server) {
    const watcher = vscode.workspace.createFileSystemWatcher("**/*");
    const changed = (uri: vscode.Uri): void => {
      const isConfig = uri.path.endsWith(`/${CONFIG_NAME}`);
      this.recheck((known) => isConfig || `${known}/`.startsWith(`${uri.toString()}/`));
    };
    this.subscriptions = [
      this.collection,
      watcher,
      watcher.onDidCreate(changed),
      watcher.onDidChange(changed),
      watcher.onDidDelete(changed),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("glueLens")) this.recheck(() => true);
      }),
      vscode.window.tabGroups.onDidChangeTabs(() => this.followTabs()),
      vscode.workspace.onDidOpenTextDocument(() => this.followTabs()),
      vscode.workspace.onDidOpenNotebookDocument(() => this.followTabs()),
    ];
  }

  /** Gives how many findings the Problems view lists, or why there is no telling. Nothing for a file that is not Glue's. */
  async check(uri: string): Promise<number | string | undefined> {
    const outcome = await this.server.request("glueLens/checkFile", { uri });
    if (this.isDisposed) return undefined;
    const found = outcome?.ok ? outcome.result : undefined;
    if (found !== undefined) this.known.add(uri);
    if (this.known.has(uri) && !this.live.has(uri))
      this.collection.set(vscode.Uri.parse(uri), found?.map(toDiagnostic));
    return outcome?.ok === false
      ? outcome.message
      : found?.filter(({ severity }) => severity !== "hint").length;
  }

  dispose(): void {
    this.isDisposed = true;
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private followTabs(): void {
    const before = this.live;
    this.live = liveUris();
    for (const uri of this.live) if (!before.has(uri)) this.collection.delete(vscode.Uri.parse(uri));
    this.recheck((uri) => before.has(uri));
  }

  private recheck(isAffected: (uri: string) => boolean): void {
    const uris = [...this.known].filter((uri) => !this.live.has(uri) && isAffected(uri));
    const run = async (): Promise<void> => {
      for (const uri of uris) if (!this.isDisposed) await this.check(uri);
    };
    run().catch((error: unknown) => this.server.report(error));
  }
}

/** What the language client reports on: a document that has a tab, once it is loaded. */
function liveUris(): Set<string> {
  const inTabs = vscode.window.tabGroups.all.flatMap(({ tabs }) =>
    tabs.flatMap(({ input }) => urisOf(input)),
  );
  const served = [...SELECTOR, DEFINITION_SELECTOR];
  const loaded = new Set(
    [
      ...vscode.workspace.textDocuments.filter((document) => vscode.languages.match(served, document) > 0),
      ...vscode.workspace.notebookDocuments,
    ].map(({ uri }) => uri.toString()),
  );
  return new Set(inTabs.map((uri) => uri.toString()).filter((uri) => loaded.has(uri)));
}

function urisOf(input: unknown): vscode.Uri[] {
  if (input instanceof vscode.TabInputTextDiff) return [input.modified];
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputNotebook ? [input.uri] : [];
}

function toDiagnostic({ range, message, severity, rule, link }: FileFinding): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(toRange(range), message, SEVERITIES[severity]), {
    source: "glue-lens",
    code: { value: rule, target: vscode.Uri.parse(link) },
  });
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
