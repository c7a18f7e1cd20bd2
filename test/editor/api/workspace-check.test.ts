import assert from "node:assert/strict";
import * as vscode from "vscode";
import { glueNotebook } from "../harness/notebook";
import { expectDiagnostics, job, rangeOf, writeFile } from "./documents";

const MISSPELLED = job("dynamodb", '"dynamodb.input.tableName": "t", "dynamodb.split": "8"');
const run = (command: string) => vscode.commands.executeCommand(command);

describe("checking the workspace", () => {
  afterEach(async () => {
    await run("glueLens.clearWorkspaceFindings");
    await run("workbench.action.closePanel");
    await run("notifications.clearAll");
  });

  it("lists a closed file's diagnostics, once, through opening, closing and deleting", async () => {
    const uri = await writeFile(MISSPELLED);
    await run("glueLens.checkWorkspace");
    await expectDiagnostics({ uri }, ["unknown-option"]);

    const editor = await vscode.window.showTextDocument(uri);
    await editor.edit((builder) => builder.replace(rangeOf(editor.document, 'split": "8"'), 'splits": "x"'));
    await expectDiagnostics({ uri }, ["wrong-value-type"]);
    await run("workbench.action.revertAndCloseActiveEditor");
    await expectDiagnostics({ uri }, ["unknown-option"]);

    await vscode.workspace.fs.delete(uri);
    await expectDiagnostics({ uri }, []);
  });

  it("names the cell in a closed notebook, and yields to the open one", async () => {
    const uri = await writeFile(glueNotebook("# Orders", MISSPELLED), "ipynb");
    await run("glueLens.checkWorkspace");
    const [diagnostic] = await expectDiagnostics({ uri }, ["unknown-option"]);
    assert.match(diagnostic?.message ?? "", /^Cell 2, line 5: /);

    const { notebook } = await vscode.window.showNotebookDocument(
      await vscode.workspace.openNotebookDocument(uri),
    );
    await expectDiagnostics(notebook.cellAt(1).document, ["unknown-option"]);
    await expectDiagnostics({ uri }, []);
    const cell = notebook.cellAt(1).document;
    await run("workbench.action.revertAndCloseActiveEditor");
    await expectDiagnostics({ uri }, ["unknown-option"]);
    await expectDiagnostics(cell, []);
  });
});
