/** A language server in a child process, with a JSON-RPC connection over stdio. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import * as lsp from "vscode-languageserver/node";
import type { Server } from "./servers";

const RESPONSE_TIMEOUT_MS = 120_000;
const SHUTDOWN_TIMEOUT_MS = 5000;

export class ServerProcess {
  readonly connection: lsp.ProtocolConnection;
  /** The messages that the server logged as errors. */
  readonly errors: string[] = [];
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<unknown>;
  private stderrTail = "";

  constructor(
    private readonly server: Server,
    cwd: string,
  ) {
    this.child = spawn(server.command, server.args, { cwd });
    this.child.stderr.on("data", (chunk) => (this.stderrTail = `${this.stderrTail}${chunk}`.slice(-2000)));
    this.closed = once(this.child, "close");
    const reader = new lsp.StreamMessageReader(this.child.stdout);
    reader.partialMessageTimeout = 0;
    this.connection = lsp.createProtocolConnection(reader, new lsp.StreamMessageWriter(this.child.stdin));
    this.connection.onClose(() => this.connection.dispose());
    this.connection.onNotification(lsp.LogMessageNotification.type, ({ type, message }) => {
      if (type === lsp.MessageType.Error) this.errors.push(message);
    });
    this.connection.listen();
  }

  get pid(): number {
    if (this.child.pid === undefined) throw new Error(`${this.server.name} did not start.`);
    return this.child.pid;
  }

  /** Rejects after a timeout, so that an unresponsive server fails the run instead of hanging it. */
  async withTimeout<T>(response: Promise<T>): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error("The request timed out.")), RESPONSE_TIMEOUT_MS);
    });
    try {
      return await Promise.race([response, timeout]);
    } catch (cause) {
      throw new Error(`${this.server.name} failed.\n${this.stderrTail}`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  /** Requests a shutdown before killing the process, because Node writes a CPU profile only on a clean exit. */
  async stop(): Promise<void> {
    const timer = setTimeout(() => this.child.kill(), SHUTDOWN_TIMEOUT_MS);
    try {
      await this.connection.sendRequest(lsp.ShutdownRequest.type);
      await this.connection.sendNotification(lsp.ExitNotification.type);
    } catch {
      this.child.kill();
    }
    await this.closed;
    clearTimeout(timer);
  }
}
