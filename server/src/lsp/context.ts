import { LimitError } from "../base/limits";
import { traceOf } from "../host/errors";
import type { Service } from "../ide/api";
import type { PanelProvider } from "../ide/panel";
import type { Checker } from "./checker";
import type { Client } from "./client";
import type { Documents } from "./documents";
import type { Inbox } from "./inbox";
import type { Connection } from "./library";
import type { SettingsStore } from "./settings";

/** What the handlers share, from `initialize` on. */
export interface Context {
  readonly connection: Connection;
  readonly inbox: Inbox;
  readonly client: Client;
  /** The paths of the workspace's folders. */
  readonly folders: Set<string>;
  readonly documents: Documents;
  readonly service: Service & PanelProvider;
  readonly settings: SettingsStore;
  readonly checker: Checker;
}

/** Logs a failure and answers with `fallback`. An error reply would raise a pop-up at every keystroke. */
export async function guarded<T>(
  { connection }: Context,
  action: string,
  fallback: T,
  run: () => Promise<T>,
): Promise<T> {
  try {
    return await run();
  } catch (error) {
    // The checker has told the user of a limit, once.
    if (!(error instanceof LimitError)) connection.console.error(`${action} failed: ${traceOf(error)}`);
    return fallback;
  }
}
