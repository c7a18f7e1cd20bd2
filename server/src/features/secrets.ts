/** Finds the secrets in a script, so that no report or view shows one. */
import { maskText, SECRET_NAME } from "../analysis/masking";
import type { Analysis, JudgedEntry } from "../analysis/types";
import { isSecretAnywhere } from "../analysis/vocabulary";
import type { Span } from "../model/span";
import { alternativesOf } from "../model/value";

export function isSecret({ key, verdict }: Pick<JudgedEntry, "key" | "verdict">): boolean {
  if (verdict.kind === "known") return verdict.options.some(({ secret }) => secret);
  const meant = verdict.kind === "misnamed" ? verdict.meant : [];
  return meant.some(({ secret }) => secret) || isSecretAnywhere(key.text) || SECRET_NAME.test(key.text);
}

/** The literals that reach a secret option, under whatever name they were defined. */
export function secretSpans(analysis: Analysis): Span[] {
  return [...wholeSecrets(analysis), ...piecesOfSecrets(analysis)];
}

function wholeSecrets({ uses }: Analysis): Span[] {
  return uses.flatMap(({ entries }) =>
    entries
      .filter(isSecret)
      .flatMap(({ value, overwrites }) => [
        ...alternativesOf(value),
        ...(overwrites ? alternativesOf(overwrites.value) : []),
      ])
      .flatMap(({ value }) => ("span" in value && value.kind !== "null" ? [value.span] : [])),
  );
}

/** Shorter pieces are separators and the like. */
const PIECE = /(?<=["'])[^"'\r\n]{4,200}(?=["'])/g;

/** A string that is put together keeps no spans of its pieces, so they are found by their text. */
function piecesOfSecrets({ uses, script: { source } }: Analysis): Span[] {
  const secrets = new Set<string>();
  for (const entry of uses.flatMap(({ entries }) => entries)) {
    for (const { value } of alternativesOf(entry.value)) {
      const texts =
        value.kind === "partial"
          ? [value.start, value.end]
          : value.kind === "string" && value.computed
            ? [value.text]
            : [];
      for (const secret of texts.flatMap((text) => (isSecret(entry) ? [text] : secretsIn(text))))
        secrets.add(secret);
    }
  }
  if (secrets.size === 0) return [];
  const all = [...secrets].join("\n");
  return [...source.text.matchAll(PIECE)]
    .filter(([piece]) => all.includes(piece))
    .map(({ index, 0: piece }) => ({ document: source.id, start: index, end: index + piece.length }));
}

function secretsIn(text: string): string[] {
  const runs = maskText(`"${text}"`).slice(1, -1).matchAll(/\*+/g);
  return [...runs].map(({ index, 0: run }) => text.slice(index, index + run.length));
}
