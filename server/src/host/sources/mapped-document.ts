/** The document that the service analyzes for a file, with a source map back to the file's text. */
import { createLineIndex, type Position, type Range, rangeAt } from "../../base/line-index";
import type { OffsetRange } from "../../base/span";
import { changedCharacters, type Replacement, type Rewrite } from "../../base/text-edits";
import type { Document } from "../../ide/api";

/** One-based, as the CLI prints it. Columns are in UTF-16 code units. */
export interface LineColumn {
  readonly line: number;
  readonly column: number;
}

/** Each method takes offsets in the document. */
export interface DocumentMap {
  /** The one-based cell number, or `undefined` outside a notebook. */
  cellOf(offset: number): number | undefined;
  /** In a notebook, the result is relative to the cell. */
  lineColumnAt(offset: number): LineColumn;
  /** In a notebook, the result is a range of the JSON. */
  rangeInFile(span: OffsetRange): Range;
  offsetInFile(offset: number): number;
}

export interface MappedDocument extends DocumentMap {
  readonly document: Document;
  /** Translates a rewrite of the document into edits of the file's text. */
  changesFor(rewrite: Rewrite): Replacement[];
}

export function mapPlainDocument(document: Document): MappedDocument {
  const lines = createLineIndex(document.text);
  return {
    document,
    cellOf: () => undefined,
    lineColumnAt: (offset) => toLineColumn(lines.positionAt(offset)),
    rangeInFile: ({ start, end }) => rangeAt(lines, start, end),
    offsetInFile: (offset) => offset,
    changesFor: changedCharacters,
  };
}

export function toLineColumn({ line, character }: Position): LineColumn {
  return { line: line + 1, column: character + 1 };
}
