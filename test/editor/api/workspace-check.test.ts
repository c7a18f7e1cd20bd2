import assert from "node:assert/strict";
import * as vscode from "vscode";
import { glueNotebook } from "../harness/notebook";
import { expectFindings, job, rangeOf, writeFile } from "./documents";

const MISSPELT = job("dynamodb", '"dynamodb.input.tableName": "t", "dynamodb.split": "8"');
const run = (command: string) => vscode.commands.executeCommand(command);

describe("checking the workspace", () => {
  afterEach(async () => {
    await run("glueLens.clearWorkspaceFindings");
    await run("workbench.action.closePanel");
    await run("notifications.clearAll");
  });

  it("lists a closed file's diagnostics, once, through opening, closing and deleting", async () => {
    const uri = await writeFile(MISSPELT);
    await run("glueLens.checkWorkspace");
    await expectFindings({ uri }, ["unknown-option"]);

    const editor = await vscode.window.showTextDocument(uri);
    await editor.edit((builder) => builder.replace(rangeOf(editor.document, 'split": "8"'), 'splits": "x"'));
    await expectFindings({ uri }, ["wrong-value-type"]);
    await run("workbench.action.revertAndCloseActiveEditor");
    await expectFindings({ uri }, ["unknown-option"]);

    await vscode.workspace.fs.delete(uri);
    await expectFindings({ uri }, []);
  });

  it("names the cell in a closed notebook, and yields to the open one", async () => {
    const uri = await writeFile(glueNotebook("# Orders", MISSPELT), "ipynb");
    await run("glueLens.checkWorkspace");
    const [finding] = await expectFindings({ uri }, ["unknown-option"]);
    assert.match(finding?.message ?? "", /^Cell 2, line 5: /);

    const { notebook } = await vscode.window.showNotebookDocument(
      await vscode.workspace.openNotebookDocument(uri),
    );
    await expectFindings(notebook.cellAt(1).document, ["unknown-option"]);
    await expectFindings({ uri }, []);
    const cell = notebook.cellAt(1).document;
    await run("workbench.action.revertAndCloseActiveEditor");
    await expectFindings({ uri }, ["unknown-option"]);
    await expectFindings(cell, []);
  });
});
