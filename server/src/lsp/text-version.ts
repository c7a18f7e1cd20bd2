/** Immutable versions of an open document, built from incremental changes, each with the keystroke that made it. */
import { TextDocument } from "vscode-languageserver-textdocument";
import type { LineIndex, Position } from "../base/line-index";
import type { TextDocumentContentChangeEvent } from "./library";

/** An edit that looks like typing: one key, or a completion after one. */
export interface Keystroke {
  /** The offset of the cursor afterwards. */
  readonly cursor: number;
  /** The lines that the new text covers. */
  readonly firstLine: number;
  readonly lastLine: number;
  readonly inserts: boolean;
  /** The previous edit was a keystroke on the same line. */
  readonly continues: boolean;
}

/** One character, or a line break with its indent. */
const ONE_KEY = /^(?:.|[\r\n]\s*)$/u;

/** Auto-closing pairs, which leave the cursor between the two characters. */
const AUTO_CLOSED = /^(?:""|''|\(\)|\[\]|\{\})$/;

/** A longer insertion counts as a paste, not as an accepted completion. */
const MAX_COMPLETION_LENGTH = 80;

/** `TextDocument` is mutable, so each version passes it on to the next, and creates another if it is queried later. */
export class TextVersion implements LineIndex {
  readonly uri: string;
  readonly languageId: string;
  readonly version: number;
  readonly content: string;
  private document: TextDocument | undefined;

  private constructor(
    document: TextDocument,
    /** The edit that made this version, if it looks like typing. */
    readonly keystroke?: Keystroke,
  ) {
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
    // A position past the end would corrupt the line offsets for every later version.
    const clamp = (position: Position): Position => document.positionAt(document.offsetAt(position));
    for (const change of changes) {
      const range = "range" in change && { start: clamp(change.range.start), end: clamp(change.range.end) };
      TextDocument.update(document, [range ? { range, text: change.text } : change], version);
    }
    return new TextVersion(TextDocument.update(document, [], version), this.keystrokeIn(changes, document));
  }

  private keystrokeIn(
    [change, other]: readonly TextDocumentContentChangeEvent[],
    after: TextDocument,
  ): Keystroke | undefined {
    if (change === undefined || other !== undefined || !("range" in change)) return undefined;
    const { range, text } = change;
    const { line } = range.start;
    const previous = this.keystroke;
    const continues = previous !== undefined && previous.firstLine <= line && line <= previous.lastLine;
    const isOneKey =
      text === ""
        ? range.end.character - range.start.character === 1
        : ONE_KEY.test(text) || AUTO_CLOSED.test(text);
    if (range.end.line !== line || !(isOneKey || (continues && text.length <= MAX_COMPLETION_LENGTH)))
      return undefined;
    const end = after.offsetAt(range.start) + text.length;
    return {
      cursor: AUTO_CLOSED.test(text) ? end - 1 : end,
      firstLine: line,
      lastLine: after.positionAt(end).line,
      inserts: text !== "",
      continues,
    };
  }

  private lines(): TextDocument {
    return (this.document ??= TextDocument.create(this.uri, this.languageId, this.version, this.content));
  }
}
