/** The "Connection Options" view. It is a webview, since a tree can't wrap a description or hold a search box. */
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { applyEdit, reveal } from "../documents";
import type { Server } from "../server";
import type { CursorTracker } from "./cursor-tracker";
import { insertCall } from "./insert-call";
import type { BrowseState, FromWebview, ToWebview } from "./messages";

const VIEW = "glueLens.options";

export function registerOptionsView(
  { extensionUri }: vscode.ExtensionContext,
  server: Server,
  tracker: CursorTracker,
): vscode.Disposable[] {
  const view = new OptionsView(extensionUri, server, tracker);
  return [
    vscode.window.registerWebviewViewProvider(VIEW, view),
    tracker.onDidChange(() => view.showCalls()),
    vscode.commands.registerCommand("glueLens.showOptions", () => view.focus(false)),
    vscode.commands.registerCommand("glueLens.searchOptions", () => view.focus(true)),
  ];
}

class OptionsView implements vscode.WebviewViewProvider {
  /** Present while the page is loaded. A hidden view loses its page. */
  private page: vscode.Webview | undefined;
  private pendingFocus: ToWebview | undefined;

  constructor(
    private readonly root: vscode.Uri,
    private readonly server: Server,
    private readonly tracker: CursorTracker,
  ) {}

  resolveWebviewView(view: vscode.WebviewView): void {
    const { webview } = view;
    const roots = ["dist", "media"].map((folder) => vscode.Uri.joinPath(this.root, folder));
    webview.options = { enableScripts: true, localResourceRoots: roots };
    webview.html = pageFor(webview, this.root);
    webview.onDidReceiveMessage((message: FromWebview) => {
      this.handle(message, webview).catch((error: unknown) => {
        this.server.logError(error);
        if (message.kind === "browse") this.post({ kind: "failed", requestId: message.requestId });
        else void vscode.window.showErrorMessage("The action failed. See the Glue Lens log for details.");
      });
    });
    const setVisible = (visible: boolean): void => {
      if (!visible) this.page = undefined;
      this.tracker.setVisible(VIEW, visible);
    };
    view.onDidChangeVisibility(() => setVisible(view.visible));
    view.onDidDispose(() => setVisible(false));
    setVisible(view.visible);
  }

  showCalls(): void {
    this.post({ kind: "calls", calls: this.tracker.latest?.calls ?? [] });
  }

  async focus(browse: boolean): Promise<void> {
    await vscode.commands.executeCommand(`${VIEW}.focus`);
    const message: ToWebview = { kind: "focus", browse };
    if (this.page === undefined) this.pendingFocus = message;
    else this.post(message);
  }

  private post(message: ToWebview): void {
    void this.page?.postMessage(message);
  }

  private async handle(message: FromWebview, webview: vscode.Webview): Promise<void> {
    switch (message.kind) {
      case "ready":
        this.page = webview;
        this.showCalls();
        if (this.pendingFocus !== undefined) this.post(this.pendingFocus);
        this.pendingFocus = undefined;
        return;
      case "browse":
        return this.browse(message.requestId, message.browseState);
      case "add":
        return this.add(message.group, message.key);
      case "reveal":
        return reveal(message.location);
      case "fix":
        await reveal(message.location);
        await vscode.commands.executeCommand("editor.action.quickFix");
        return;
      case "insertCall":
        return insertCall(this.server, message.subject);
    }
  }

  private async browse(requestId: number, { id, text, direction }: BrowseState): Promise<void> {
    const page = id === undefined ? null : await this.server.request("glueLens/subject", { id, direction });
    if (page !== null) this.post({ kind: "subject", requestId, page });
    else
      this.post({
        kind: "matches",
        requestId,
        matches: await this.server.request("glueLens/browse", { text, direction }),
      });
  }

  private async add(group: string, key: string): Promise<void> {
    const cursor = this.tracker.latest?.cursor;
    const edit = cursor && (await this.server.request("glueLens/addOption", { ...cursor, group, key }));
    if (edit && (await applyEdit(edit))) return;
    void vscode.window.showWarningMessage("Glue Lens could not add the option to this call.");
  }
}

function pageFor(webview: vscode.Webview, root: vscode.Uri): string {
  const nonce = randomUUID();
  const url = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(root, file)).toString();
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Connection options</title>
    <link rel="stylesheet" href="${url("media/panel.css")}">
  </head>
  <body><script nonce="${nonce}" src="${url("dist/panel.js")}"></script></body>
</html>`;
}
