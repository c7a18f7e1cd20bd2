/** Parses a `%%configure` cell into settings. It is documented as JSON, but every kernel reads a Python literal. */
import type { Span } from "../../base/span";
import type { JobArgument } from "../../ir/job";
import { decodeString, splitString } from "../python/strings";
import { CLOSER_OF, codeTokens, type Token } from "../python/tokens";

export interface Configuration {
  readonly settings: readonly JobArgument[];
  /** The first definite syntax error. */
  readonly error?: Span;
}

export function readConfiguration(body: string, bodySpan: Span): Configuration {
  const [opener, ...tokens] = codeTokens(body);
  if (opener?.text !== "{") return { settings: [] };
  const spanOf = (first: Token, last = first): Span => ({
    ...bodySpan,
    start: bodySpan.start + first.start,
    end: bodySpan.start + last.end,
  });
  const { entries, errorToken } = splitEntries(opener, tokens);
  const settings = entries.flatMap(([key, colon, ...value]): JobArgument[] => {
    const name = key?.kind === "string" ? scalarText([key]) : undefined;
    if (key === undefined || name === undefined || (colon !== undefined && colon.text !== ":")) return [];
    const text = scalarText(value);
    const span = spanOf(value[0] ?? key, value.at(-1));
    return [{ key: name, keySpan: spanOf(key), value: { text, literal: text, span } }];
  });
  return { settings, error: errorToken && spanOf(errorToken) };
}

/** Splits the object at its top-level commas. Tokens after its closing brace are ignored. */
function splitEntries(opener: Token, tokens: readonly Token[]): { entries: Token[][]; errorToken?: Token } {
  let entry: Token[] = [];
  const entries = [entry];
  const open = [opener];
  let errorToken: Token | undefined;
  for (const token of tokens) {
    if (token.missingQuote !== undefined) errorToken ??= token;
    const atTop = open.length === 1;
    if (token.kind === "open") open.push(token);
    if (token.kind === "close" && CLOSER_OF[open.pop()?.text ?? ""] !== token.text) errorToken ??= token;
    if (atTop && (token.text === "," || token.kind === "close")) {
      const isComplete = entry.some(({ text }) => text === ":") && entry.at(-1)?.text !== ":";
      if (!isComplete && (entry.length > 0 || token.text === ",")) errorToken ??= entry.at(-1) ?? token;
      if (token.kind === "close") return { entries, errorToken };
      entries.push((entry = []));
      continue;
    }
    if (atTop && token.text === ":" && entry.some(({ text }) => text === ":")) {
      // The comma before this key is missing.
      entries.push((entry = entry.splice(-1)));
      errorToken ??= entry[0];
    }
    entry.push(token);
  }
  return { entries, errorToken: errorToken ?? tokens.at(-1) ?? opener };
}

/** The text of a string, number or boolean. Adjacent strings are concatenated. */
function scalarText(tokens: readonly Token[]): string | undefined {
  if (tokens.length === 0) return undefined;
  if (tokens.every(({ kind }) => kind === "string")) {
    const texts = tokens.map(({ text }) => {
      const { body, prefix } = splitString(text);
      return decodeString(body, prefix)?.characters;
    });
    return texts.includes(undefined) ? undefined : texts.join("");
  }
  const code = tokens.map(({ text }) => text).join("");
  return /^(?:true|false|-?[\d.]+)$/i.test(code) ? code.toLowerCase() : undefined;
}
