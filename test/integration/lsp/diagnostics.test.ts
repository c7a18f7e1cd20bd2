import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import * as lsp from "vscode-languageserver/node";
import { type Editor, useEditors } from "../support/editor";
import { CLEAN_JOB, JOB_NEEDING_GLUE_4, JOB_WITH_ERROR, JOB_WITH_WARNING } from "../support/jobs";
import { useProject } from "../support/project";

describe("the language server's diagnostics", () => {
  const start = useEditors();
  const project = useProject();
  let uri = "";
  beforeEach(() => {
    uri = project.uri("jobs/job.py");
  });

  const changeSettings = (editor: Editor, settings: unknown): Promise<void> =>
    editor.connection.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings });

  describe("when pushed", () => {
    it("carry the version, the source, the rule and its page", async () => {
      const editor = await start();
      await editor.open(uri, JOB_WITH_ERROR);
      const { version, diagnostics } = await editor.published.take();
      assert.equal(version, 1);
      assert.deepEqual(
        diagnostics.map(({ range, severity, source, code }) => [range, severity, source, code]),
        [[editor.rangeOf(uri, "80"), lsp.DiagnosticSeverity.Error, "glue-lens", "invalid-value"]],
      );
      const page = new URL(diagnostics[0]?.codeDescription?.href ?? "");
      assert.match(page.pathname, /\/docs\/rules\/invalid-value\.md$/);
      assert.ok(existsSync(page));
    });

    it("point from a dict to the call that uses it", async () => {
      const editor = await start();
      const options = 'options = {"dynamodb.input.tableName": "orders", "dynamodb.split": "4"}';
      await editor.open(uri, `${options}\n\nglue.create_dynamic_frame.from_options("dynamodb", options)\n`);
      const [diagnostic] = (await editor.published.take()).diagnostics;
      const locations = diagnostic?.relatedInformation?.map(({ location }) => [
        location.uri,
        location.range.start.line,
      ]);
      assert.deepEqual(locations, [[uri, 2]]);
    });

    it("follow every open and change, even when empty", async () => {
      const editor = await start();
      await editor.open(uri, CLEAN_JOB);
      assert.deepEqual(await editor.published.take(), { uri, version: 1, diagnostics: [] });
      await editor.replace(uri, '"orders"', '"😀"');
      assert.deepEqual(await editor.published.take(), { uri, version: 2, diagnostics: [] });
      await editor.replace(uri, '"dynamodb"', '"dynamo"');
      assert.deepEqual(await editor.nextRules(), ["unknown-connection-type"]);
    });

    it("come once for a burst of changes, for the last", async () => {
      const editor = await start();
      await editor.open(uri, JOB_WITH_ERROR);
      await editor.published.take();
      editor.replaceInBurst(uri, [
        [": 80", ": 70"],
        [": 70", ": 60"],
        [": 60", ": 50"],
        [": 50", ": 0.5"],
      ]);
      assert.deepEqual(await editor.published.take(), { uri, version: 5, diagnostics: [] });
    });

    it("are cleared when the file closes or stops being Glue", async () => {
      const editor = await start();
      await editor.open(uri, JOB_WITH_ERROR);
      await editor.published.take();
      await editor.close(uri);
      assert.deepEqual(await editor.published.take(), { uri, diagnostics: [] });
      await editor.open(uri, JOB_WITH_ERROR);
      assert.deepEqual(await editor.nextRules(), ["invalid-value"]);
      await editor.replace(uri, JOB_WITH_ERROR, "x = 1\n");
      assert.deepEqual(await editor.published.take(), { uri, version: 2, diagnostics: [] });
    });

    it("never come for other Python files, and do for unsaved jobs", async () => {
      const editor = await start();
      await editor.open(uri, "x = 1\n");
      await editor.close(uri);
      await editor.open("untitled:Untitled-1", JOB_WITH_ERROR);
      assert.equal((await editor.published.take()).uri, "untitled:Untitled-1");
    });
  });

  describe("when pulled", () => {
    const capabilities = {
      textDocument: { diagnostic: {} },
      workspace: { configuration: true, diagnostics: { refreshSupport: true } },
    };
    const pull = async (editor: Editor): Promise<unknown[]> => {
      const report = await editor.connection.sendRequest(lsp.DocumentDiagnosticRequest.type, {
        textDocument: { uri },
      });
      assert.equal(report.kind, "full");
      return report.items.map(({ code }) => code);
    };

    it("are offered only to a client that declares them", async () => {
      assert.ok((await start({ capabilities })).capabilities.diagnosticProvider);
      assert.equal((await start()).capabilities.diagnosticProvider, undefined);
    });

    it("follow the text, and are not pushed as well", async () => {
      const editor = await start({ capabilities });
      await editor.open(uri, JOB_WITH_ERROR);
      assert.deepEqual(await pull(editor), ["invalid-value"]);
      await editor.replace(uri, "80", "0.8");
      assert.deepEqual(await pull(editor), []);
      assert.deepEqual(editor.published.unread, []);
    });

    it("are refreshed when the editor's settings change", async () => {
      const editor = await start({ capabilities });
      await editor.open(uri, JOB_NEEDING_GLUE_4);
      assert.deepEqual(await pull(editor), []);
      editor.settings = { glueVersion: "3.0" };
      await changeSettings(editor, null);
      await editor.refreshes.take();
      assert.equal((await pull(editor)).length, 1);
    });
  });

  describe("under settings", () => {
    const watching = {
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    };
    const saveConfig = (editor: Editor, text: string): Promise<void> => {
      project.write({ "glue-lens.json": text });
      const changes: lsp.FileEvent[] = [
        { uri: project.uri("glue-lens.json"), type: lsp.FileChangeType.Changed },
      ];
      return editor.connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, { changes });
    };

    it("use the Glue version that a client sends, until the config names one", async () => {
      const editor = await start(watching);
      await changeSettings(editor, { glueLens: { glueVersion: "3.0" } });
      await editor.open(uri, JOB_NEEDING_GLUE_4);
      assert.equal((await editor.nextRules()).length, 1);
      await saveConfig(editor, '{ "rules": {} }');
      assert.equal((await editor.nextRules()).length, 1);
      await saveConfig(editor, '{ "glueVersion": "4.0" }');
      assert.deepEqual(await editor.nextRules(), []);
    });

    it("follow a watched config", async () => {
      const editor = await start(watching);
      const { registerOptions } = await editor.registered.take();
      assert.deepEqual(registerOptions.watchers[0], { globPattern: "**/glue-lens.json" });
      await editor.open(uri, JOB_WITH_WARNING);
      assert.deepEqual(await editor.nextRules(), ["unknown-option"]);
      await saveConfig(editor, '{ "exclude": ["jobs/**"] }');
      assert.deepEqual(await editor.nextRules(), []);
    });

    it("follow the config at each save where the client can't watch", async () => {
      const editor = await start();
      await editor.open(uri, JOB_WITH_WARNING);
      await editor.published.take();
      project.write({ "glue-lens.json": '{ "rules": { "unknown-option": "off" } }' });
      await editor.connection.sendNotification(lsp.DidSaveTextDocumentNotification.type, {
        textDocument: { uri },
      });
      assert.deepEqual(await editor.nextRules(), []);
    });

    it("continue after an invalid config, which is shown once", async () => {
      project.write({ "glue-lens.json": '{ "rules": { "unknown-option": "loud" } }' });
      const editor = await start();
      for (const name of ["a.py", "b.py"]) {
        await editor.open(project.uri(name), JOB_WITH_WARNING);
        assert.deepEqual(await editor.nextRules(), ["unknown-option"]);
      }
      assert.match(await editor.shown.take(), /glue-lens\.json:1:32: .*"hint", "off"/);
      assert.deepEqual(editor.shown.unread, []);
    });
  });
});
