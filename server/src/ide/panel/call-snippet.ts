/** Selects the snippet that the panel inserts for a connector, and adapts its variable names to the script. */
import type { Direction } from "../../catalog/types";
import type { Document } from "../api";
import { languageOf } from "../languages";
import { catalogRead, connectorCall, CONTEXT, FRAME } from "../snippets";
import { planCall } from "../snippets/plan";
import { PYTHON_CALLS } from "../snippets/python";
import { toSnippetSyntax } from "../snippets/template";
import { CATALOG_TABLE_ID, connectorOf } from "./browse";

const NEW_CONTEXT = /^[ \t]*(?:\w+ +){0,4}([\w.]+) *(?:: *GlueContext *)?= *(?:new +)?GlueContext\(/m;

/** The result is in snippet syntax, in the language of `document`. */
export function callSnippet(id: string, direction: Direction, document?: Document): string | undefined {
  const text = document?.text ?? "";
  const renderer = (document && languageOf(document)?.calls) ?? PYTHON_CALLS;
  const context = NEW_CONTEXT.exec(text)?.[1] ?? CONTEXT;
  if (id === CATALOG_TABLE_ID && direction === "source")
    return toSnippetSyntax(catalogRead(renderer, context, unusedName(FRAME, text)));
  const connector = connectorOf(id, direction);
  const plan = connector && planCall(connector, direction);
  return plan && toSnippetSyntax(connectorCall(renderer, plan, context, (name) => unusedName(name, text)));
}

function unusedName(stem: string, text: string): string {
  const variables = new Set(text.match(/\w+/g));
  let name = stem;
  for (let count = 2; variables.has(name); count++) name = `${stem}${count}`;
  return name;
}
