/** The quick fix that declares a connection type or an option in `glue-lens.json`. */
import path from "node:path";
import * as lsp from "./library";
import { URI } from "vscode-uri";
import { createLineIndex } from "../base/line-index";
import { CONFIG_FILE_NAME, findConfigFile, loadConfig } from "../host/config";
import { isInside } from "../host/paths";
import { readText } from "../host/text";
import type { Document } from "../ide/api";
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
  const item = key ?? name;
  const nearest = findConfigFile(path.dirname(file));
  const config = nearest === undefined ? newConfig(context, file) : existingConfig(context, nearest);
  if (config === undefined) return undefined;
  const { uri, text } = config;
  const { offset, content } = appendToList(text, list, item);
  const edits = [lsp.TextEdit.insert(createLineIndex(text).positionAt(offset), content)];
  const creation = [lsp.CreateFile.create(uri), { textDocument: { uri, version: null }, edits }];
  const { saveCommand } = context.client;
  const kind = key === undefined ? "a connection type" : `an option of ${name}`;
  return {
    title: `Declare "${item}" as ${kind} in ${nearest === undefined ? "a new " : ""}${CONFIG_FILE_NAME}`,
    edit: nearest === undefined ? { documentChanges: creation } : { changes: { [uri]: edits } },
    command: saveCommand === undefined ? undefined : lsp.Command.create("Save", saveCommand, uri),
  };
}

function existingConfig({ documents }: ServerContext, file: string): Document | undefined {
  const open = documents.ofFile(file);
  if (loadConfig(file, open?.text).error !== undefined) return undefined;
  return open ?? { uri: URI.file(file).toString(), text: readText(file) };
}

function newConfig({ folders, client }: ServerContext, script: string): Document | undefined {
  const root = [...folders].find((folder) => isInside(folder, script));
  if (root === undefined || !client.createsFiles) return undefined;
  return { uri: URI.file(path.join(root, CONFIG_FILE_NAME)).toString(), text: "" };
}
