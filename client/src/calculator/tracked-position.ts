import * as vscode from "vscode";
import type { DocumentPosition } from "../../../server/src/protocol";
import { openDocument } from "../documents";

/** The position of one character. It moves with edits to its document, which stays editable while a calculator is open. */
export class TrackedPosition implements vscode.Disposable {
  private readonly document: vscode.TextDocument | undefined;
  private offset: number | undefined;
  private readonly subscription: vscode.Disposable;

  constructor({ uri, position }: DocumentPosition) {
    this.document = openDocument(uri);
    this.offset = this.document?.offsetAt(new vscode.Position(position.line, position.character));
    this.subscription = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document === this.document) for (const change of contentChanges) this.apply(change);
    });
  }

  /** `undefined` once the character has been deleted or replaced, or its document closed. */
  get position(): DocumentPosition | undefined {
    const { document, offset } = this;
    if (document === undefined || document.isClosed || offset === undefined) return undefined;
    const { line, character } = document.positionAt(offset);
    return { uri: document.uri.toString(), position: { line, character } };
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private apply({ rangeOffset, rangeLength, text }: vscode.TextDocumentContentChangeEvent): void {
    if (this.offset === undefined || rangeOffset > this.offset) return;
    const isBefore = rangeOffset + rangeLength <= this.offset;
    this.offset = isBefore ? this.offset + text.length - rangeLength : undefined;
  }
}
