/** Handles the requests of the side panel and the status item. */
import { URI } from "vscode-uri";
import type { Span } from "../base/span";
import { CONFIG_FILE_NAME, DEFAULT_CONFIG } from "../host/config";
import { GLUE_VERSION_CHOICES } from "../ide/calculators";
import { search, subjectPage } from "../ide/panel/browse";
import { callSnippet } from "../ide/panel/call-snippet";
import type { Inspection } from "../ide/panel/types";
import type { EffectiveVersion, HasLocation } from "../protocol";
import type { ServerContext } from "./context";
import { fileOf } from "./convert";
import { onRequest, toEdit, withPanelApi } from "./custom";
import type { Snapshot } from "./snapshot";

export function servePanel(context: ServerContext): void {
  onRequest(context, "glueLens/inspect", ({ uri, position }) =>
    withPanelApi(context, uri, null, async (panel, view) => {
      const diagnostics = await context.checker.check(view.snapshot);
      return toInspection(view.snapshot, panel.inspect(view.offsetAt(position), diagnostics));
    }),
  );

  onRequest(context, "glueLens/addOption", ({ uri, position, group, key }) =>
    withPanelApi(context, uri, null, (panel, view) =>
      toEdit(view, panel.addOption(view.offsetAt(position), group, key)),
    ),
  );

  onRequest(context, "glueLens/browse", ({ text, direction }) => search(text, direction));

  onRequest(context, "glueLens/subject", ({ id, direction }) => {
    const page = subjectPage(id, direction);
    return page ? { ...page, hasCall: callSnippet(id, direction) !== undefined } : null;
  });

  onRequest(context, "glueLens/callSnippet", ({ id, direction, uri = "" }) => {
    const document = context.documents.get(uri)?.snapshot.document;
    return callSnippet(id, direction, document) ?? null;
  });

  onRequest(context, "glueLens/openLine", async ({ uri, position }) => {
    await context.messageQueue.drained();
    const view = context.documents.get(uri);
    return view
      ? toEdit(view, await context.service.openLine(view.snapshot.document, view.offsetAt(position)))
      : null;
  });

  onRequest(context, "glueLens/glueVersion", ({ uri }) =>
    withPanelApi(context, uri, null, (panel, { snapshot }) => {
      const { version, comment } = panel.glueVersion();
      const name = snapshot.document.notebook ? "the notebook" : "a comment";
      const setBy = comment
        ? { ...snapshot.locate(comment), name }
        : (panel.jobVersion() ?? configWithVersion(context, snapshot.uri));
      return { version, setBy, choices: GLUE_VERSION_CHOICES };
    }),
  );
}

function toInspection(snapshot: Snapshot, { transfers, calls }: Inspection): Inspection<HasLocation> {
  function locate<Item extends { span: Span }>({ span, ...rest }: Item): Omit<Item, "span"> & HasLocation {
    return { ...rest, location: snapshot.locate(span) };
  }
  return {
    transfers: transfers.map(locate),
    calls: calls.map((call) => ({
      ...locate(call),
      problems: call.problems.map(locate),
      groups: call.groups.map((group) => ({
        ...group,
        set: group.set.map((option) => ({ ...locate(option), problems: option.problems.map(locate) })),
      })),
    })),
  };
}

function configWithVersion({ settings }: ServerContext, uri: string): EffectiveVersion["setBy"] {
  const script = fileOf(uri);
  const config = script === undefined ? DEFAULT_CONFIG : settings.configFor(script);
  if (config.file === undefined || config.settings.glueVersion === undefined) return undefined;
  const start = { line: 0, character: 0 };
  return { name: CONFIG_FILE_NAME, uri: URI.file(config.file).toString(), range: { start, end: start } };
}
