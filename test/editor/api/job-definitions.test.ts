import assert from "node:assert/strict";
import path from "node:path";
import * as vscode from "vscode";
import { terraformJob } from "../../../server/src/rules/helpers/job-examples";
import { expectDiagnostic, expectDiagnostics, job, openFile, rangeOf } from "./documents";

describe("a job's definition", () => {
  it("changes the script's squiggle when its Glue version is edited", async () => {
    const options = '"uri": uri, "username": user, "password": secret, "database": "d", "collection": "c"';
    const { document: script } = await openFile(job("mongodb", options));
    const definition = terraformJob([], "4.0").replace("job.py", path.basename(script.fileName));
    const terraform = await openFile(definition, "tf");
    await vscode.window.showTextDocument(script, { viewColumn: vscode.ViewColumn.Beside, preview: false });
    assert.match((await expectDiagnostic(script, "unsupported-in-version")).message, /Glue 4\.0.*"orders"/);

    const edit = new vscode.WorkspaceEdit();
    edit.replace(terraform.document.uri, rangeOf(terraform.document, "4.0"), "3.0");
    assert.ok(await vscode.workspace.applyEdit(edit));
    await expectDiagnostics(script, []);

    await terraform.document.save();
    await vscode.commands.executeCommand("workbench.action.closeEditorsInGroup");
  });

  it("is checked itself", async () => {
    const { document } = await openFile(terraformJob(['"--enable-metric" = "true"']), "tf");
    await expectDiagnostics(document, ["unknown-job-parameter"]);
  });
});
