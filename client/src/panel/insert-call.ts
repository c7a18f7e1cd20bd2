import * as vscode from "vscode";
import type { SubjectName } from "../../../server/src/protocol";
import { isScript, languageOf, show } from "../documents";
import type { Server } from "../server";

/** Inserts at the cursor, on a line of its own. With no script in view, it starts one. */
export async function insertCall(server: Server, subject: SubjectName): Promise<void> {
  const active = vscode.window.activeTextEditor?.document;
  const document =
    active !== undefined && isScript(active)
      ? active
      : await vscode.workspace.openTextDocument({ language: "python" });
  const uri = document.uri.toString();
  const snippet = await server.request("glueLens/callSnippet", { ...subject, uri });
  if (snippet === null) return;
  const editor = await show(uri);
  const line = document.lineAt(endOfStatement(document, editor.selection.active));
  const before = line.isEmptyOrWhitespace
    ? ""
    : line.text.trimEnd().endsWith(isScala(document) ? "{" : ":")
      ? "\n\t"
      : "\n";
  await editor.insertSnippet(new vscode.SnippetString(before + snippet), line.range.end);
}

function isScala(document: vscode.TextDocument): boolean {
  return languageOf(document) === "scala";
}

const PYTHON_TOKENS =
  /"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#.*|\\\r?\n|[()[\]{}\n]|$/g;

/** Braces hold statements here, and a line that starts with a dot goes on with the one above. */
const SCALA_TOKENS = /"""[^]*?"{3,}|"(?:\\.|[^"\\\n])*"|'\\?.'|\/\/.*|\/\*[^]*?\*\/|\n[ \t]*\.|[()[\]\n]|$/g;

/** A call must not land inside another, so go on to the line where the open brackets close. */
function endOfStatement(document: vscode.TextDocument, cursor: vscode.Position): number {
  const lineEnd = document.offsetAt(document.lineAt(cursor).range.end);
  const tokens = isScala(document) ? SCALA_TOKENS : PYTHON_TOKENS;
  let depth = 0;
  for (const { 0: token, index } of document.getText().matchAll(tokens)) {
    if (/^[([{]/.test(token)) depth++;
    else if (/^[)\]}]/.test(token)) depth = Math.max(0, depth - 1);
    else if (/^\n?$/.test(token) && depth === 0 && index >= lineEnd) return document.positionAt(index).line;
  }
  return cursor.line;
}
