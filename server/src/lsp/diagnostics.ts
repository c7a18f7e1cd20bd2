/** Delivers diagnostics to the editor: by pull if the client supports it, and otherwise by push. */
import { isDeepStrictEqual } from "node:util";
import * as lsp from "./library";
import type { Diagnostic } from "../ide/api";
import { type ServerContext, withErrorLogging } from "./context";
import { toDiagnostic } from "./convert";
import type { Part, DocumentSnapshot } from "./document-snapshot";
import { Typing } from "./typing";

export interface DiagnosticsPublisher {
  readonly typing: Typing | undefined;
  /** Delivers the diagnostics of these documents again. */
  readonly refresh: (uris: readonly string[]) => void;
}

export function serveDiagnostics(context: ServerContext): DiagnosticsPublisher {
  return context.client.pullsDiagnostics ? answerPulls(context) : pushChanges(context);
}

function answerPulls(context: ServerContext): DiagnosticsPublisher {
  const { connection, client, documents, messageQueue } = context;
  // A client without refresh support would never receive a withheld diagnostic.
  const typing = client.refreshesDiagnostics ? new Typing(context, () => refresh()) : undefined;
  /** For each notebook, the diagnostics last reported for each cell. */
  const reported = new Map<string, Map<string, lsp.Diagnostic[]>>();

  connection.languages.diagnostics.on(async ({ textDocument: { uri } }) => {
    await messageQueue.drained();
    const checked = await checkLatest(context, typing, documents.get(uri)?.snapshot.uri ?? uri);
    const part = checked?.snapshot.parts.find(({ text }) => text.uri === uri);
    const items = checked && part ? diagnosticsIn(checked, part) : [];
    if (checked) reported.get(checked.snapshot.uri)?.set(uri, items);
    return { kind: lsp.DocumentDiagnosticReportKind.Full, items };
  });

  const refresh = (): void => {
    if (!client.refreshesDiagnostics) return;
    void withErrorLogging(context, "Refreshing diagnostics", undefined, () =>
      connection.sendRequest(lsp.DiagnosticRefreshRequest.type),
    );
  };

  // A client pulls only for the edited cell, and not at all when cells move, so other changes need a refresh.
  const compare = createCheckScheduler(context, typing, (checked) => {
    const { uri, parts } = checked.snapshot;
    const before = reported.get(uri);
    const now = new Map(parts.map((part) => [part.text.uri, diagnosticsIn(checked, part)]));
    reported.set(uri, now);
    const cells = [...now.keys(), ...(before?.keys() ?? [])];
    if (cells.some((cell) => !isDeepStrictEqual(before?.get(cell) ?? [], now.get(cell) ?? []))) refresh();
  });
  documents.onDidChange(({ uri, document }) => {
    if (document.notebook === true) compare(uri);
  });
  documents.onDidClose((uri) => reported.delete(uri));
  return { typing, refresh };
}

function pushChanges(context: ServerContext): DiagnosticsPublisher {
  const { connection, documents, service } = context;
  const typing: Typing = new Typing(context, (uri) => push(uri));
  /** For each file or notebook, the documents that diagnostics were last pushed to. */
  const published = new Map<string, readonly string[]>();

  const clear = (uri: string, kept: readonly string[] = []): void => {
    for (const stale of published.get(uri) ?? []) {
      if (kept.includes(stale)) continue;
      const version = documents.get(stale)?.part.text.version;
      void connection.sendDiagnostics({ uri: stale, version, diagnostics: [] });
    }
    if (kept.length > 0) published.set(uri, kept);
    else published.delete(uri);
  };

  const push = createCheckScheduler(context, typing, (checked) => {
    const { snapshot } = checked;
    const parts = service.isGlue(snapshot.document) ? snapshot.parts : [];
    const uris = parts.map(({ text }) => text.uri);
    clear(snapshot.uri, uris);
    for (const part of parts) {
      const { uri, version } = part.text;
      void connection.sendDiagnostics({ uri, version, diagnostics: diagnosticsIn(checked, part) });
    }
  });

  documents.onDidChange(({ uri }) => push(uri));
  documents.onDidClose((uri) => clear(uri));
  return { typing, refresh: (uris) => uris.forEach(push) };
}

interface CheckResult {
  readonly snapshot: DocumentSnapshot;
  readonly diagnostics: readonly Diagnostic[];
}

/** Coalesces checks: a run always ends on the latest version, so a change during one needs no new run. */
function createCheckScheduler(
  context: ServerContext,
  typing: Typing | undefined,
  deliver: (checked: CheckResult) => void,
): (uri: string) => void {
  const inProgress = new Set<string>();
  const run = async (uri: string): Promise<void> => {
    inProgress.add(uri);
    await context.messageQueue.drained();
    const checked = await checkLatest(context, typing, uri);
    inProgress.delete(uri);
    if (checked !== undefined) deliver(checked);
  };
  return (uri) => {
    if (!inProgress.has(uri)) void run(uri);
  };
}

/** Checks the latest text under the latest settings. Returns `undefined` if the document is closed. */
async function checkLatest(
  context: ServerContext,
  typing: Typing | undefined,
  uri: string,
): Promise<CheckResult | undefined> {
  const { documents, checker, messageQueue } = context;
  for (let snapshot = documents.snapshot(uri); snapshot !== undefined; snapshot = documents.snapshot(uri)) {
    const result = checker.check(snapshot);
    const found = await withErrorLogging<readonly Diagnostic[]>(context, `Checking ${uri}`, [], () => result);
    // A check blocks the process, so edits made meanwhile are still waiting in the pipe.
    await messageQueue.drained();
    if (documents.snapshot(uri) !== snapshot) continue;
    const visible = (await typing?.visible(snapshot, found)) ?? found;
    if (documents.snapshot(uri) === snapshot && checker.isCurrent(snapshot, result))
      return { snapshot, diagnostics: visible };
  }
  return undefined;
}

function diagnosticsIn({ snapshot, diagnostics }: CheckResult, part: Part): lsp.Diagnostic[] {
  return diagnostics
    .filter(({ span }) => snapshot.partAt(span.start) === part)
    .map((diagnostic) => toDiagnostic(snapshot, diagnostic));
}
