/** What the handlers of protocol.ts's requests share. */
import { TextDocument } from "vscode-languageserver-textdocument";
import { applyEdits, type Span } from "../model/span";
import type { Edit, Location, Method, Params, Result } from "../protocol";
import type { Assistant } from "../service/assistant";
import type { Insertion } from "../service/insert";
import { type Context, guarded } from "./context";
import { toRange, toServiceDocument, toTextEdits } from "./convert";

export function on<Name extends Method>(
  { connection }: Context,
  method: Name,
  handle: (params: Params<Name>) => Result<Name> | Promise<Result<Name>>,
): void {
  connection.onRequest(method, (params: Params<Name>): unknown => handle(params));
}

/** Answers for the newest text, and with `nothing` for a document that is closed or not Glue's. */
export function withAssistant<T>(
  context: Context,
  uri: string,
  nothing: T,
  run: (assistant: Assistant, document: TextDocument) => T | Promise<T>,
): Promise<T> {
  const { inbox, documents, settings, service } = context;
  return guarded(context, `Inspecting ${uri}`, nothing, async () => {
    await inbox.drained();
    const document = documents.get(uri);
    if (document === undefined) return nothing;
    const assistant = await service.assist(toServiceDocument(document), (await settings.get(uri)).settings);
    return assistant === undefined ? nothing : run(assistant, document);
  });
}

export function toLocation(document: TextDocument, span: Span): Location {
  return { uri: document.uri, range: toRange(document, span) };
}

export function toEdit(document: TextDocument, insertion: Insertion | undefined): Edit | null {
  if (insertion === undefined) return null;
  const { edits, selection } = insertion;
  const after = TextDocument.create(
    document.uri,
    document.languageId,
    0,
    applyEdits(document.getText(), edits),
  );
  return {
    version: document.version,
    edits: toTextEdits(document, edits),
    selection: selection && toRange(after, selection),
  };
}
