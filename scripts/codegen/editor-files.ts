/** Generates the extension's snippets, grammars and config schema from the catalog. */
import { pythonSnippets } from "../../server/src/ide/snippets/python";
import { scalaSnippets } from "../../server/src/ide/snippets/scala";
import { toSnippetFile } from "../../server/src/ide/snippets/template";
import { configSchema } from "./config-schema";
import { pythonGrammar } from "./grammars/python";
import { scalaGrammar } from "./grammars/scala";

/** The JSON text of each file, keyed by its path from the project root. */
export function editorFiles(): ReadonlyMap<string, string> {
  const files: readonly (readonly [string, object])[] = [
    ["snippets/python.json", toSnippetFile(pythonSnippets())],
    ["snippets/scala.json", toSnippetFile(scalaSnippets())],
    ["syntaxes/python-glue.injection.json", pythonGrammar()],
    ["syntaxes/scala-glue.injection.json", scalaGrammar()],
    ["schemas/glue-lens.schema.json", configSchema()],
  ];
  return new Map(files.map(([path, contents]) => [path, `${JSON.stringify(contents, undefined, 2)}\n`]));
}
