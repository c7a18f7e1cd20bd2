import * as vscode from "vscode";
import type { SubjectId } from "../../../server/src/protocol";
import { activeEditor, isScript, cursorOf, show, toRange } from "../documents";
import type { Server } from "../server";

/** Inserts a call on the first valid line at or below the cursor, or into a new script if none is active. */
export async function insertCall(server: Server, subject: SubjectId): Promise<void> {
  const active = activeEditor()?.document;
  const document =
    active !== undefined && isScript(active)
      ? active
      : await vscode.workspace.openTextDocument({ language: "python" });
  const editor = await show(document.uri.toString());
  const { uri, position } = cursorOf(editor);
  const line = await server.request("glueLens/openLine", { uri, position });
  const [change] = line?.changes ?? [];
  if (line?.selection === undefined || change === undefined) {
    void vscode.window.showInformationMessage(
      "A call cannot be inserted here. Put the cursor among the job's statements.",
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
