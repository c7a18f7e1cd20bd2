import { codeTokens } from "./python/tokens";
import { flatten, scan } from "./scala/tokens";

/** The source text of each string literal in a script. Tokenizing suffices, so a closed script is never parsed. */
export function stringLiterals(uri: string, text: string): string[] {
  const tokens = /\.scala$/i.test(uri) ? flatten(scan(text).tokens) : codeTokens(text);
  return tokens.filter(({ kind }) => kind === "string").map(({ start, end }) => text.slice(start, end));
}
