/** Carries the masking of a document over to what else is printed: messages, and the file's own text in a diff. */
import { TextDocument } from "vscode-languageserver-textdocument";
import { mask, maskText, type Range } from "../../base/secrets/masking";
import { isSecretName } from "../../base/secrets/names";
import { changedCharacters } from "../../host/changes";
import type { Replacement, Rewrite } from "../../host/rewrite";
import type { Source } from "../../host/sources/source";
import type { Diagnostic } from "../../ide/api";

/** A document's text before and after its fixes, with its secrets masked. */
export interface Masked {
  readonly before: string;
  readonly after: string;
}

const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;

/** A message or a fix's title quotes the value that it is about, which may be used as a secret elsewhere. */
export function redactDiagnostics(
  diagnostics: readonly Diagnostic[],
  text: string,
  masked: string,
): Diagnostic[] {
  const secrets = new Set(maskedRanges(text, masked).map(({ start, end }) => text.slice(start, end)));
  const redact = (words: string): string =>
    words.replace(JSON_STRING, (literal) => {
      const value = decodeString(literal);
      // A key stays readable even where the password is "password".
      const shown = secrets.has(value) && !isSecretName(value) ? "*".repeat(value.length) : maskText(value);
      return shown === value ? literal : JSON.stringify(shown);
    });
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    message: redact(diagnostic.message),
    fixes: diagnostic.fixes.map((fix) => ({ ...fix, title: redact(fix.title) })),
  }));
}

/** Masks the file's text where `masked` masks its document. The two texts differ only for a notebook. */
export function maskFile(text: string, source: Source, masked: string): string {
  if (text === source.document.text) return masked;
  const file = TextDocument.create("", "", 0, text);
  const offsetInFile = (offset: number): number => {
    const { line, column } = source.placeInFile(offset);
    return file.offsetAt({ line: line - 1, character: column - 1 });
  };
  const ranges = maskedRanges(source.document.text, masked);
  return mask(
    text,
    ranges.map(({ start, end }) => ({ start: offsetInFile(start), end: offsetInFile(end) })),
  );
}

/** Masks the outputs, Markdown and metadata on a line of a notebook's JSON. Its code is masked already. */
export function maskOutsideCode(line: string, code: Masked): string {
  return line.replace(JSON_STRING, (literal) => {
    const value = decodeString(literal);
    const masked = maskText(value);
    const isUnchanged = masked === value || code.before.includes(value) || code.after.includes(value);
    return isUnchanged ? literal : JSON.stringify(masked);
  });
}

/** A fix can show a value to be a secret, or hide that it is. So what either side masks, both do. */
export function maskAlike(rewrite: Rewrite, { before: older, after: newer }: Masked): Rewrite {
  let [before, after] = ["", ""];
  const edits: Replacement[] = [];
  const keepUntil = (end: number): void => {
    const other = newer.slice(after.length, after.length + end - before.length);
    const own = older.slice(before.length, end);
    const kept =
      own === other
        ? own
        : own.replace(/[^*]/g, (character, index: number) => (other[index] === "*" ? "*" : character));
    before += kept;
    after += kept;
  };
  for (const { start, end, text } of changedCharacters(rewrite)) {
    keepUntil(start);
    const inserted = newer.slice(after.length, after.length + text.length);
    edits.push({ start, end, text: inserted });
    before += older.slice(start, end);
    after += inserted;
  }
  keepUntil(older.length);
  return { before, after, edits };
}

function maskedRanges(text: string, masked: string): Range[] {
  return [...masked.matchAll(/\*+/g)]
    .filter(({ 0: run, index }) => !text.startsWith(run, index))
    .map(({ 0: run, index }) => ({ start: index, end: index + run.length }));
}

function decodeString(literal: string): string {
  try {
    return String(JSON.parse(literal));
  } catch {
    return literal;
  }
}
