/** Gets findings to the editor: pushed, or pulled by a client that declares it can. */
import { isDeepStrictEqual } from "node:util";
import * as lsp from "./library";
import type { Diagnostic } from "../ide/api";
import { type Context, guarded } from "./context";
import { toDiagnostic } from "./convert";
import type { Part, Snapshot } from "./snapshot";
import { Typing } from "./typing";

export interface Diagnostics {
  readonly typing: Typing | undefined;
  /** To call when settings have changed under every document. */
  readonly refresh: () => void;
}

export function serveDiagnostics(context: Context): Diagnostics {
  return context.client.pullsDiagnostics ? answerPulls(context) : pushChanges(context);
}

function answerPulls(context: Context): Diagnostics {
  const { connection, client, documents, inbox } = context;
  // A client that cannot be told to ask again would never get what is withheld.
  const typing = client.refreshesDiagnostics
    ? new Typing(context, () => {
        refresh();
      })
    : undefined;
  /** By notebook, what each of its cells was last told. */
  const told = new Map<string, Map<string, lsp.Diagnostic[]>>();

  connection.languages.diagnostics.on(async ({ textDocument: { uri } }) => {
    await inbox.drained();
    const checked = await checkLatest(context, typing, documents.get(uri)?.snapshot.uri ?? uri);
    const part = checked?.snapshot.parts.find(({ text }) => text.uri === uri);
    const items = checked && part ? findingsIn(checked, part) : [];
    if (checked) told.get(checked.snapshot.uri)?.set(uri, items);
    return { kind: lsp.DocumentDiagnosticReportKind.Full, items };
  });

  const refresh = (): void => {
    if (!client.refreshesDiagnostics) return;
    void guarded(context, "Refreshing diagnostics", undefined, () =>
      connection.sendRequest(lsp.DiagnosticRefreshRequest.type),
    );
  };

  // A client asks again only about the cell that was edited, and about none when cells move.
  const compare = onLatest(context, typing, (checked) => {
    const { uri, parts } = checked.snapshot;
    const before = told.get(uri);
    const now = new Map(parts.map((part) => [part.text.uri, findingsIn(checked, part)]));
    told.set(uri, now);
    const cells = [...now.keys(), ...(before?.keys() ?? [])];
    if (cells.some((cell) => !isDeepStrictEqual(before?.get(cell) ?? [], now.get(cell) ?? []))) refresh();
  });
  documents.onDidChange(({ uri, document }) => {
    if (document.notebook === true) compare(uri);
  });
  documents.onDidClose((uri) => told.delete(uri));
  return { typing, refresh };
}

function pushChanges(context: Context): Diagnostics {
  const { connection, documents, checker } = context;
  const typing = new Typing(context, (uri) => {
    push(uri);
  });
  /** By file or notebook, the documents that findings were last pushed to. */
  const published = new Map<string, readonly string[]>();

  const withdraw = (uri: string, kept: readonly string[] = []): void => {
    for (const gone of published.get(uri) ?? []) {
      if (kept.includes(gone)) continue;
      const version = documents.get(gone)?.part.text.version;
      void connection.sendDiagnostics({ uri: gone, version, diagnostics: [] });
    }
    if (kept.length > 0) published.set(uri, kept);
    else published.delete(uri);
  };

  const push = onLatest(context, typing, (checked) => {
    const { snapshot } = checked;
    const parts = checker.isGlue(snapshot) ? snapshot.parts : [];
    withdraw(
      snapshot.uri,
      parts.map(({ text }) => text.uri),
    );
    for (const part of parts) {
      const { uri, version } = part.text;
      void connection.sendDiagnostics({ uri, version, diagnostics: findingsIn(checked, part) });
    }
  });

  documents.onDidChange(({ uri }) => {
    push(uri);
  });
  documents.onDidClose((uri) => {
    withdraw(uri);
  });
  const refresh = (): void => {
    for (const { uri } of documents.all()) push(uri);
  };
  return { typing, refresh };
}

interface Checked {
  readonly snapshot: Snapshot;
  readonly found: readonly Diagnostic[];
}

/** A run ends only on the latest version, so a change that finds one in progress needs no run of its own. */
function onLatest(
  context: Context,
  typing: Typing | undefined,
  deliver: (checked: Checked) => void,
): (uri: string) => void {
  const inProgress = new Set<string>();
  const run = async (uri: string): Promise<void> => {
    inProgress.add(uri);
    await context.inbox.drained();
    const checked = await checkLatest(context, typing, uri);
    inProgress.delete(uri);
    if (checked !== undefined) deliver(checked);
  };
  return (uri) => {
    if (!inProgress.has(uri)) void run(uri);
  };
}

/** The findings for the newest text under the newest settings, or nothing if the document is closed. */
async function checkLatest(
  context: Context,
  typing: Typing | undefined,
  uri: string,
): Promise<Checked | undefined> {
  const { documents, checker, inbox } = context;
  for (let snapshot = documents.snapshot(uri); snapshot !== undefined; snapshot = documents.snapshot(uri)) {
    const result = checker.check(snapshot);
    const found = await guarded<readonly Diagnostic[]>(context, `Checking ${uri}`, [], () => result);
    // A check blocks the process, so edits made meanwhile are still waiting in the pipe.
    await inbox.drained();
    if (documents.snapshot(uri) !== snapshot) continue;
    const visible = (await typing?.visible(snapshot, found)) ?? found;
    if (documents.snapshot(uri) === snapshot && checker.stillHolds(snapshot, result))
      return { snapshot, found: visible };
  }
  return undefined;
}

function findingsIn({ snapshot, found }: Checked, part: Part): lsp.Diagnostic[] {
  return found
    .filter(({ span }) => snapshot.partAt(span.start) === part)
    .map((diagnostic) => toDiagnostic(snapshot, diagnostic));
}
