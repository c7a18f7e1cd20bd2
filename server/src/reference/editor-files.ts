/** The snippets and grammars that the extension ships, made from the catalog. */
import { pythonGrammar } from "./grammars/python";
import { pythonSnippets } from "./snippets/python";
import { toSnippetFile } from "./snippets/template";

/** JSON, by path from the project's root. */
export function editorFiles(): ReadonlyMap<string, string> {
  const files: readonly (readonly [string, object])[] = [
    ["snippets/python.json", toSnippetFile(pythonSnippets())],
    ["syntaxes/python-glue.injection.json", pythonGrammar()],
  ];
  return new Map(files.map(([path, contents]) => [path, `${JSON.stringify(contents, undefined, 2)}\n`]));
}
