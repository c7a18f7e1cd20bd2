import type { Position, TextDocumentContentChangeEvent } from "./library";
import { TextDocument } from "vscode-languageserver-textdocument";

/** One version of a file or a cell. The library's document changes in place, so it is handed on to the next. */
export class TextVersion {
  readonly uri: string;
  readonly languageId: string;
  readonly version: number;
  readonly content: string;
  private document: TextDocument | undefined;

  private constructor(document: TextDocument) {
    ({ uri: this.uri, languageId: this.languageId, version: this.version } = document);
    this.content = document.getText();
    this.document = document;
  }

  static create(uri: string, languageId: string, version: number, content: string): TextVersion {
    return new TextVersion(TextDocument.create(uri, languageId, version, content));
  }

  offsetAt(position: Position): number {
    return this.lines().offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.lines().positionAt(offset);
  }

  updated(changes: readonly TextDocumentContentChangeEvent[], version: number): TextVersion {
    const document = this.lines();
    this.document = undefined;
    // A position past the end would spoil the library's table of lines for every later version.
    const clamp = (position: Position): Position => document.positionAt(document.offsetAt(position));
    for (const change of changes) {
      const range = "range" in change && { start: clamp(change.range.start), end: clamp(change.range.end) };
      TextDocument.update(document, [range ? { range, text: change.text } : change], version);
    }
    return new TextVersion(TextDocument.update(document, [], version));
  }

  private lines(): TextDocument {
    return (this.document ??= TextDocument.create(this.uri, this.languageId, this.version, this.content));
  }
}
