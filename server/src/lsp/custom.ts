/** What the handlers of protocol.ts's requests share. */
import type { PanelApi } from "../ide/panel";
import type { Insertion } from "../ide/panel/insert-option";
import type { Edit, Method, Params, Result } from "../protocol";
import { type Context, guarded } from "./context";
import type { View } from "./snapshot";

export function on<Name extends Method>(
  { connection }: Context,
  method: Name,
  handle: (params: Params<Name>) => Result<Name> | Promise<Result<Name>>,
): void {
  connection.onRequest(method, (params: Params<Name>): unknown => handle(params));
}

/** Answers for the newest text, and with `nothing` for a document that is closed or not Glue's. */
export function withAssistant<T>(
  context: Context,
  uri: string,
  nothing: T,
  run: (assistant: PanelApi, view: View) => T | Promise<T>,
): Promise<T> {
  const { inbox, documents, settings, service } = context;
  return guarded(context, `Inspecting ${uri}`, nothing, async () => {
    await inbox.drained();
    const view = documents.get(uri);
    if (view === undefined) return nothing;
    const { document } = view.snapshot;
    const assistant = await service.assist(document, (await settings.get(document.uri)).settings);
    return assistant === undefined ? nothing : run(assistant, view);
  });
}

export function toEdit({ snapshot }: View, insertion: Insertion | undefined): Edit | null {
  if (insertion === undefined) return null;
  const { edits, selection } = insertion;
  const changes = snapshot.distribute(edits);
  return { changes, selection: selection && snapshot.after(changes).locate(selection) };
}
