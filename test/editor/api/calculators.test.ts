import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../harness/eventually";
import { job, openFile } from "./documents";

const run = async (name: string, answers: object) =>
  vscode.commands.executeCommand<Record<string, unknown>>(`glueLens.${name}`, answers);

describe("the calculator commands, given arguments", () => {
  it("return the splits", async () => {
    const result = await run("calculateSplits", { workerType: "g.1x", workers: 10, glueVersion: "2.0" });
    assert.deepEqual([result.executors, result.slotsPerExecutor, result.splits], [9, 8, 72]);
  });

  it("return the write capacity", async () => {
    const answers = { workerType: "Standard", dpu: 10, partitions: 100, wcu: 6800, percent: 1 };
    const result = await run("calculateWriteCapacity", answers);
    assert.deepEqual([result.parallelTasks, result.wcuPerTask], [68, 100]);
  });

  it("use the active script's Glue version", async () => {
    await openFile(`# glue-lens: glue-version=2.0\n${job("dynamodb", "")}`);
    await eventually(async () =>
      assert.equal((await run("calculateSplits", { workerType: "G.1X", workers: 2 })).splits, 8),
    );
  });

  it("ask instead, given only a menu's context", async () => {
    let left = false;
    const result = run("calculateSplits", { preserveFocus: false }).finally(() => (left = true));
    await eventually(async () => {
      await vscode.commands.executeCommand("workbench.action.closeQuickOpen");
      assert.ok(left);
    });
    assert.equal(await result, undefined);
  });

  it("fail with the allowed values", async () => {
    await assert.rejects(run("calculateSplits", { workerType: "G.1X", workers: 1 }), /2 or more/);
  });
});

describe("glueLens.codeLens", () => {
  const set = (value: boolean | undefined) =>
    vscode.workspace
      .getConfiguration("glueLens")
      .update("codeLens", value, vscode.ConfigurationTarget.Workspace);
  afterEach(() => set(undefined));

  it("turns the lens off", async () => {
    const { document } = await openFile(job("dynamodb", '"dynamodb.input.tableName": "t"'));
    const lenses = () =>
      vscode.commands.executeCommand<vscode.CodeLens[]>("vscode.executeCodeLensProvider", document.uri);
    await eventually(async () => assert.equal((await lenses()).length, 1));
    await set(false);
    await eventually(async () => assert.deepEqual(await lenses(), []));
  });
});
