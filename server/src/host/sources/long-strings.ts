/** Blanks out huge JSON strings: `jsonc-parser` allocates about 50 bytes for each escape, which could fill the heap. */
import { decodeJsonString } from "../text";

/** In characters of JSON. */
export const LONG_STRING = 4_000_000;

/** Overwrites each long, valid string with plain letters. Offsets are preserved. */
export function withoutLongStrings(json: string): string {
  const pieces: string[] = [];
  let copiedUpTo = 0;
  let open = json.length > LONG_STRING ? json.indexOf('"') : -1;
  while (open >= 0) {
    const close = closingQuote(json, open);
    if (close - open > LONG_STRING) {
      // An invalid string gets a line break, so that the parser still reports an error there.
      const token = json.slice(open, close + 1);
      const filler = decodeJsonString(token) === undefined ? "\n" : "x";
      pieces.push(json.slice(copiedUpTo, open + 1), filler.padEnd(close - open - 1, "x"));
      copiedUpTo = close;
    }
    open = json.indexOf('"', close + 1);
  }
  return copiedUpTo === 0 ? json : pieces.join("") + json.slice(copiedUpTo);
}

/** The result is the end of the text if the string is unterminated. */
function closingQuote(json: string, open: number): number {
  for (let quote = json.indexOf('"', open + 1); quote >= 0; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (json[quote - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return json.length;
}
