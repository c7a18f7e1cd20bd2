import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../harness/eventually";

let opened = 0;

/** A job that reads one source. `options` is the inside of its dict. */
export function job(type: string, options: string): string {
  return [
    "from awsglue.context import GlueContext",
    "",
    "orders = glue.create_dynamic_frame.from_options(",
    `    connection_type="${type}",`,
    `    connection_options={${options}},`,
    ")",
    "",
  ].join("\n");
}

/** Writes a new file into the workspace and shows it. */
export async function openFile(text: string, extension = "py"): Promise<vscode.TextEditor> {
  return vscode.window.showTextDocument(await writeFile(text, extension));
}

export async function writeFile(text: string, extension = "py"): Promise<vscode.Uri> {
  const folder = vscode.workspace.workspaceFolders?.[0];
  assert.ok(folder, "No folder is open.");
  const uri = vscode.Uri.joinPath(folder.uri, `job-${Date.now()}-${opened++}.${extension}`);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return uri;
}

export function rangeOf(document: vscode.TextDocument, text: string): vscode.Range {
  const start = document.getText().indexOf(text);
  assert.notEqual(start, -1, `${text} is not in the document.`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

/** Waits until the document's diagnostics are those of exactly these rules, in source order. */
export function expectDiagnostics(
  document: Pick<vscode.TextDocument, "uri">,
  rules: string[],
): Promise<vscode.Diagnostic[]> {
  return eventually(() => {
    const diagnostics = vscode.languages
      .getDiagnostics(document.uri)
      .filter(({ source }) => source === "glue-lens")
      .sort((a, b) => a.range.start.compareTo(b.range.start));
    const found = diagnostics.map(({ code }) => (typeof code === "object" ? code.value : code));
    assert.deepEqual(found, rules);
    return diagnostics;
  });
}

export async function expectDiagnostic(
  document: vscode.TextDocument,
  rule: string,
): Promise<vscode.Diagnostic> {
  const [diagnostic] = await expectDiagnostics(document, [rule]);
  assert.ok(diagnostic);
  return diagnostic;
}

/** Applies the first code action of this kind that VS Code would offer for the range. */
export async function applyAction(
  document: vscode.TextDocument,
  range: vscode.Range,
  kind: vscode.CodeActionKind,
) {
  const edit = await eventually(async () => {
    const [action] = await vscode.commands.executeCommand<vscode.CodeAction[]>(
      "vscode.executeCodeActionProvider",
      document.uri,
      range,
      kind.value,
      1, // How many actions to resolve.
    );
    assert.ok(action?.edit, `No ${kind.value} action is offered.`);
    return action.edit;
  });
  assert.ok(await vscode.workspace.applyEdit(edit));
}
