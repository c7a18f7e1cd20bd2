import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../harness/eventually";
import { expectDiagnostic, expectDiagnostics, job, openFile } from "./documents";

const NEW_KEY = job("dynamodb", '"dynamodb.input.tableName": "t", "acmeTurboMode": "on"');

function configUri(): vscode.Uri {
  const folder = vscode.workspace.workspaceFolders?.[0];
  assert.ok(folder, "No folder is open.");
  return vscode.Uri.joinPath(folder.uri, "glue-lens.json");
}

const write = (text: string) => vscode.workspace.fs.writeFile(configUri(), Buffer.from(text));

describe("glue-lens.json", () => {
  afterEach(async () => {
    // A workspace edit also discards the editor's copy of the file.
    const edit = new vscode.WorkspaceEdit();
    edit.deleteFile(configUri(), { ignoreIfNotExists: true });
    await vscode.workspace.applyEdit(edit);
  });

  it("is read again when it changes on disk", async () => {
    const { document } = await openFile(NEW_KEY);
    await expectDiagnostics(document, ["unknown-option"]);
    await write('{ "rules": { "unknown-option": "off" } }');
    await expectDiagnostics(document, []);
    await write("{}");
    await expectDiagnostics(document, ["unknown-option"]);
  });

  it("is created and saved by the fix that declares a key", async () => {
    const { document } = await openFile(NEW_KEY);
    const { range } = await expectDiagnostic(document, "unknown-option");
    const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      "vscode.executeCodeActionProvider",
      document.uri,
      range,
    );
    const { edit, command } = actions.find(({ title }) => title.startsWith("Declare")) ?? {};
    assert.ok(edit && command);
    assert.ok(await vscode.workspace.applyEdit(edit));
    await vscode.commands.executeCommand(command.command, ...(command.arguments ?? []));
    await expectDiagnostics(document, []);
    const saved = Buffer.from(await vscode.workspace.fs.readFile(configUri())).toString();
    assert.deepEqual(JSON.parse(saved), { extraOptions: { dynamodb: ["acmeTurboMode"] } });
  });

  it("is validated against its schema, and may have comments", async () => {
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
