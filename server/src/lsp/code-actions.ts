import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../api";
import type { TextEdit } from "../model/span";
import type { Checker } from "./checker";
import { toDiagnostic, toTextEdits } from "./convert";

const FIX_ALL = `${CodeActionKind.SourceFixAll}.glueLens`;

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL];

/** Built from our own check of this version. The diagnostics that the client sends along may be older. */
export async function codeActions(
  { range, context }: CodeActionParams,
  document: TextDocument,
  checker: Checker,
): Promise<CodeAction[]> {
  const start = document.offsetAt(range.start);
  const end = document.offsetAt(range.end);
  const inRange = (await checker.check(document)).filter(
    ({ span }) => span.start <= end && start <= span.end,
  );
  const only = context.only ?? [];

  const wantsQuickFixes = only.length === 0 || covers(only, CodeActionKind.QuickFix);
  const actions = wantsQuickFixes ? inRange.flatMap((diagnostic) => quickFixes(diagnostic, document)) : [];

  // Editors ask at every move of the cursor, and fix-all takes several checks.
  const wantsFixAll =
    only.length === 0
      ? context.triggerKind !== CodeActionTriggerKind.Automatic &&
        actions.some((action) => action.isPreferred)
      : covers(only, FIX_ALL);
  const edits = wantsFixAll ? await checker.fixAll(document) : [];
  if (edits.length === 0) return actions;
  return [
    ...actions,
    { title: "Apply all safe Glue Lens fixes", kind: FIX_ALL, edit: editOf(document, edits) },
  ];
}

/** Kinds are a hierarchy: `source` covers `source.fixAll`. */
function covers(only: readonly CodeActionKind[], kind: CodeActionKind): boolean {
  return only.some((wanted) => wanted === CodeActionKind.Empty || `${kind}.`.startsWith(`${wanted}.`));
}

function quickFixes(diagnostic: Diagnostic, document: TextDocument): CodeAction[] {
  return diagnostic.fixes.map((fix) => ({
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toDiagnostic(document, diagnostic)],
    isPreferred: fix.safe,
    edit: editOf(document, fix.edits),
  }));
}

function editOf(document: TextDocument, edits: readonly TextEdit[]): CodeAction["edit"] {
  return { changes: { [document.uri]: toTextEdits(document, edits) } };
}
