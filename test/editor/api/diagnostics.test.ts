import assert from "node:assert/strict";
import * as vscode from "vscode";
import { applyAction, expectDiagnostic, expectDiagnostics, job, openFile, rangeOf } from "./documents";

const TABLE = '"dynamodb.input.tableName": "orders"';

describe("diagnostics", () => {
  it("marks a wrong connection type, and clears the mark when it is retyped", async () => {
    const editor = await openFile(job("dynamo", TABLE));
    const { severity, range } = await expectDiagnostic(editor.document, "unknown-connection-type");
    assert.equal(severity, vscode.DiagnosticSeverity.Error);
    assert.match(editor.document.getText(range), /^"?dynamo"?$/);

    await editor.edit((edit) => edit.insert(rangeOf(editor.document, '"dynamo').end, "db"));
    await expectDiagnostics(editor.document, []);
  });

  it("links a diagnostic to a rule page that exists", async () => {
    const { document } = await openFile(job("dynamo", TABLE));
    const { code } = await expectDiagnostic(document, "unknown-connection-type");
    assert.ok(typeof code === "object");
    const page = await vscode.workspace.openTextDocument(code.target);
    assert.match(page.getText(), /unknown-connection-type/);
  });

  it("checks an untitled file", async () => {
    const document = await vscode.workspace.openTextDocument({
      language: "python",
      content: job("dynamo", TABLE),
    });
    await vscode.window.showTextDocument(document);
    await expectDiagnostic(document, "unknown-connection-type");
  });
});

describe("fixes", () => {
  it("turns a read percent of 80 into 0.8", async () => {
    const { document } = await openFile(job("dynamodb", `${TABLE}, "dynamodb.throughput.read.percent": 80`));
    const { severity, range } = await expectDiagnostic(document, "invalid-value");
    assert.equal(severity, vscode.DiagnosticSeverity.Error);

    await applyAction(document, range, vscode.CodeActionKind.QuickFix);
    assert.equal(document.getText(), job("dynamodb", `${TABLE}, "dynamodb.throughput.read.percent": 0.8`));
    await expectDiagnostics(document, []);
  });

  it("corrects a misspelled key with source.fixAll", async () => {
    const { document } = await openFile(job("dynamodb", `${TABLE}, "dynamodb.split": "8"`));
    const { severity } = await expectDiagnostic(document, "unknown-option");
    assert.equal(severity, vscode.DiagnosticSeverity.Warning);

    await applyAction(document, new vscode.Range(0, 0, 0, 0), vscode.CodeActionKind.SourceFixAll);
    assert.equal(document.getText(), job("dynamodb", `${TABLE}, "dynamodb.splits": "8"`));
    await expectDiagnostics(document, []);
  });
});
