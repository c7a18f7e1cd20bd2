import * as vscode from "vscode";
import { expectDiagnostics, job, openFile } from "./documents";

function setGlueVersion(version: string | undefined) {
  return vscode.workspace
    .getConfiguration("glueLens")
    .update("glueVersion", version, vscode.ConfigurationTarget.Workspace);
}

describe("glueLens.glueVersion", () => {
  afterEach(() => setGlueVersion(undefined));

  it("checks open files again when it changes", async () => {
    const role = '"dynamodb.sts.roleArn": role';
    // The misspelled key shows that the file has been checked.
    const { document } = await openFile(
      job("dynamodb", `"dynamodb.input.tableName": "t", "dynamodb.split": "8", ${role}`),
    );
    await expectDiagnostics(document, ["unknown-option"]);

    await setGlueVersion("0.9");
    await expectDiagnostics(document, ["unknown-option", "unsupported-in-version"]);

    await setGlueVersion("5.0");
    await expectDiagnostics(document, ["unknown-option"]);
  });
});
