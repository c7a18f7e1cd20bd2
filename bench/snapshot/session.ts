/** An LSP session that stores each response under a descriptive key. */
import path from "node:path";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver/node";
import { ServerProcess } from "../server-process";
import { glueLensServer } from "../servers";

/** `refreshSupport` is left out, because with it the server delays new diagnostics on a timer during typing. */
const CAPABILITIES: lsp.ClientCapabilities = {
  workspace: { workspaceFolders: true, workspaceEdit: { resourceOperations: ["create"] } },
  textDocument: {
    diagnostic: {},
    completion: { completionItem: { snippetSupport: true } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

export class Session {
  private readonly server: ServerProcess;
  private lines: string[] = [];
  private folders: lsp.WorkspaceFolder[] = [];

  constructor(
    private readonly program: string,
    private readonly corpus: string,
  ) {
    this.server = new ServerProcess(glueLensServer(program), corpus);
  }

  async initialize(): Promise<void> {
    await this.request("initialize", {
      processId: process.pid,
      clientInfo: { name: "Visual Studio Code" },
      rootUri: null,
      capabilities: CAPABILITIES,
      initializationOptions: { saveCommand: "save", stringCompletionCommand: "enterString" },
    });
    await this.notify("initialized", {});
  }

  /** One process serves every repository in turn, because start-up and JIT warm-up would dominate the run time. */
  async setWorkspaceRoot(root: string): Promise<void> {
    const removed = this.folders;
    this.folders = [{ uri: pathToFileURL(root).href, name: path.basename(root) }];
    await this.notify("workspace/didChangeWorkspaceFolders", { event: { added: this.folders, removed } });
  }

  notify(method: string, params: object): Promise<void> {
    return this.server.connection.sendNotification(method, params);
  }

  request<Result>(method: string, params: object): Promise<Result> {
    return this.server.withTimeout(this.server.connection.sendRequest<Result>(method, params));
  }

  /** Sends a request, and stores its response and any errors that the server logged meanwhile. */
  async record<Result>(context: string, method: string, params: object): Promise<Result> {
    const result = await this.request<Result>(method, params);
    this.lines.push(JSON.stringify([context, method, result]));
    const errors = this.server.errors.splice(0).map((error) => ({ message: error.split("\n")[0] }));
    if (errors.length > 0) this.lines.push(JSON.stringify([`${context} ${method}`, "logged errors", errors]));
    return result;
  }

  /** Returns the responses since the last call as JSON Lines, without the paths of the checkout and the corpus. */
  flush(): string {
    const text = this.lines.join("\n");
    this.lines = [];
    const checkout = path.dirname(path.dirname(this.program));
    const withoutPath = (input: string, directory: string, name: string): string =>
      input.replaceAll(`${pathToFileURL(directory).pathname}/`, `/${name}/`);
    return withoutPath(withoutPath(text, this.corpus, "corpus"), checkout, "checkout");
  }

  stop(): Promise<void> {
    return this.server.stop();
  }
}
