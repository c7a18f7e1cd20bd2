import assert from "node:assert/strict";
import * as vscode from "vscode";
import { glueNotebook } from "../harness/notebook";
import { applyAction, expectDiagnostic, expectDiagnostics, rangeOf, writeFile } from "./documents";

const DICT = 'options = {"dynamodb.input.tableName": "t", "dynamodb.split": "8"}';
const CALL = 'glue.create_dynamic_frame.from_options("dynamodb", options)';

async function openNotebook(): Promise<vscode.NotebookDocument> {
  const uri = await writeFile(glueNotebook("# Orders", DICT, CALL), "ipynb");
  const notebook = await vscode.workspace.openNotebookDocument(uri);
  await vscode.window.showNotebookDocument(notebook);
  await expectDiagnostics(notebook.cellAt(1).document, ["unknown-option"]);
  return notebook;
}

async function editCells(notebook: vscode.NotebookDocument, change: vscode.NotebookEdit): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.set(notebook.uri, [change]);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

describe("a notebook's diagnostics", () => {
  afterEach(() => vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor"));

  it("follow an edit in another cell, and are fixed from there", async () => {
    const notebook = await openNotebook();
    const [dict, call] = [notebook.cellAt(1).document, notebook.cellAt(2).document];
    const edit = new vscode.WorkspaceEdit();
    edit.replace(call.uri, rangeOf(call, '"dynamodb"'), "kind");
    assert.ok(await vscode.workspace.applyEdit(edit));
    await expectDiagnostics(dict, []);

    const back = new vscode.WorkspaceEdit();
    back.replace(call.uri, rangeOf(call, "kind"), '"dynamodb"');
    assert.ok(await vscode.workspace.applyEdit(back));
    assert.equal(dict.getText((await expectDiagnostic(dict, "unknown-option")).range), '"dynamodb.split"');
    await applyAction(call, new vscode.Range(0, 0, 0, 0), vscode.CodeActionKind.SourceFixAll);
    assert.equal(dict.getText(), DICT.replace("split", "splits"));
  });

  it("follow cells that are removed, added, moved or given another language", async () => {
    const notebook = await openNotebook();
    const dict = notebook.cellAt(1).document;
    await editCells(notebook, vscode.NotebookEdit.deleteCells(new vscode.NotebookRange(2, 3)));
    await expectDiagnostics(dict, []);
    const call = new vscode.NotebookCellData(vscode.NotebookCellKind.Code, CALL, dict.languageId);
    await editCells(notebook, vscode.NotebookEdit.insertCells(2, [call]));
    await expectDiagnostics(dict, ["unknown-option"]);

    await vscode.window.showNotebookDocument(notebook, { selections: [new vscode.NotebookRange(2, 3)] });
    await vscode.commands.executeCommand("notebook.cell.moveUp");
    await expectDiagnostics(dict, []);
    await vscode.commands.executeCommand("notebook.cell.moveDown");
    await expectDiagnostics(dict, ["unknown-option"]);

    await vscode.languages.setTextDocumentLanguage(notebook.cellAt(2).document, "sql");
    await expectDiagnostics(dict, []);
    await vscode.languages.setTextDocumentLanguage(notebook.cellAt(2).document, dict.languageId);
    await expectDiagnostics(dict, ["unknown-option"]);
  });
});
