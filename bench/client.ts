/** An LSP client for any server, with one document open. It asks for diagnostics the way VS Code does. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Server } from "./servers";

/** VS Code pulls from every server that offers it. Editors that can't pull wait for a push. */
export type Mode = "pull" | "push";

const PATIENCE_MS = 120_000;

export class Client {
  /** What the server logged as errors. */
  readonly errors: string[] = [];
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<unknown>;
  private readonly connection: lsp.ProtocolConnection;
  private readonly events = new EventEmitter();
  private readonly document: TextDocument;
  private offersPull = false;
  private lastWords = "";
  private published: lsp.PublishDiagnosticsParams | undefined;

  constructor(
    readonly server: Server,
    private readonly file: string,
    private readonly mode: Mode,
  ) {
    this.document = TextDocument.create(pathToFileURL(file).href, "python", 1, readFileSync(file, "utf8"));
    this.child = spawn(server.command, server.args, { cwd: path.dirname(file) });
    this.child.stderr.on("data", (chunk) => (this.lastWords = `${this.lastWords}${chunk}`.slice(-2000)));
    this.closed = once(this.child, "close");
    const reader = new lsp.StreamMessageReader(this.child.stdout);
    reader.partialMessageTimeout = 0;
    this.connection = lsp.createProtocolConnection(reader, new lsp.StreamMessageWriter(this.child.stdin));
    this.connection.onClose(() => this.connection.dispose());
    this.listen();
  }

  get pid(): number {
    if (this.child.pid === undefined) throw new Error(`${this.server.name} did not start.`);
    return this.child.pid;
  }

  async open(): Promise<void> {
    const root = pathToFileURL(path.dirname(this.file)).href;
    const { capabilities } = await this.answer(
      this.connection.sendRequest(lsp.InitializeRequest.type, {
        processId: process.pid,
        clientInfo: { name: "Visual Studio Code" },
        rootUri: root,
        workspaceFolders: [{ uri: root, name: "jobs" }],
        capabilities: capabilitiesFor(this.mode),
      }),
    );
    this.offersPull ||= capabilities.diagnosticProvider !== undefined;
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
    const { uri, languageId, version } = this.document;
    const textDocument = { uri, languageId, version, text: this.document.getText() };
    await this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
  }

  /** One incremental change. */
  replace(offset: number, length: number, text: string): Promise<void> {
    const { document } = this;
    const range = { start: document.positionAt(offset), end: document.positionAt(offset + length) };
    const contentChanges = [{ range, text }];
    TextDocument.update(document, contentChanges, document.version + 1);
    return this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
      textDocument: { uri: document.uri, version: document.version },
      contentChanges,
    });
  }

  /** For the current version of the document. */
  async diagnostics(): Promise<readonly lsp.Diagnostic[]> {
    const { uri, version } = this.document;
    if (this.mode === "push") {
      while (this.published?.version !== version) await this.answer(once(this.events, "news"));
      return this.published.diagnostics;
    }
    while (!this.offersPull) await this.answer(once(this.events, "news"));
    const report = await this.answer(
      this.connection.sendRequest(lsp.DocumentDiagnosticRequest.type, { textDocument: { uri } }),
    );
    if (report.kind === lsp.DocumentDiagnosticReportKind.Full) return report.items;
    throw new Error(`${this.server.name} called its diagnostics unchanged.`);
  }

  async complete(offset: number): Promise<readonly lsp.CompletionItem[]> {
    const list = await this.answer(
      this.connection.sendRequest(lsp.CompletionRequest.type, {
        textDocument: { uri: this.document.uri },
        position: this.document.positionAt(offset),
      }),
    );
    return Array.isArray(list) ? list : (list?.items ?? []);
  }

  /** Asks first, because Node writes a profile only on an orderly exit. */
  async stop(): Promise<void> {
    const timer = setTimeout(() => this.child.kill(), 5000);
    try {
      await this.connection.sendRequest(lsp.ShutdownRequest.type);
      await this.connection.sendNotification(lsp.ExitNotification.type);
    } catch {
      this.child.kill();
    }
    await this.closed;
    clearTimeout(timer);
  }

  private listen(): void {
    const { connection, server } = this;
    connection.onRequest(lsp.ConfigurationRequest.type, ({ items }) =>
      items.map(({ section = "" }) => server.settings?.[section] ?? null),
    );
    connection.onRequest(lsp.DiagnosticRefreshRequest.type, () => undefined);
    connection.onRequest(lsp.UnregistrationRequest.type, () => undefined);
    connection.onRequest(lsp.RegistrationRequest.type, ({ registrations }) => {
      this.offersPull ||= registrations.some(({ method }) => method === lsp.DocumentDiagnosticRequest.method);
      this.events.emit("news");
    });
    connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => {
      if (params.uri === this.document.uri) this.published = params;
      this.events.emit("news");
    });
    connection.onNotification(lsp.LogMessageNotification.type, ({ type, message }) => {
      if (type === lsp.MessageType.Error) this.errors.push(message);
    });
    connection.listen();
  }

  /** A silent server must end the run, not hang it. */
  private async answer<T>(awaited: Promise<T>): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error("It gave no answer.")), PATIENCE_MS);
    });
    try {
      return await Promise.race([awaited, silence]);
    } catch (cause) {
      throw new Error(`${this.server.name} failed.\n${this.lastWords}`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Starts the server, opens the file, and stops the server whatever `work` does. */
export async function withClient<T>(
  server: Server,
  file: string,
  mode: Mode,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  const client = new Client(server, file, mode);
  try {
    await client.open();
    return await work(client);
  } finally {
    await client.stop();
  }
}

function capabilitiesFor(mode: Mode): lsp.ClientCapabilities {
  const pulls = mode === "pull";
  return {
    general: { positionEncodings: ["utf-16"] },
    workspace: {
      configuration: true,
      workspaceFolders: true,
      didChangeWatchedFiles: { dynamicRegistration: true },
      diagnostics: pulls ? { refreshSupport: true } : undefined,
    },
    textDocument: {
      publishDiagnostics: { versionSupport: true, relatedInformation: true },
      diagnostic: pulls ? { dynamicRegistration: true } : undefined,
      completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown"] } },
    },
  };
}
