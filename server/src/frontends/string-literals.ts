import { codeTokens } from "./python/tokens";
import { flatten, scan } from "./scala/tokens";

/** The source text of each string literal in a script. It needs no parser, so it is cheap for a script that is not open. */
export function stringLiterals(uri: string, text: string): string[] {
  const tokens = /\.scala$/i.test(uri) ? flatten(scan(text).tokens) : codeTokens(text);
  return tokens.filter(({ kind }) => kind === "string").map(({ start, end }) => text.slice(start, end));
}
