import { TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";

export type Documents = TextDocuments<TextDocument>;

/**
 * Every version is an object of its own, which no later edit changes. A request can then hold one across
 * an `await`, and a result is stale exactly when its document is no longer the one listed here.
 */
export function createDocuments(): Documents {
  const copy = (old: TextDocument): TextDocument =>
    TextDocument.create(old.uri, old.languageId, old.version, old.getText());
  return new TextDocuments<TextDocument>({
    create: TextDocument.create,
    update: (old, changes, version) => TextDocument.update(copy(old), changes, version),
  });
}
