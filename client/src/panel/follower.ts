import * as vscode from "vscode";
import type { Inspection, Place } from "../../../server/src/protocol";
import { coalesce } from "../coalesce";
import { activeGlueEditor, placeOf } from "../documents";
import type { Server } from "../server";

export interface Sighting extends Inspection {
  readonly place: Place;
}

/** Asks the server what is at the cursor, but only while a view is there to show it. */
export class Follower implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  /** Absent when no Glue script is active. */
  latest: Sighting | undefined;
  private readonly visibleViews = new Set<string>();
  private readonly subscriptions: vscode.Disposable[];
  private readonly lookSoon: () => void;

  constructor(private readonly server: Server) {
    this.lookSoon = coalesce(
      () => this.look(),
      (error) => server.report(error),
    );
    const refresh = (): void => {
      if (this.visibleViews.size > 0) this.lookSoon();
    };
    const refreshFor = (document: vscode.TextDocument): void => {
      if (document === vscode.window.activeTextEditor?.document) refresh();
    };
    this.subscriptions = [
      server.onDidChange(refresh),
      vscode.window.onDidChangeActiveTextEditor(refresh),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => refreshFor(textEditor.document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => refreshFor(document)),
      vscode.workspace.onDidOpenTextDocument(refreshFor),
    ];
  }

  setVisible(view: string, visible: boolean): void {
    if (!visible) {
      this.visibleViews.delete(view);
      return;
    }
    this.visibleViews.add(view);
    this.lookSoon();
  }

  dispose(): void {
    this.visibleViews.clear();
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private async look(): Promise<void> {
    if (this.visibleViews.size === 0) return;
    const editor = activeGlueEditor();
    const place = editor && placeOf(editor);
    const inspection = place && (await this.server.request("glueLens/inspect", place));
    this.latest = place && inspection ? { ...inspection, place } : undefined;
    this.changed.fire();
  }
}
