/** Finds the secrets in a script, so that no report or view shows one. */
import { SECRET_NAME } from "../analysis/masking";
import type { Analysis, JudgedEntry } from "../analysis/types";
import { ownersOf } from "../analysis/vocabulary";
import type { Span } from "../model/span";
import { alternativesOf } from "../model/value";

export function isSecret({ key, verdict }: Pick<JudgedEntry, "key" | "verdict">): boolean {
  const options =
    verdict.kind === "known" ? verdict.options : verdict.kind === "misnamed" ? verdict.meant : [];
  if (verdict.kind === "known") return options.some(({ secret }) => secret);
  return (
    [...options, ...ownersOf(key.text).map(({ option }) => option)].some(({ secret }) => secret) ||
    SECRET_NAME.test(key.text)
  );
}

/** The literals that reach a secret option, under whatever name they were defined. */
export function secretSpans({ uses }: Analysis): Span[] {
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
