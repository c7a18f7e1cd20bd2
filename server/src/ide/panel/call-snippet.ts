/** Selects the snippet that the panel inserts for a connector, and adapts its variable names to the script. */
import type { Direction } from "../../catalog/types";
import type { Document } from "../api";
import { languageOf } from "../languages";
import { CONTEXT, FRAME, type VariableNames } from "../snippets/names";
import { planCall } from "../snippets/plan";
import { pythonSnippets } from "../snippets/python";
import { toSnippetSyntax } from "../snippets/template";
import { CATALOG_TABLE_ID, connectorOf } from "./browse";

const CATALOG_READ = "glue-read-catalog";
const NEW_CONTEXT = /^[ \t]*(?:\w+ +){0,4}([\w.]+) *(?:: *GlueContext *)?= *(?:new +)?GlueContext\(/m;

/** The result is in snippet syntax, in the language of `document`. */
export function callSnippet(id: string, direction: Direction, document?: Document): string | undefined {
  const connector = connectorOf(id, direction);
  const catalogRead = id === CATALOG_TABLE_ID && direction === "source" ? CATALOG_READ : undefined;
  const snippetPrefix = connector ? planCall(connector, direction).prefix : catalogRead;
  const names = namesIn(document?.text ?? "", connector?.stream === true ? "stream" : FRAME);
  const snippets = (document && languageOf(document)?.snippets(names)) ?? pythonSnippets(names);
  const body = snippets.find(({ prefix }) => prefix === snippetPrefix)?.body;
  return body && toSnippetSyntax(body);
}

/** Finds the script's `GlueContext` variable, and an unused name for the new frame. */
function namesIn(text: string, stem: string): VariableNames {
  const variables = new Set(text.match(/\w+/g));
  let result = stem;
  for (let count = 2; variables.has(result); count++) result = `${stem}${count}`;
  return {
    context: NEW_CONTEXT.exec(text)?.[1] ?? CONTEXT,
    result,
  };
}
