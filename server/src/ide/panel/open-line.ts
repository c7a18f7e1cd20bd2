/** Inserts an indented empty line for a new statement, such as a call that the panel inserts. */
import { lineBreakOf, lineStart } from "../../base/line-index";
import type { Document } from "../api";
import type { DocumentSessions } from "../document-sessions";
import { languageOf } from "../languages";
import type { PanelEdit } from "./insert-option";

/** Works in any script, with or without Glue code. The selection is the end of the new, indented line. */
export async function openLine(
  sessions: DocumentSessions,
  document: Document,
  offset: number,
): Promise<PanelEdit | undefined> {
  const { uri: id, text } = document;
  const language = languageOf(document);
  const point =
    language && (await sessions.frontendFor(document, language)).insertionPointAt({ id, text }, offset);
  if (point === undefined) return undefined;
  const { lineEnd: end, indent } = point;
  const isBlank = text.slice(lineStart(text, end), end).trim() === "";
  const start = isBlank ? lineStart(text, end) : end;
  const added = (isBlank ? "" : lineBreakOf(text)) + indent;
  const cursor = start + added.length;
  return {
    edits: [{ span: { document: id, start, end }, text: added }],
    selection: { document: id, start: cursor, end: cursor },
  };
}
