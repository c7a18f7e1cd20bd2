import * as vscode from "vscode";
import { registerCalculators } from "./calculator/commands";
import { registerLens } from "./calculator/lens";
import { definesJobs, isGlue, isGlueNotebook, openDocument } from "./documents";
import { Follower } from "./panel/follower";
import { registerJobView } from "./panel/job-view";
import { registerOptionsView } from "./panel/options-view";
import { SAVE, Server } from "./server";
import { registerStatus } from "./status";
import { registerTabOut } from "./tab-out";
import { registerWorkspaceCheck } from "./workspace-check";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context);
  running = server;
  const start = (): void => {
    server.start().catch((error: unknown) => server.report(error));
  };
  const startFor = (document: vscode.TextDocument): void => {
    if (!server.isWanted && (isGlue(document) || definesJobs(document))) start();
  };
  const startForNotebook = (notebook: vscode.NotebookDocument): void => {
    if (!server.isWanted && isGlueNotebook(notebook)) start();
  };
  const follower = new Follower(server);
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidChangeTextDocument(({ document }) => startFor(document)),
    vscode.workspace.onDidOpenNotebookDocument(startForNotebook),
    vscode.workspace.onDidChangeNotebookDocument(({ notebook }) => startForNotebook(notebook)),
    vscode.commands.registerCommand(SAVE, (uri: string) => openDocument(uri)?.save()),
    vscode.commands.registerCommand("glueLens.restartServer", () => server.restart()),
    vscode.commands.registerCommand("glueLens.showLog", () => server.showLog()),
    follower,
    ...registerOptionsView(context, server, follower),
    ...registerJobView(follower),
    ...registerCalculators(context, server),
    ...registerLens(server),
    ...registerStatus(server),
    ...registerTabOut(),
    ...registerWorkspaceCheck(context, server),
  );
  vscode.workspace.textDocuments.forEach(startFor);
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
