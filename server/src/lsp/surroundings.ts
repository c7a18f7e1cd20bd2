/** Keeps each open document's jobs up to date, without ever making a request wait for them. */
import { isDeepStrictEqual } from "node:util";
import * as lsp from "./library";
import { traceOf } from "../host/errors";
import { Projects } from "../host/projects";
import type { ProjectContext } from "../ide/api";
import { DEFINITION_FILES, JOBS_CHANGED } from "../protocol";
import type { Context } from "./context";
import { fileOf } from "./convert";

/** A folder that goes is reported without its files, so all that comes and goes is watched. */
export const DEFINITION_WATCHERS: readonly lsp.FileSystemWatcher[] = [
  { globPattern: DEFINITION_FILES, kind: lsp.WatchKind.Change },
  { globPattern: "**/.gitignore", kind: lsp.WatchKind.Change },
  { globPattern: "**/.git/info/exclude", kind: lsp.WatchKind.Change },
  { globPattern: "**/*", kind: lsp.WatchKind.Create | lsp.WatchKind.Delete },
];

export interface Follower {
  /** Of any file, open or not. */
  readonly surroundingsOf: (file: string) => Promise<ProjectContext>;
  filesChanged(changes: readonly lsp.FileEvent[]): void;
  /** Reads everything again. */
  reload(): void;
}

export function workspaceFoldersOf(params: Partial<lsp.InitializeParams>): string[] {
  // Older clients give only `rootUri`.
  const root: unknown = Reflect.get(params, "rootUri");
  const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? (typeof root === "string" ? [root] : []);
  return uris.flatMap((uri) => fileOf(uri) ?? []);
}

/** Calls `refresh` when what is known about an open document has changed. */
export function followDefinitions(context: Context, refresh: () => void): Follower {
  const { connection, documents, service, settings, checker, inbox, folders } = context;
  /** The URI of each open file, by path. */
  const open = new Map<string, string>();
  const tracked = new Set<string>();
  const projects = new Projects(
    {
      service,
      unsaved: (file) => documents.snapshot(open.get(file) ?? "")?.document.text,
      log: (message) => {
        connection.console.warn(message);
      },
    },
    folders,
  );

  async function update(): Promise<void> {
    let changed = false;
    for (const [file, uri] of open) {
      if (!tracked.has(uri)) continue;
      const found = await projects.surroundingsOf(file);
      const isEmpty = !found.jobs?.length && !found.relatedFiles?.size && !found.scripts?.size;
      const surroundings = isEmpty ? undefined : found;
      if (!tracked.has(uri) || isDeepStrictEqual(surroundings, settings.surroundings.get(uri))) continue;
      settings.surroundings.set(uri, surroundings);
      changed = true;
    }
    if (!changed) return;
    refresh();
    await connection.sendNotification(JOBS_CHANGED);
  }

  // One update runs at a time, and at most one waits.
  let queue = Promise.resolve();
  let isWaiting = false;
  function schedule(): void {
    if (isWaiting) return;
    isWaiting = true;
    queue = queue
      .then(async () => {
        await inbox.drained();
        isWaiting = false;
        await update();
      })
      .catch((error: unknown) => {
        connection.console.error(`Finding job definitions failed: ${traceOf(error)}`);
      });
  }

  function notice(uri: string, how: "edited" | "moved"): void {
    const file = fileOf(uri);
    if (file !== undefined && projects.changed(file, how)) schedule();
  }

  documents.onDidChange((snapshot) => {
    const { uri, document } = snapshot;
    const file = fileOf(uri);
    // A notebook runs in a session of its own.
    if (file === undefined || document.notebook === true) return;
    open.set(file, uri);
    notice(uri, "edited");
    if (tracked.has(uri) || !checker.isGlue(snapshot)) return;
    tracked.add(uri);
    // The search begins once the first findings are out.
    void inbox
      .drained()
      .then(() => checker.check(documents.snapshot(uri) ?? snapshot))
      .then(schedule, schedule);
  });
  documents.onDidClose((uri) => {
    open.delete(fileOf(uri) ?? "");
    tracked.delete(uri);
    settings.surroundings.delete(uri);
    notice(uri, "edited");
  });

  return {
    surroundingsOf: (file) => projects.surroundingsOf(file),
    filesChanged(changes) {
      for (const { uri, type } of changes)
        notice(uri, type === lsp.FileChangeType.Changed ? "edited" : "moved");
    },
    reload() {
      projects.forgetAll();
      schedule();
    },
  };
}
