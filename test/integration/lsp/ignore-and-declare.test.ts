import assert from "node:assert/strict";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Editor, type Launch, useEditors } from "../support/editor";
import { CLEAN_JOB, JOB_WITH_ERROR, JOB_WITH_NEW_KEY, JOB_WITH_WARNING } from "../support/jobs";
import { useProject } from "../support/project";

describe("ignoring diagnostics and declaring names in an editor", () => {
  const start = useEditors();
  const project = useProject();
  const script = (): string => project.uri("jobs/job.py");
  const config = (): string => project.uri("glue-lens.json");
  const openIn = async (text: string, launch?: Launch): Promise<Editor> => {
    const editor = await start({ workspaceFolders: [{ name: "", uri: project.uri("") }], ...launch });
    await editor.open(script(), text);
    assert.equal((await editor.nextRules()).length, 1);
    return editor;
  };
  const actionsAt = async (editor: Editor, part: string): Promise<lsp.CodeAction[]> => {
    const range = editor.rangeOf(script(), part);
    const params = {
      textDocument: { uri: script() },
      range,
      context: { diagnostics: [], only: ["quickfix"] },
    };
    const actions = await editor.connection.sendRequest(lsp.CodeActionRequest.type, params);
    return (actions ?? []).filter((action) => lsp.CodeAction.is(action));
  };
  const applied = (text: string, edits: lsp.TextEdit[] = []): string =>
    TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);

  it("offers to declare and to ignore after the real fix, and prefers neither", async () => {
    project.write({ "glue-lens.json": "{}" });
    const actions = await actionsAt(await openIn(JOB_WITH_WARNING), "split");
    assert.deepEqual(
      actions.map(({ title, isPreferred }) => [title, isPreferred]),
      [
        ['Change to "dynamodb.splits"', true],
        ['Declare "dynamodb.split" as an option of dynamodb in glue-lens.json', false],
        ["Ignore unknown-option here", false],
      ],
    );
  });

  it("ignores a diagnostic with a comment", async () => {
    const editor = await openIn(JOB_WITH_ERROR);
    const action = (await actionsAt(editor, "80")).at(-1);
    await editor.replace(
      script(),
      JOB_WITH_ERROR,
      applied(JOB_WITH_ERROR, action?.edit?.changes?.[script()]),
    );
    assert.deepEqual(await editor.nextRules(), []);
  });

  for (const [what, text, part] of [
    ["key", JOB_WITH_NEW_KEY, "acme"],
    ["type", CLEAN_JOB.replace('"dynamodb"', '"acme"'), "acme"],
  ] as const) {
    it(`declares a ${what}, which holds before the config is saved`, async () => {
      project.write({ "glue-lens.json": "{}" });
      const editor = await openIn(text);
      const action = (await actionsAt(editor, part)).at(-2);
      await editor.open(config(), applied("{}", action?.edit?.changes?.[config()]), "json");
      assert.deepEqual(await editor.nextRules(), []);
      await editor.close(config());
      assert.equal((await editor.nextRules()).length, 1);
    });
  }

  it("uses the saved config, without an error, while the open one is incomplete", async () => {
    project.write({ "glue-lens.json": '{ "rules": { "invalid-value": "hint" } }' });
    const editor = await openIn(JOB_WITH_ERROR);
    await editor.open(config(), '{ "rul', "json");
    assert.equal((await editor.published.take()).diagnostics[0]?.severity, lsp.DiagnosticSeverity.Hint);
    assert.deepEqual(editor.shown.unread, []);
  });

  it("creates a config at the workspace's root, if the client can", async () => {
    const titles = (await actionsAt(await openIn(JOB_WITH_NEW_KEY), "acme")).map(({ title }) => title);
    assert.deepEqual(titles, ['Remove "acmeTurboMode"', "Ignore unknown-option here"]);
    const capabilities = {
      workspace: { workspaceEdit: { resourceOperations: [lsp.ResourceOperationKind.Create] } },
    };
    const [, action] = await actionsAt(await openIn(JOB_WITH_NEW_KEY, { capabilities }), "acme");
    const [create, fill] = action?.edit?.documentChanges ?? [];
    assert.deepEqual(create, { kind: "create", uri: config() });
    assert.match(JSON.stringify(fill), /extraOptions.*dynamodb.*acmeTurboMode/);
  });

  it("never declares a URL that was given as a type", async () => {
    project.write({ "glue-lens.json": "{}" });
    const editor = await openIn(CLEAN_JOB.replace('"dynamodb"', '"acme://me:hunter2@db"'));
    const titles = (await actionsAt(editor, "acme")).map(({ title }) => title);
    assert.deepEqual(titles, ["Ignore unknown-connection-type here"]);
  });

  it("says once that a document is past a limit, and serves the others", async () => {
    const editor = await start();
    await editor.open(script(), `${JOB_WITH_ERROR}x = ${"[".repeat(300)}${"]".repeat(300)}\n`);
    assert.deepEqual(await editor.nextRules(), []);
    await editor.replace(script(), "x =", "y =");
    assert.deepEqual(await editor.nextRules(), []);
    const site = { textDocument: { uri: script() }, position: editor.rangeOf(script(), "percent").end };
    assert.equal(await editor.connection.sendRequest(lsp.HoverRequest.type, site), null);
    await editor.open("untitled:other.py", JOB_WITH_ERROR);
    assert.deepEqual(await editor.nextRules(), ["invalid-value"]);
    assert.deepEqual(editor.shown.unread, [
      "Glue Lens is not checking job.py: brackets nest more than 200 deep.",
    ]);
    assert.deepEqual(editor.logged.unread, []);
  });
});
