import * as lsp from "./library";
import type { CompletionItem } from "../api";
import type { Client } from "./client";
import { toMarkup } from "./convert";
import type { View } from "./snapshot";

/** It starts a magic in a notebook. In a script it is an operator. */
export const MAGIC_TRIGGER = "%";

/** Editors don't suggest inside strings unless a character asks them to. */
export const TRIGGER_CHARACTERS = ['"', "'", ".", MAGIC_TRIGGER];

const KINDS: Readonly<Record<CompletionItem["kind"], lsp.CompletionItemKind>> = {
  type: lsp.CompletionItemKind.EnumMember,
  key: lsp.CompletionItemKind.Property,
  value: lsp.CompletionItemKind.Value,
  method: lsp.CompletionItemKind.Method,
  parameter: lsp.CompletionItemKind.Variable,
};

const TRIGGER_SUGGEST: lsp.Command = { title: "Suggest", command: "editor.action.triggerSuggest" };

export function toCompletionList(
  items: readonly CompletionItem[],
  view: View,
  offset: number,
  client: Client,
): lsp.CompletionList {
  const { text } = view.snapshot.document;
  const digits = String(items.length).length;
  const convert = (item: CompletionItem, index: number): lsp.CompletionItem => ({
    label: item.label,
    kind: KINDS[item.kind],
    detail: item.detail,
    documentation: toMarkup(item.documentation, client.completionMarkup),
    sortText: String(index).padStart(digits, "0"),
    preselect: index === 0 ? true : undefined,
    filterText: openingOf(text.slice(item.span.start, offset)) + item.label,
    insertTextFormat: client.expandsSnippets ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
    textEdit: {
      range: view.rangeOf(item.span),
      newText: client.expandsSnippets ? toSnippet(item.insert) : item.insert.join(""),
    },
    additionalTextEdits: view.snapshot
      .distribute(item.extraEdits)
      .find(({ uri }) => uri === view.part.text.uri)?.edits,
    command: item.continues && client.triggersSuggest && client.expandsSnippets ? TRIGGER_SUGGEST : undefined,
  });
  return { isIncomplete: false, items: items.map(convert) };
}

/** Editors filter by all that is typed within the edit's range, so an opening quote must match too. */
function openingOf(typed: string): string {
  return /^[^"']*["']+|^\s*/.exec(typed)?.[0] ?? "";
}

function toSnippet([before, after]: CompletionItem["insert"]): string {
  // A digit would run on into the number of the stop.
  return escapeSnippet(before) + (/^\d/.test(after) ? "${0}" : "$0") + escapeSnippet(after);
}

function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, "\\$&");
}
