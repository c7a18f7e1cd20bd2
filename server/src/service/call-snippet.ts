/** A complete call for the panel to insert: one of the snippets that ship with the extension. */
import type { Document } from "../api";
import type { Direction } from "../catalog/types";
import { CATALOG_TABLE_ID, connectorOf } from "../features/browse";
import { planCall } from "../reference/snippets/plan";
import { pythonSnippets } from "../reference/snippets/python";
import { stop, toSnippetSyntax } from "../reference/snippets/template";
import { languageOf } from "./languages";

const CATALOG_READ = "glue-read-catalog";
const USUAL_CONTEXT = "glueContext";
const NEW_CONTEXT = /^[ \t]*(?:\w+ +){0,4}([\w.]+) *(?:: *GlueContext *)?= *(?:new +)?GlueContext\(/m;

/** In snippet syntax, in the language of `document`. It goes by the name that it gives its context. */
export function callSnippet(id: string, direction: Direction, document?: Document): string | undefined {
  const connector = connectorOf(id, direction);
  const catalogRead = id === CATALOG_TABLE_ID && direction === "source" ? CATALOG_READ : undefined;
  const wanted = connector ? planCall(connector, direction).prefix : catalogRead;
  const snippets = (document && languageOf(document)?.snippets()) ?? pythonSnippets();
  const body = snippets.find(({ prefix }) => prefix === wanted)?.body;
  const context = stop(NEW_CONTEXT.exec(document?.text ?? "")?.[1] ?? USUAL_CONTEXT);
  return (
    body &&
    toSnippetSyntax(
      body.map((part) => (typeof part !== "string" && part.values[0] === USUAL_CONTEXT ? context : part)),
    )
  );
}
