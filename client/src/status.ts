/** The language status item, which shows the Glue version in force and changes it. */
import * as vscode from "vscode";
import type { VersionInForce } from "../../server/src/protocol";
import { coalesce } from "./coalesce";
import { activeGlueEditor, reveal, SELECTOR } from "./documents";
import type { Server } from "./server";

const SELECT = "glueLens.selectGlueVersion";

export function registerStatus(server: Server): vscode.Disposable[] {
  let item: vscode.LanguageStatusItem | undefined;
  const update = coalesce(
    async () => {
      const inForce = await versionInForce(server);
      if (inForce === null) {
        item?.dispose();
        item = undefined;
        return;
      }
      item ??= vscode.languages.createLanguageStatusItem("glueLens.glueVersion", SELECTOR);
      item.name = "Glue Lens";
      item.text = inForce.version === undefined ? "Any Glue version" : `Glue ${inForce.version}`;
      item.detail = inForce.setBy ? `Glue Lens, set by ${inForce.setBy.name}` : "Glue Lens";
      item.command = { title: "Change", command: SELECT };
    },
    (error) => server.report(error),
  );
  update();
  return [
    server.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidOpenTextDocument(update),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document === vscode.window.activeTextEditor?.document) update();
    }),
    vscode.commands.registerCommand(SELECT, () => selectVersion(server)),
    new vscode.Disposable(() => item?.dispose()),
  ];
}

async function versionInForce(server: Server): Promise<VersionInForce | null> {
  const uri = activeGlueEditor()?.document.uri.toString();
  return uri === undefined ? null : server.request("glueLens/glueVersion", { uri });
}

async function selectVersion(server: Server): Promise<void> {
  const inForce = await versionInForce(server);
  if (inForce === null) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "glueLens.glueVersion");
    return;
  }
  // The setting would change nothing here, so go to what outranks it.
  if (inForce.setBy !== undefined) return reveal(inForce.setBy);

  const settings = vscode.workspace.getConfiguration("glueLens", activeGlueEditor()?.document);
  const picked = await vscode.window.showQuickPick(
    ["", ...inForce.choices].map((version) => ({
      version,
      label: version === "" ? "Any version" : `Glue ${version}`,
      description: version === (inForce.version ?? "") ? "current" : undefined,
    })),
    { title: "Glue Version", placeHolder: "The version that your jobs run on" },
  );
  if (picked !== undefined) await settings.update("glueVersion", picked.version, targetFor(settings));
}

function targetFor(settings: vscode.WorkspaceConfiguration): vscode.ConfigurationTarget {
  const { WorkspaceFolder, Workspace, Global } = vscode.ConfigurationTarget;
  if (settings.inspect("glueVersion")?.workspaceFolderValue !== undefined) return WorkspaceFolder;
  return vscode.workspace.workspaceFolders === undefined ? Global : Workspace;
}
