/** The quick fix that declares a connection type or an option in `glue-lens.json`. */
import path from "node:path";
import * as lsp from "./library";
import { URI } from "vscode-uri";
import { createLineIndex } from "../base/line-index";
import { CONFIG_FILE_NAME, findConfigFile, loadConfig } from "../host/config";
import { ConfigError } from "../host/config-syntax";
import { isInside } from "../host/project-files";
import { readText } from "../host/text";
import type { Declaration } from "../rules/diagnostic";
import { appendToList } from "./config-edit";
import type { ServerContext } from "./context";
import { fileOf } from "./convert";

/** Any other name, such as a URL given as a type, may contain a secret. */
const PLAIN_NAME = /^[\w.-]+$/;

export function addToConfigAction(
  context: ServerContext,
  script: string,
  { name, key }: Declaration,
): lsp.CodeAction | undefined {
  const file = fileOf(script);
  if (file === undefined || !PLAIN_NAME.test(key ?? name) || name.includes("://")) return undefined;
  const list = key === undefined ? ["extraConnectionTypes"] : ["extraOptions", name];
  const nearest = findConfigFile(path.dirname(file));
  const change =
    nearest === undefined
      ? createConfig(context, file, list, key ?? name)
      : editConfig(context, nearest, list, key ?? name);
  if (change === undefined) return undefined;
  const { saveCommand } = context.client;
  const kind = key === undefined ? "a connection type" : `an option of ${name}`;
  return {
    title: `Declare "${key ?? name}" as ${kind} in ${nearest === undefined ? "a new " : ""}${CONFIG_FILE_NAME}`,
    edit: change.edit,
    command:
      saveCommand === undefined
        ? undefined
        : { title: "Save", command: saveCommand, arguments: [change.uri] },
  };
}

interface ConfigChange {
  readonly uri: string;
  readonly edit: lsp.WorkspaceEdit;
}

function editConfig(
  { documents }: ServerContext,
  file: string,
  list: string[],
  item: string,
): ConfigChange | undefined {
  const open = documents.ofFile(file);
  if (loadConfig(file, open?.text) instanceof ConfigError) return undefined;
  const uri = open?.uri ?? URI.file(file).toString();
  return { uri, edit: { changes: { [uri]: editsFor(open?.text ?? readText(file), list, item) } } };
}

function createConfig(
  context: ServerContext,
  script: string,
  list: string[],
  item: string,
): ConfigChange | undefined {
  const root = [...context.folders].find((folder) => isInside(folder, script));
  if (root === undefined || !context.client.createsFiles) return undefined;
  const uri = URI.file(path.join(root, CONFIG_FILE_NAME)).toString();
  const contents = { textDocument: { uri, version: null }, edits: editsFor("", list, item) };
  return { uri, edit: { documentChanges: [lsp.CreateFile.create(uri), contents] } };
}

function editsFor(text: string, list: string[], item: string): lsp.TextEdit[] {
  const { offset, content } = appendToList(text, list, item);
  return [lsp.TextEdit.insert(createLineIndex(text).positionAt(offset), content)];
}
