import assert from "node:assert/strict";
import * as lsp from "vscode-languageserver/node";
import { Editor } from "../support/editor";
import { JOB_WITH_WARNING } from "../support/jobs";

const URI = "untitled:job.py";
const HOVER = { textDocument: { uri: URI }, position: { line: 0, character: 0 } };

describe("the language server's lifecycle", () => {
  let editor: Editor;
  beforeEach(() => {
    editor = new Editor([]);
  });
  afterEach(() => editor.kill());

  async function assertRejects(code: number): Promise<void> {
    for (const method of ["textDocument/hover", "glueLens/inspect", "unknown/method", "shutdown"])
      await assert.rejects(editor.connection.sendRequest(method, HOVER), { code }, method);
  }

  it("rejects requests before initialize, and can still be initialized", async () => {
    await assertRejects(lsp.ErrorCodes.ServerNotInitialized);
    await editor.initialize({});
    await editor.open(URI, JOB_WITH_WARNING);
    assert.deepEqual(await editor.nextRules(), ["unknown-option"]);
  });

  it("rejects a second initialize", async () => {
    await editor.initialize({});
    await assert.rejects(editor.initialize({}), { code: lsp.ErrorCodes.InvalidRequest });
  });

  it("rejects requests after shutdown, and exits with 0", async () => {
    await editor.initialize({});
    await editor.connection.sendRequest(lsp.ShutdownRequest.type);
    await assertRejects(lsp.ErrorCodes.InvalidRequest);
    await editor.connection.sendNotification(lsp.ExitNotification.type);
    assert.equal(await editor.exitCode, 0);
  });

  it("exits with 1 before initialize", async () => {
    await editor.connection.sendNotification(lsp.ExitNotification.type);
    assert.equal(await editor.exitCode, 1);
  });
});
