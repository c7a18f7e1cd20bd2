import { codeTokens } from "./python/tokens";
import { flatten, scan } from "./scala/tokens";

/** The source text of each string literal in a script. Tokenizing suffices, so the script need not be parsed. */
export function stringLiterals(uri: string, text: string): string[] {
  const tokens = /\.scala$/i.test(uri) ? flatten(scan(text).tokens) : codeTokens(text);
  return tokens.filter(({ kind }) => kind === "string").map(({ start, end }) => text.slice(start, end));
}
