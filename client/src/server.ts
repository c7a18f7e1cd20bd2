import * as vscode from "vscode";
import { DocumentDiagnosticRequest, LanguageClient, State, TransportKind } from "vscode-languageclient/node";
import {
  type InitializationOptions,
  JOBS_CHANGED,
  type Method,
  type Params,
  type Result,
} from "../../server/src/protocol";
import { CellDiagnostics } from "./cell-diagnostics";
import { DEFINITION_SELECTOR, isOurs, SELECTOR } from "./documents";
import { ENTER_STRING } from "./tab-out";

export const SAVE = "glueLens.save";

const OPTIONS: InitializationOptions = { saveCommand: SAVE, stringCompletionCommand: ENTER_STRING };

/** The language server. No process runs until something needs one. The library restarts one that crashes. */
export class Server {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Earlier answers may no longer hold: the server has started, or settings, jobs or cells have changed. */
  readonly onDidChange = this.changed.event;
  private readonly settingsChanged = new vscode.EventEmitter<void>();
  /** The server has been told of other settings or workspace folders. */
  readonly onDidChangeSettings = this.settingsChanged.event;
  private readonly cells = new CellDiagnostics();
  private client: LanguageClient | undefined;
  /** VS Code registers a log channel asynchronously, and ignores `show` until it has, so it is created up front. */
  private readonly log = vscode.window.createOutputChannel("Glue Lens", { log: true });
  /** Starts and stops never overlap. */
  private ready: Promise<LanguageClient> | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {
    // The library asks for a notebook's findings when it is loaded, which may be before it has a tab.
    context.subscriptions.push(
      this.log,
      this.cells,
      vscode.window.onDidChangeVisibleNotebookEditors(() => {
        if (this.client?.isRunning()) this.client.getFeature(DocumentDiagnosticRequest.method).refresh();
      }),
    );
  }

  get isWanted(): boolean {
    return this.ready !== undefined;
  }

  start(): Promise<LanguageClient> {
    this.ready ??= this.launch();
    return this.ready;
  }

  async restart(): Promise<void> {
    const earlier = this.ready;
    this.ready = (async (): Promise<LanguageClient> => {
      await earlier?.catch(() => undefined);
      await this.stop();
      return this.launch();
    })();
    await this.ready;
  }

  async stop(): Promise<void> {
    // A server that hangs is killed by the library, which then rejects.
    if (this.client?.isRunning()) await this.client.dispose().catch((error: unknown) => this.report(error));
  }

  async request<Name extends Method>(method: Name, params: Params<Name>): Promise<Result<Name>> {
    return (await this.start()).sendRequest<Result<Name>>(method, params);
  }

  showLog(): void {
    this.log.show(true);
  }

  /** For work that the user did not ask for, where a pop-up would be rude. */
  report(error: unknown): void {
    this.log.error(error instanceof Error ? error : String(error));
  }

  private async launch(): Promise<LanguageClient> {
    // A module is run by VS Code's own Node, so users need none. The transport adds `--stdio`.
    const module = this.context.asAbsolutePath("dist/glue-lens.js");
    const client = new LanguageClient(
      "glueLens",
      "Glue Lens",
      { module, args: ["lsp"], transport: TransportKind.stdio },
      {
        documentSelector: [...SELECTOR, DEFINITION_SELECTOR],
        initializationOptions: OPTIONS,
        notebookDocumentOptions: { filterCells: (notebook, cells) => (isOurs(notebook) ? cells : []) },
        outputChannel: this.log,
        middleware: {
          provideDiagnostics: this.cells.provideDiagnostics,
          // The server hears of new settings, config files and other cells by these, so they mark when to ask again.
          sendNotification: async (type, next, params) => {
            await next(type, params);
            const method = typeof type === "string" ? type : type.method;
            if (/^(workspace\/didChange|notebookDocument\/)/.test(method)) this.changed.fire();
            if (/^workspace\/didChange(Configuration|WorkspaceFolders)/.test(method))
              this.settingsChanged.fire();
          },
        },
      },
    );
    this.client = client;
    client.onNotification(JOBS_CHANGED, () => this.changed.fire());
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) return;
      // It settles once the open documents have been sent, also after a crash.
      client.start().then(
        () => this.changed.fire(),
        (error: unknown) => this.report(error),
      );
    });
    await client.start();
    this.log.info("The server is running.");
    return client;
  }
}
