/** Reads a `%%configure` cell. AWS calls it JSON, but the kernel reads it as a Python literal, whatever the language. */
import type { Span } from "../../base/span";
import type { JobArgument } from "../../ir/job";
import { decodeString, splitString } from "../python/strings";
import { CLOSER_OF, codeTokens, type Token } from "../python/tokens";

export interface Configuration {
  readonly settings: readonly JobArgument[];
  /** The first place at which it surely breaks. */
  readonly error?: Span;
}

export function readConfiguration(body: string, place: Span): Configuration {
  const [opener, ...tokens] = codeTokens(body);
  if (opener?.text !== "{") return { settings: [] };
  const spanOf = (first: Token, last = first): Span => ({
    ...place,
    start: place.start + first.start,
    end: place.start + last.end,
  });
  const { entries, broken } = splitEntries(opener, tokens);
  const settings = entries.flatMap(([key, colon, ...value]): JobArgument[] => {
    const name = key?.kind === "string" ? scalarText([key]) : undefined;
    if (key === undefined || name === undefined || (colon !== undefined && colon.text !== ":")) return [];
    const text = scalarText(value);
    const span = spanOf(value[0] ?? key, value.at(-1));
    return [{ key: name, keySpan: spanOf(key), value: { text, literal: text, span } }];
  });
  return { settings, error: broken && spanOf(broken) };
}

/** What follows the closing brace is left out, as it is not the object's fault. */
function splitEntries(opener: Token, tokens: readonly Token[]): { entries: Token[][]; broken?: Token } {
  let entry: Token[] = [];
  const entries = [entry];
  const open = [opener];
  let broken: Token | undefined;
  for (const token of tokens) {
    if (token.lacks !== undefined) broken ??= token;
    const atTop = open.length === 1;
    if (token.kind === "open") open.push(token);
    if (token.kind === "close" && CLOSER_OF[open.pop()?.text ?? ""] !== token.text) broken ??= token;
    if (atTop && (token.text === "," || token.kind === "close")) {
      const isWhole = entry.some(({ text }) => text === ":") && entry.at(-1)?.text !== ":";
      if (!isWhole && (entry.length > 0 || token.text === ",")) broken ??= entry.at(-1) ?? token;
      if (token.kind === "close") return { entries, broken };
      entries.push((entry = []));
      continue;
    }
    if (atTop && token.text === ":" && entry.some(({ text }) => text === ":")) {
      // The comma before this key is missing.
      entries.push((entry = entry.splice(-1)));
      broken ??= entry[0];
    }
    entry.push(token);
  }
  return { entries, broken: broken ?? tokens.at(-1) ?? opener };
}

/** Strings that stand side by side are one. */
function scalarText(tokens: readonly Token[]): string | undefined {
  if (tokens.length === 0) return undefined;
  if (tokens.every(({ kind }) => kind === "string")) {
    const texts = tokens.map(({ text }) => {
      const parts = splitString(text);
      return parts && decodeString(parts.body, parts.prefix);
    });
    return texts.includes(undefined) ? undefined : texts.join("");
  }
  const written = tokens.map(({ text }) => text).join("");
  return /^(?:true|false|-?[\d.]+)$/i.test(written) ? written.toLowerCase() : undefined;
}
