/** The requests of the side panel and the status item. */
import path from "node:path";
import { URI } from "vscode-uri";
import { GLUE_VERSION_CHOICES } from "../capacity";
import { search, subjectPage } from "../features/browse";
import { findConfigFile, loadConfig } from "../host/config";
import { ConfigError } from "../host/config-syntax";
import type { Span } from "../model/span";
import type { Location, VersionInForce } from "../protocol";
import { callSnippet } from "../service/call-snippet";
import type { Context } from "./context";
import { toServiceDocument } from "./convert";
import { on, toEdit, toLocation, withAssistant } from "./custom";

export function servePanel(context: Context): void {
  on(context, "glueLens/inspect", ({ uri, position }) =>
    withAssistant(context, uri, null, async (assistant, document) => {
      const located = <Item extends { span: Span }>({
        span,
        ...rest
      }: Item): Omit<Item, "span"> & { location: Location } => ({
        ...rest,
        location: toLocation(document, span),
      });
      const diagnostics = await context.checker.check(document);
      const { transfers, calls } = assistant.inspect(document.offsetAt(position), diagnostics);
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
    withAssistant(context, uri, null, (assistant, document) =>
      toEdit(document, assistant.addOption(document.offsetAt(position), group, key)),
    ),
  );

  on(context, "glueLens/browse", ({ text, direction }) => search(text, direction));

  on(context, "glueLens/subject", ({ id, direction }) => {
    const page = subjectPage(id, direction);
    return page ? { ...page, hasCall: callSnippet(id, direction) !== undefined } : null;
  });

  on(context, "glueLens/callSnippet", ({ id, direction, uri = "" }) => {
    const document = context.documents.get(uri);
    return callSnippet(id, direction, document && toServiceDocument(document)) ?? null;
  });

  on(context, "glueLens/glueVersion", ({ uri }) =>
    withAssistant(context, uri, null, (assistant, document) => {
      const { version, comment } = assistant.glueVersion();
      const setBy = comment
        ? { ...toLocation(document, comment), name: "a comment" }
        : (assistant.jobVersion() ?? configWithVersion(uri));
      return { version, setBy, choices: GLUE_VERSION_CHOICES };
    }),
  );
}

function configWithVersion(uri: string): VersionInForce["setBy"] {
  const { scheme, fsPath } = URI.parse(uri);
  const file = scheme === "file" ? findConfigFile(path.dirname(fsPath)) : undefined;
  if (file === undefined) return undefined;
  const config = loadConfig(file);
  if (config instanceof ConfigError || config.settings.glueVersion === undefined) return undefined;
  const start = { line: 0, character: 0 };
  return { name: path.basename(file), uri: URI.file(file).toString(), range: { start, end: start } };
}
