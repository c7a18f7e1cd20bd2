/** The requests of the side panel and the status item. */
import path from "node:path";
import { URI } from "vscode-uri";
import type { Span } from "../base/span";
import { findConfigFile } from "../host/config";
import { GLUE_VERSION_CHOICES } from "../ide/calculators";
import { search, subjectPage } from "../ide/panel/browse";
import { callSnippet } from "../ide/panel/call-snippet";
import type { Location, VersionInForce } from "../protocol";
import type { Context } from "./context";
import { fileOf } from "./convert";
import { on, toEdit, withAssistant } from "./custom";

export function servePanel(context: Context): void {
  on(context, "glueLens/inspect", ({ uri, position }) =>
    withAssistant(context, uri, null, async (assistant, view) => {
      const located = <Item extends { span: Span }>({
        span,
        ...rest
      }: Item): Omit<Item, "span"> & { location: Location } => ({
        ...rest,
        location: view.snapshot.locate(span),
      });
      const diagnostics = await context.checker.check(view.snapshot);
      const { transfers, calls } = assistant.inspect(view.offsetAt(position), diagnostics);
      return {
        transfers: transfers.map(located),
        calls: calls.map((call) => ({
          ...located(call),
          problems: call.problems.map(located),
          groups: call.groups.map((group) => ({
            ...group,
            set: group.set.map((option) => ({ ...located(option), problems: option.problems.map(located) })),
          })),
        })),
      };
    }),
  );

  on(context, "glueLens/addOption", ({ uri, position, group, key }) =>
    withAssistant(context, uri, null, (assistant, view) =>
      toEdit(view, assistant.addOption(view.offsetAt(position), group, key)),
    ),
  );

  on(context, "glueLens/browse", ({ text, direction }) => search(text, direction));

  on(context, "glueLens/subject", ({ id, direction }) => {
    const page = subjectPage(id, direction);
    return page ? { ...page, hasCall: callSnippet(id, direction) !== undefined } : null;
  });

  on(context, "glueLens/callSnippet", ({ id, direction, uri = "" }) => {
    const document = context.documents.get(uri)?.snapshot.document;
    return callSnippet(id, direction, document) ?? null;
  });

  on(context, "glueLens/openLine", async ({ uri, position }) => {
    await context.inbox.drained();
    const view = context.documents.get(uri);
    return view
      ? toEdit(view, await context.service.openLine(view.snapshot.document, view.offsetAt(position)))
      : null;
  });

  on(context, "glueLens/glueVersion", ({ uri }) =>
    withAssistant(context, uri, null, (assistant, view) => {
      const { version, comment } = assistant.glueVersion();
      const setBy = comment
        ? {
            ...view.snapshot.locate(comment),
            name: view.snapshot.document.notebook ? "the notebook" : "a comment",
          }
        : (assistant.jobVersion() ?? configWithVersion(context, view.snapshot.uri));
      return { version, setBy, choices: GLUE_VERSION_CHOICES };
    }),
  );
}

function configWithVersion({ settings }: Context, uri: string): VersionInForce["setBy"] {
  const script = fileOf(uri);
  const file = script === undefined ? undefined : findConfigFile(path.dirname(script));
  if (file === undefined || settings.configIn(file).settings.glueVersion === undefined) return undefined;
  const start = { line: 0, character: 0 };
  return { name: path.basename(file), uri: URI.file(file).toString(), range: { start, end: start } };
}
