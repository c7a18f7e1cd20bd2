import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../harness/eventually";
import { job, openFile, rangeOf } from "./documents";

function completions(document: vscode.TextDocument, position: vscode.Position) {
  return eventually(async () => {
    const { items } = await vscode.commands.executeCommand<vscode.CompletionList>(
      "vscode.executeCompletionItemProvider",
      document.uri,
      position,
      '"',
    );
    const ours = items.filter(({ kind }) => kind !== vscode.CompletionItemKind.Snippet);
    assert.notEqual(ours.length, 0, "Nothing is offered.");
    return ours.map(({ label }) => (typeof label === "string" ? label : label.label));
  });
}

describe("completion", () => {
  it("offers connection types", async () => {
    const { document } = await openFile(job("", ""));
    const labels = await completions(document, rangeOf(document, 'connection_type="').end);
    for (const type of ["s3", "dynamodb", "kafka"]) assert.ok(labels.includes(type), type);
  });

  it("offers a source's keys, the required one first, and none of a sink's", async () => {
    const { document } = await openFile(job("dynamodb", '""'));
    const labels = await completions(document, rangeOf(document, '{"').end);
    assert.equal(labels[0], "dynamodb.input.tableName");
    assert.ok(labels.includes("dynamodb.splits"));
    assert.ok(!labels.includes("dynamodb.output.tableName"));
  });
});

describe("hover", () => {
  it("explains a key and links to AWS's page", async () => {
    const { document } = await openFile(job("dynamodb", '"dynamodb.throughput.read.percent": "0.5"'));
    const markdown = await eventually(async () => {
      const [hover] = await vscode.commands.executeCommand<vscode.Hover[]>(
        "vscode.executeHoverProvider",
        document.uri,
        rangeOf(document, "throughput").start,
      );
      assert.ok(hover, "There is no hover.");
      return hover.contents.map((part) => (typeof part === "string" ? part : part.value)).join("\n");
    });
    assert.match(markdown, /1\.5/);
    assert.match(markdown, /https:\/\/docs\.aws\.amazon\.com\//);
  });
});
