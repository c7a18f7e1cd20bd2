/**
 * Makes Tab leave the string in which a completion put the cursor.
 *
 * A snippet's tab stop would do that, but it needs a closing quote of its own, which the editor does not type over.
 * The keybindings in package.json run built-in commands instead of one of ours, so that keys typed right after Tab
 * cannot be processed before it. This module only sets the context key that selects one of them.
 */
import * as vscode from "vscode";
import type { StringCompletion } from "../../server/src/protocol";

export const ENTER_STRING = "glueLens.enterString";

/** The context values for a string that lacks its closing quote, by that quote. */
const MISSING_QUOTES: Readonly<Record<string, string>> = { '"': "double", "'": "single", '\\"': "escaped" };

interface ActiveString extends StringCompletion {
  readonly editor: vscode.TextEditor;
  /** Where the completion left the cursor. */
  readonly start: vscode.Position;
  /** The rest of the line at that moment. While it is the same, the cursor is at the end of the value. */
  readonly rest: string;
}

export function registerTabOut(): vscode.Disposable[] {
  let active: ActiveString | undefined;
  let context: string | undefined;
  const update = (): void => {
    if (active !== undefined && !containsCursor(active)) active = undefined;
    const next = active && contextOf(active);
    if (next !== context) void vscode.commands.executeCommand("setContext", "glueLens.tabOut", next);
    context = next;
  };
  return [
    vscode.commands.registerCommand(ENTER_STRING, async (completion: StringCompletion): Promise<void> => {
      const editor = vscode.window.activeTextEditor;
      active = editor && { ...completion, editor, start: editor.selection.active, rest: restOfLine(editor) };
      update();
      if (completion.continues) await vscode.commands.executeCommand("editor.action.triggerSuggest");
    }),
    vscode.window.onDidChangeTextEditorSelection(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  ];
}

function restOfLine({ document, selection: { active } }: vscode.TextEditor): string {
  return document.lineAt(active.line).text.slice(active.character);
}

/** Whether the cursor is still in the string. */
function containsCursor({ editor, start, quote }: ActiveString): boolean {
  const { document, selections, selection } = editor;
  if (editor !== vscode.window.activeTextEditor || selections.length > 1 || !selection.isEmpty) return false;
  if (selection.active.line !== start.line || selection.active.isBefore(start)) return false;
  return !document.getText(new vscode.Range(start, selection.active)).includes(quote);
}

/**
 * In a closed string the context holds at every position. The context key is set asynchronously, so one that changed
 * with each auto-closed bracket could be stale when Tab follows at once.
 */
function contextOf({ editor, quote, closed, rest }: ActiveString): string | undefined {
  if (!closed) return restOfLine(editor) === rest ? MISSING_QUOTES[quote] : undefined;
  return quote.length === 1 && rest.startsWith(quote) ? "closed" : undefined;
}
