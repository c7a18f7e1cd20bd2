/** The commands that check the whole workspace and clear its findings. */
import * as vscode from "vscode";
import type { Server } from "./server";
import { WorkspaceFindings } from "./workspace-findings";

/** In the workspace's state: the findings are displayed, so a new window restores them. */
const IS_CHECKED = "workspaceCheck.isOn";

export function registerWorkspaceCheck(
  { workspaceState }: vscode.ExtensionContext,
  server: Server,
): vscode.Disposable[] {
  let findings = workspaceState.get(IS_CHECKED) === true ? new WorkspaceFindings(server) : undefined;
  findings?.recheckAll();
  const clear = async (): Promise<void> => {
    findings?.dispose();
    findings = undefined;
    await workspaceState.update(IS_CHECKED, undefined);
  };
  const check = async (): Promise<void> => {
    if (!vscode.workspace.workspaceFolders?.length) {
      void vscode.window.showInformationMessage("Open a folder for Glue Lens to check.");
      return;
    }
    findings?.dispose();
    const fresh = (findings = new WorkspaceFindings(server));
    await workspaceState.update(IS_CHECKED, true);
    await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: "Glue Lens is checking", cancellable: true },
      async (progress, token) => {
        await checkAll(server, fresh, progress, token);
        // Partial results would look complete.
        if (token.isCancellationRequested && findings === fresh) await clear();
      },
    );
  };
  return [
    vscode.commands.registerCommand("glueLens.checkWorkspace", check),
    vscode.commands.registerCommand("glueLens.clearWorkspaceFindings", clear),
    new vscode.Disposable(() => findings?.dispose()),
  ];
}

async function checkAll(
  server: Server,
  findings: WorkspaceFindings,
  progress: vscode.Progress<{ message: string; increment: number }>,
  token: vscode.CancellationToken,
): Promise<void> {
  const listing = await findings.list();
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

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
