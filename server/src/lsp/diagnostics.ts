/** Gets findings to the editor: pushed, or pulled by a client that declares it can. */
import * as lsp from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../api";
import { toDiagnostic } from "./convert";
import { guarded, type Context } from "./context";

/** Returns the function to call when settings have changed under every document. */
export function serveDiagnostics(context: Context): () => void {
  return context.client.pullsDiagnostics ? answerPulls(context) : pushChanges(context);
}

function answerPulls(context: Context): () => void {
  const { connection, client } = context;
  connection.languages.diagnostics.on(async ({ textDocument }) => {
    const checked = await checkLatest(context, textDocument.uri);
    return { kind: lsp.DocumentDiagnosticReportKind.Full, items: checked?.diagnostics ?? [] };
  });
  return () => {
    if (!client.refreshesDiagnostics) return;
    void guarded(context, "Refreshing diagnostics", undefined, () =>
      connection.sendRequest(lsp.DiagnosticRefreshRequest.type),
    );
  };
}

function pushChanges(context: Context): () => void {
  const { connection, documents, checker } = context;
  const inProgress = new Set<string>();
  const published = new Set<string>();

  // A run ends only on the latest version, so a change that finds one in progress needs no run of its own.
  const push = async (uri: string): Promise<void> => {
    if (inProgress.has(uri)) return;
    inProgress.add(uri);
    const checked = await checkLatest(context, uri);
    inProgress.delete(uri);
    if (checked === undefined) return;
    const { document, diagnostics } = checked;
    if (checker.isGlue(document)) published.add(uri);
    else if (!published.delete(uri)) return;
    await connection.sendDiagnostics({ uri, version: document.version, diagnostics });
  };

  documents.onDidChangeContent(({ document }) => void push(document.uri));
  documents.onDidClose(({ document: { uri } }) => {
    if (published.delete(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  return () => {
    for (const uri of documents.keys()) void push(uri);
  };
}

interface Checked {
  readonly document: TextDocument;
  readonly diagnostics: lsp.Diagnostic[];
}

/** The findings for the newest text under the newest settings, or nothing if the document is closed. */
async function checkLatest(context: Context, uri: string): Promise<Checked | undefined> {
  const { documents, checker, inbox } = context;
  await inbox.drained();
  for (let document = documents.get(uri); document !== undefined; document = documents.get(uri)) {
    const result = checker.check(document);
    const found = await guarded<readonly Diagnostic[]>(context, `Checking ${uri}`, [], () => result);
    // A check blocks the process, so edits made meanwhile are still waiting in the pipe.
    await inbox.drained();
    if (documents.get(uri) === document && checker.stillHolds(document, result)) {
      return describe(document, found);
    }
  }
  return undefined;
}

function describe(document: TextDocument, found: readonly Diagnostic[]): Checked {
  return { document, diagnostics: found.map((diagnostic) => toDiagnostic(document, diagnostic)) };
}
