/** A file as the service sees it, and the way back to the file. */
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Document } from "../../ide/api";
import { changedCharacters } from "../changes";
import type { Replacement, Rewrite } from "../rewrite";

/** Both count from 1, columns in UTF-16 units. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface Places {
  /** The cell that holds an offset of the document, from 1. Nothing outside a notebook. */
  cellOf(offset: number): number | undefined;
  /** In a notebook, within the cell. */
  placeOf(offset: number): Place;
  /** In a notebook, within its JSON. */
  placeInFile(offset: number): Place;
}

export interface Source extends Places {
  readonly document: Document;
  /** The changes to the file's text that carry out a rewrite of the document's. */
  changesFor(rewrite: Rewrite): Replacement[];
}

export function plainSource(document: Document): Source {
  const placeOf = placesIn(document.text);
  return {
    document,
    cellOf: () => undefined,
    placeOf,
    placeInFile: placeOf,
    changesFor: changedCharacters,
  };
}

/** Lines are counted at the first call. */
export function placesIn(text: string): (offset: number) => Place {
  const lines = TextDocument.create("", "", 0, text);
  return (offset) => {
    const { line, character } = lines.positionAt(offset);
    return { line: line + 1, column: character + 1 };
  };
}
