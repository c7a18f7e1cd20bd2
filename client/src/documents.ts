/** Which documents are ours, and the protocol's places in VS Code's terms. */
import * as vscode from "vscode";
import {
  DEFINITION_FILES,
  DEFINITION_HINT,
  type Edit,
  type Location,
  type Place,
  type Range,
} from "../../server/src/protocol";

/** For each language id, the pattern of text with something of Glue in it. The build takes it from the catalog. */
declare const GLUE_MARKERS: Readonly<Record<string, { source: string; flags: string }>>;

const MARKERS = new Map(
  Object.entries(GLUE_MARKERS).map(([language, { source, flags }]) => [language, new RegExp(source, flags)]),
);

export const SELECTOR = [...MARKERS.keys()].flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);

export const DEFINITION_SELECTOR = { scheme: "file", pattern: DEFINITION_FILES };

export function definesJobs(document: vscode.TextDocument): boolean {
  return (
    vscode.languages.match(DEFINITION_SELECTOR, document) > 0 && DEFINITION_HINT.test(document.getText())
  );
}

export function isScript(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SELECTOR, document) > 0;
}

export function isGlue(document: vscode.TextDocument): boolean {
  return isScript(document) && MARKERS.get(document.languageId)?.test(document.getText()) === true;
}

export function activeGlueEditor(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor !== undefined && isGlue(editor.document) ? editor : undefined;
}

export function placeOf({ document, selection }: vscode.TextEditor): Place {
  const { line, character } = selection.active;
  return { uri: document.uri.toString(), position: { line, character } };
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Focuses the editor that already shows the document, if one does. */
export async function show(uri: string, selection?: vscode.Range): Promise<vscode.TextEditor> {
  const shown = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (editor) => editor?.document.uri.toString() === uri,
  );
  return vscode.window.showTextDocument(vscode.Uri.parse(uri), { viewColumn: shown?.viewColumn, selection });
}

export async function reveal({ uri, range }: Location): Promise<void> {
  await show(uri, toRange({ start: range.start, end: range.start }));
}

/** As one undo step, with the new value selected. False if the text has changed since the edit was worked out. */
export async function applyEdit(uri: string, { version, edits, selection }: Edit): Promise<boolean> {
  const editor = await show(uri);
  if (editor.document.version !== version) return false;
  const applied = await editor.edit((builder) => {
    for (const { range, newText } of edits) builder.replace(toRange(range), newText);
  });
  if (applied && selection !== undefined) {
    const range = toRange(selection);
    editor.selection = new vscode.Selection(range.start, range.end);
    editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
  return applied;
}
