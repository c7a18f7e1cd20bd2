/** The quick-fix that makes a name known in `glue-lens.json`. */
import path from "node:path";
import * as lsp from "./library";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { CONFIG_FILE_NAME, findConfigFile, loadConfig } from "../host/config";
import { ConfigError } from "../host/config-syntax";
import { isInside } from "../host/project-files";
import { readText } from "../host/text";
import type { Declaration } from "../rules/diagnostic";
import { appendToList } from "./config-edit";
import type { Context } from "./context";
import { fileOf } from "./convert";

/** Anything else, such as a URL given for a type, may hold a secret. */
const PLAIN_NAME = /^[\w.-]+$/;

export function declaring(
  context: Context,
  script: string,
  { name, key }: Declaration,
): lsp.CodeAction | undefined {
  const file = fileOf(script);
  if (file === undefined || !PLAIN_NAME.test(key ?? name) || name.includes("://")) return undefined;
  const list = key === undefined ? ["extraConnectionTypes"] : ["extraOptions", name];
  const nearest = findConfigFile(path.dirname(file));
  const change =
    nearest === undefined
      ? creating(context, file, list, key ?? name)
      : editing(context, nearest, list, key ?? name);
  if (change === undefined) return undefined;
  const { saveCommand } = context.client;
  const what = key === undefined ? "a connection type" : `an option of ${name}`;
  return {
    title: `Declare "${key ?? name}" as ${what} in ${nearest === undefined ? "a new " : ""}${CONFIG_FILE_NAME}`,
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

function editing(
  { settings }: Context,
  file: string,
  list: string[],
  item: string,
): ConfigChange | undefined {
  const open = settings.openConfig(file);
  if (loadConfig(file, open?.text) instanceof ConfigError) return undefined;
  const uri = open?.uri ?? URI.file(file).toString();
  return { uri, edit: { changes: { [uri]: editsFor(open?.text ?? readText(file), list, item) } } };
}

function creating(context: Context, script: string, list: string[], item: string): ConfigChange | undefined {
  const root = [...context.folders].find((folder) => isInside(folder, script));
  if (root === undefined || !context.client.createsFiles) return undefined;
  const uri = URI.file(path.join(root, CONFIG_FILE_NAME)).toString();
  const filling = { textDocument: { uri, version: null }, edits: editsFor("", list, item) };
  return { uri, edit: { documentChanges: [lsp.CreateFile.create(uri), filling] } };
}

function editsFor(text: string, list: string[], item: string): lsp.TextEdit[] {
  const { offset, content } = appendToList(text, list, item);
  return [lsp.TextEdit.insert(TextDocument.create("", "json", 0, text).positionAt(offset), content)];
}
