/** `jsonc-parser` spends some 50 bytes on each escape of a string, so one long output could fill the heap. */

/** In characters of JSON. */
export const LONG_STRING = 4_000_000;

/** Overwrites each long, valid string with plain letters. Every offset stays as it was. */
export function withoutLongStrings(json: string): string {
  const pieces: string[] = [];
  let kept = 0;
  let open = json.length > LONG_STRING ? json.indexOf('"') : -1;
  while (open >= 0) {
    const close = closingQuote(json, open);
    if (close - open > LONG_STRING) {
      // A line break in place of a broken string is reported as an error there.
      const filler = isString(json.slice(open, close + 1)) ? "x" : "\n";
      pieces.push(json.slice(kept, open + 1), filler.padEnd(close - open - 1, "x"));
      kept = close;
    }
    open = json.indexOf('"', close + 1);
  }
  return kept === 0 ? json : pieces.join("") + json.slice(kept);
}

/** The end of the text, if there is none. */
function closingQuote(json: string, open: number): number {
  for (let quote = json.indexOf('"', open + 1); quote >= 0; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (json[quote - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return quote;
  }
  return json.length;
}

function isString(token: string): boolean {
  try {
    return typeof JSON.parse(token) === "string";
  } catch {
    return false;
  }
}
