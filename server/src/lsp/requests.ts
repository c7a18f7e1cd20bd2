/** The standard requests. Each answers for the version that was current when it was asked. */
import type { TextDocumentIdentifier } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { codeActions } from "./code-actions";
import { toCompletionList } from "./completion";
import { type Context, guarded } from "./context";
import { toMarkup, toRange, toServiceDocument, toSignatureHelp } from "./convert";

export function serveRequests(context: Context): void {
  const { connection, client, documents, service, settings, checker } = context;

  const answer = <T>(
    action: string,
    { uri }: TextDocumentIdentifier,
    nothing: T,
    run: (document: TextDocument) => Promise<T>,
  ): Promise<T> =>
    guarded(context, `${action} in ${uri}`, nothing, async () => {
      const document = documents.get(uri);
      return document !== undefined && checker.isGlue(document) ? run(document) : nothing;
    });

  connection.onCompletion(({ textDocument, position }) =>
    answer("Completion", textDocument, { isIncomplete: false, items: [] }, async (document) => {
      const offset = document.offsetAt(position);
      const current = await settings.get(document.uri);
      const items = await service.complete(toServiceDocument(document), offset, current.settings);
      return toCompletionList(items, document, offset, client);
    }),
  );

  connection.onHover(({ textDocument, position }) =>
    answer("Hover", textDocument, null, async (document) => {
      const offset = document.offsetAt(position);
      const current = await settings.get(document.uri);
      const hover = await service.hover(toServiceDocument(document), offset, current.settings);
      if (hover === undefined) return null;
      return { contents: toMarkup(hover.markdown, client.hoverMarkup), range: toRange(document, hover.span) };
    }),
  );

  connection.onSignatureHelp(({ textDocument, position }) =>
    answer("Signature help", textDocument, null, async (document) => {
      const offset = document.offsetAt(position);
      const current = await settings.get(document.uri);
      const help = await service.signatureHelp(toServiceDocument(document), offset, current.settings);
      return help === undefined ? null : toSignatureHelp(help, client);
    }),
  );

  connection.onDefinition(({ textDocument, position }) =>
    answer("Finding the definition", textDocument, [], async (document) => {
      const offset = document.offsetAt(position);
      const current = await settings.get(document.uri);
      return [...(await service.definition(toServiceDocument(document), offset, current.settings))];
    }),
  );

  connection.onCodeAction((params) =>
    answer("Finding fixes", params.textDocument, [], (document) => codeActions(params, document, checker)),
  );
}
