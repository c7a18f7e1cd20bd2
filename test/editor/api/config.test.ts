import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../harness/eventually";
import { expectFinding, expectFindings, job, openFile } from "./documents";

const NEW_KEY = job("dynamodb", '"dynamodb.input.tableName": "t", "acmeTurboMode": "on"');

function configUri(): vscode.Uri {
  const folder = vscode.workspace.workspaceFolders?.[0];
  assert.ok(folder, "No folder is open.");
  return vscode.Uri.joinPath(folder.uri, "glue-lens.json");
}

const write = (text: string) => vscode.workspace.fs.writeFile(configUri(), Buffer.from(text));

describe("glue-lens.json", () => {
  afterEach(async () => {
    // Through an edit, so that the editor lets go of its copy too.
    const edit = new vscode.WorkspaceEdit();
    edit.deleteFile(configUri(), { ignoreIfNotExists: true });
    await vscode.workspace.applyEdit(edit);
  });

  it("is read again when it changes on disk", async () => {
    const { document } = await openFile(NEW_KEY);
    await expectFindings(document, ["unknown-option"]);
    await write('{ "rules": { "unknown-option": "off" } }');
    await expectFindings(document, []);
    await write("{}");
    await expectFindings(document, ["unknown-option"]);
  });

  it("is created and saved by the fix that declares a key", async () => {
    const { document } = await openFile(NEW_KEY);
    const { range } = await expectFinding(document, "unknown-option");
    const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      "vscode.executeCodeActionProvider",
      document.uri,
      range,
    );
    const { edit, command } = actions.find(({ title }) => title.startsWith("Declare")) ?? {};
    assert.ok(edit && command);
    assert.ok(await vscode.workspace.applyEdit(edit));
    await vscode.commands.executeCommand(command.command, ...(command.arguments ?? []));
    await expectFindings(document, []);
    const saved = Buffer.from(await vscode.workspace.fs.readFile(configUri())).toString();
    assert.deepEqual(JSON.parse(saved), { extraOptions: { dynamodb: ["acmeTurboMode"] } });
  });

  it("is held to its schema, and may have comments", async () => {
    await write("{}");
    const editor = await vscode.window.showTextDocument(configUri());
    const text = '// Ours.\n{ "rules": { "unknown-opton": "off" }, }';
    await editor.edit((builder) => builder.replace(new vscode.Range(0, 0, 1, 0), text));
    await eventually(() => {
      const messages = vscode.languages.getDiagnostics(configUri()).map(({ message }) => message);
      assert.deepEqual(messages, ["Property unknown-opton is not allowed."]);
    });
    await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
  });
});
