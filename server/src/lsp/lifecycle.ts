/** Enforces LSP's lifecycle: only `initialize` comes first, and only `exit` follows `shutdown`. */
import * as lsp from "./library";

/** A message strategy cannot reply, so it redirects a rejected request to this method. */
const REJECTED = "glueLens/rejected";

/** The response to a request that is not allowed, by the server's state. */
const REJECTIONS = {
  uninitialized: new lsp.ResponseError(lsp.ErrorCodes.ServerNotInitialized, "The server is not initialized."),
  running: new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, "The server is already initialized."),
  shutDown: new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, "The server has shut down."),
};

export class Lifecycle {
  private state: keyof typeof REJECTIONS = "uninitialized";

  listen(connection: lsp.Connection): void {
    connection.onRequest(REJECTED, () => REJECTIONS[this.state]);
    connection.onShutdown(() => {
      this.state = "shutDown";
    });
  }

  /** Called when `initialize` succeeds. A client may send a failed one again. */
  initialized(): void {
    this.state = "running";
  }

  /** Returns the message to dispatch, or `undefined` for a notification that must be dropped. */
  admit(message: lsp.Message): lsp.Message | undefined {
    if (lsp.Message.isNotification(message))
      return this.state === "running" || message.method === lsp.ExitNotification.method ? message : undefined;
    if (!lsp.Message.isRequest(message)) return message;
    const required = message.method === lsp.InitializeRequest.method ? "uninitialized" : "running";
    if (this.state === required) return message;
    const redirected: lsp.RequestMessage = { jsonrpc: message.jsonrpc, id: message.id, method: REJECTED };
    return redirected;
  }
}
