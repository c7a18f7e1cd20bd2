/** The service's offsets and findings, in the protocol's terms. */
import * as lsp from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic, Document, SignatureHelp } from "../api";
import { rulePageUrl } from "../host/installation";
import type { Severity } from "../model/finding";
import type { Span, TextEdit } from "../model/span";
import { stripMarkdown } from "../reference/text";
import type { Client } from "./client";

export const SOURCE = "glue-lens";

const SEVERITIES: Readonly<Record<Severity, lsp.DiagnosticSeverity>> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
  hint: lsp.DiagnosticSeverity.Hint,
};

export function toServiceDocument(document: TextDocument): Document {
  return { uri: document.uri, languageId: document.languageId, text: document.getText() };
}

export function toRange(document: TextDocument, span: Span): lsp.Range {
  return { start: document.positionAt(span.start), end: document.positionAt(span.end) };
}

export function toTextEdits(document: TextDocument, edits: readonly TextEdit[]): lsp.TextEdit[] {
  return edits.map(({ span, text }) => ({ range: toRange(document, span), newText: text }));
}

export function toDiagnostic(document: TextDocument, diagnostic: Diagnostic): lsp.Diagnostic {
  const related = diagnostic.related.map(({ span, message, location }) => ({
    location: location ?? { uri: document.uri, range: toRange(document, span) },
    message,
  }));
  return {
    range: toRange(document, diagnostic.span),
    severity: SEVERITIES[diagnostic.severity],
    source: SOURCE,
    code: diagnostic.rule,
    codeDescription: { href: rulePageUrl(diagnostic.rule) },
    message: diagnostic.message,
    relatedInformation: related.length > 0 ? related : undefined,
  };
}

export function toSignatureHelp(help: SignatureHelp, client: Client): lsp.SignatureHelp {
  const { label, documentation } = help;
  const parameters = help.parameters.map(
    ({ range: [start, end], documentation }): lsp.ParameterInformation => ({
      label: client.takesLabelOffsets ? [start, end] : label.slice(start, end),
      documentation: toMarkup(documentation, client.signatureMarkup),
    }),
  );
  return {
    signatures: [{ label, documentation: toMarkup(documentation, client.signatureMarkup), parameters }],
    activeSignature: 0,
    // Left out, it would mean the first. Editors mark nothing for one past the last.
    activeParameter: help.activeParameter ?? parameters.length,
  };
}

export function toMarkup(markdown: string, kind: lsp.MarkupKind): lsp.MarkupContent {
  return { kind, value: kind === lsp.MarkupKind.Markdown ? markdown : stripMarkdown(markdown) };
}
