/** Helpers for the handlers of the custom requests in protocol.ts. */
import type { PanelApi } from "../ide/panel";
import type { Insertion } from "../ide/panel/insert-option";
import type { Edit, Method, Params, Result } from "../protocol";
import { type ServerContext, withErrorLogging } from "./context";
import type { View } from "./snapshot";

export function onRequest<Name extends Method>(
  { connection }: ServerContext,
  method: Name,
  handle: (params: Params<Name>) => Result<Name> | Promise<Result<Name>>,
): void {
  connection.onRequest(method, (params: Params<Name>): unknown => handle(params));
}

/** Runs on the newest text. Returns `fallback` for a document that is closed or has no Glue code. */
export function withPanelApi<T>(
  context: ServerContext,
  uri: string,
  fallback: T,
  run: (panel: PanelApi, view: View) => T | Promise<T>,
): Promise<T> {
  const { messageQueue, documents, settings, service } = context;
  return withErrorLogging(context, `Inspecting ${uri}`, fallback, async () => {
    await messageQueue.drained();
    const view = documents.get(uri);
    if (view === undefined) return fallback;
    const { document } = view.snapshot;
    const panel = await service.panelApi(document, (await settings.get(document.uri)).settings);
    return panel === undefined ? fallback : run(panel, view);
  });
}

export function toEdit({ snapshot }: View, insertion: Insertion | undefined): Edit | null {
  if (insertion === undefined) return null;
  const { edits, selection } = insertion;
  const changes = snapshot.groupEdits(edits);
  return { changes, selection: selection && snapshot.after(changes).locate(selection) };
}
