import type { TextEdit } from "../base/span";
import type { Diagnostic } from "../ide/api";
import type { Context } from "./context";
import { toDiagnostic } from "./convert";
import { declaring } from "./declare";
import { type CodeAction, CodeActionKind, type CodeActionParams, CodeActionTriggerKind } from "./library";
import type { PartEdits, Snapshot, View } from "./snapshot";

const FIX_ALL = `${CodeActionKind.SourceFixAll}.glueLens`;

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL];

/** Built from our own check of this version. The diagnostics that the client sends along may be older. */
export async function codeActions(
  context: Context,
  { range, context: { only = [], triggerKind } }: CodeActionParams,
  view: View,
): Promise<CodeAction[]> {
  const { checker } = context;
  const { snapshot } = view;
  const start = view.offsetAt(range.start);
  const end = view.offsetAt(range.end);
  const inRange = (await checker.check(snapshot)).filter(
    ({ span }) => span.start <= end && start <= span.end,
  );

  const fixable = only.length === 0 || covers(only, CodeActionKind.QuickFix) ? inRange : [];
  const fixes = fixable.flatMap((diagnostic) => quickFixes(diagnostic, snapshot));
  const silencers = await Promise.all(fixable.map((diagnostic) => silencing(context, diagnostic, snapshot)));

  // Editors ask at every move of the cursor, and fix-all takes several checks.
  const wantsFixAll =
    only.length === 0
      ? triggerKind !== CodeActionTriggerKind.Automatic && fixes.some((action) => action.isPreferred)
      : covers(only, FIX_ALL);
  const parts = snapshot.distribute(wantsFixAll ? await checker.fixAll(snapshot) : []);
  // On save, VS Code asks about each cell and drops an action that edits any other.
  const own = parts.length > 1 ? parts.filter(({ uri }) => uri === view.part.text.uri) : [];
  return [
    ...fixes,
    ...distinct(silencers.flat()),
    ...fixAll("Apply all safe Glue Lens fixes", parts),
    ...fixAll("Apply the safe Glue Lens fixes in this cell", own),
  ];
}

function fixAll(title: string, parts: readonly PartEdits[]): CodeAction[] {
  return parts.length === 0 ? [] : [{ title, kind: FIX_ALL, edit: workspaceEdit(parts) }];
}

/** Kinds are a hierarchy: `source` covers `source.fixAll`. */
function covers(only: readonly CodeActionKind[], kind: CodeActionKind): boolean {
  return only.some((wanted) => wanted === CodeActionKind.Empty || `${kind}.`.startsWith(`${wanted}.`));
}

function quickFixes(diagnostic: Diagnostic, snapshot: Snapshot): CodeAction[] {
  return diagnostic.fixes.map((fix) => ({
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toDiagnostic(snapshot, diagnostic)],
    isPreferred: fix.safe,
    edit: editOf(snapshot, fix.edits),
  }));
}

/** The ways to be rid of a finding and leave the code as it is. */
async function silencing(
  context: Context,
  diagnostic: Diagnostic,
  snapshot: Snapshot,
): Promise<CodeAction[]> {
  const { rule, declaration } = diagnostic;
  const { settings } = await context.settings.get(snapshot.uri);
  const comment = await context.service.ignore(snapshot.document, diagnostic, settings);
  const actions = [
    declaration && declaring(context, snapshot.uri, declaration),
    comment && { title: `Ignore ${rule} here`, edit: editOf(snapshot, [comment]) },
  ];
  const diagnostics = [toDiagnostic(snapshot, diagnostic)];
  return actions.flatMap((action) =>
    action ? [{ ...action, kind: CodeActionKind.QuickFix, diagnostics, isPreferred: false }] : [],
  );
}

/** One comment silences all of a rule's findings on its line. */
function distinct(actions: readonly CodeAction[]): CodeAction[] {
  return [...new Map(actions.map((action) => [JSON.stringify(action.edit), action])).values()];
}

function editOf(snapshot: Snapshot, edits: readonly TextEdit[]): CodeAction["edit"] {
  return workspaceEdit(snapshot.distribute(edits));
}

function workspaceEdit(parts: readonly PartEdits[]): CodeAction["edit"] {
  return { changes: Object.fromEntries(parts.map(({ uri, edits }) => [uri, edits])) };
}
