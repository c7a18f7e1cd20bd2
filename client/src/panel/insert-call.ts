import * as vscode from "vscode";
import type { SubjectName } from "../../../server/src/protocol";
import { activeEditor, isScript, placeOf, show, toRange } from "../documents";
import type { Server } from "../server";

/** Inserts at the first place at or below the cursor where a statement is valid. With no script in view, it starts one. */
export async function insertCall(server: Server, subject: SubjectName): Promise<void> {
  const active = activeEditor()?.document;
  const document =
    active !== undefined && isScript(active)
      ? active
      : await vscode.workspace.openTextDocument({ language: "python" });
  const editor = await show(document.uri.toString());
  const { uri, position } = placeOf(editor);
  const line = await server.request("glueLens/openLine", { uri, position });
  const [change] = line?.changes ?? [];
  if (line?.selection === undefined || change === undefined) {
    void vscode.window.showInformationMessage(
      "A call cannot go here. Put the cursor among the job's statements.",
    );
    return;
  }
  const snippet = await server.request("glueLens/callSnippet", { ...subject, uri });
  if (snippet === null || change.version !== document.version) return;
  // A snippet takes its indent from the line that it is inserted on. The two edits are one undo step.
  const isOpened = await editor.edit(
    (builder) => {
      for (const { range, newText } of change.edits) builder.replace(toRange(range), newText);
    },
    { undoStopBefore: true, undoStopAfter: false },
  );
  if (!isOpened) return;
  await editor.insertSnippet(new vscode.SnippetString(snippet), toRange(line.selection.range), {
    undoStopBefore: false,
    undoStopAfter: true,
  });
}
