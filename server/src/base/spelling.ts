/** Finds the name that was meant, and says nothing when no name is close. */
import distance from "damerau-levenshtein";

const LONG_NAME = 9;
const VERY_LONG_NAME = 14;
const SHORT_NAME = 5;

/** Without letter case and word separators, so that `partition_keys` equals `partitionKeys`. */
export function normalizeName(name: string): string {
  return name.toLowerCase().replace(/[-_.\s]/g, "");
}

/**
 * The closest candidates, in the order given. `wary` is for places where unlisted names are
 * common, so that only a closer likeness counts.
 */
export function nearMisses(word: string, candidates: Iterable<string>, wary = false): string[] {
  let best = Infinity;
  let found: string[] = [];
  for (const candidate of new Set(candidates)) {
    const steps = stepsBetween(word, candidate, wary);
    if (steps < best) [best, found] = [steps, []];
    if (steps === best && steps < Infinity) found.push(candidate);
  }
  return found;
}

function stepsBetween(word: string, candidate: string, wary: boolean): number {
  if (Math.abs(word.length - candidate.length) > SHORT_NAME) return Infinity;
  const [written, meant] = [word.toLowerCase(), candidate.toLowerCase()];
  if (normalizeName(written) === normalizeName(meant)) return 0;
  const own = meant.length - sharedPrefixLength(written, meant);
  const limit = own >= (wary ? VERY_LONG_NAME : LONG_NAME) ? 2 : 1;
  if (Math.abs(written.length - meant.length) > limit) return Infinity;
  const { steps } = distance(written, meant);
  if (steps > limit) return Infinity;
  // A slip of the fingers ranks first, and is all that counts in a short name, where one letter makes another word.
  if (steps === 1 && isFingerSlip(written, meant)) return 0.5;
  return own < SHORT_NAME && !`${meant}s`.startsWith(written) ? Infinity : steps;
}

/** Leading parts such as `dynamodb.` make no two keys more alike. */
function sharedPrefixLength(a: string, b: string): number {
  let length = 0;
  for (let index = 0; index < a.length && a[index] === b[index]; index++) {
    if (a[index] === ".") length = index + 1;
  }
  return length;
}

/** Given one edit: a letter was dropped, doubled or swapped. */
function isFingerSlip(written: string, meant: string): boolean {
  if (written.length < meant.length) return meant.length > 3;
  const letters = (text: string): string => text.split("").sort().join("");
  const undoubled = (text: string): string => text.replace(/(.)\1+/g, "$1");
  return written.length === meant.length
    ? letters(written) === letters(meant)
    : undoubled(written) === undoubled(meant);
}

/** Whether `word` is `key` without some of its leading parts: `tableName` for `dynamodb.input.tableName`. */
export function hasLostPrefix(word: string, key: string): boolean {
  const [written, parts] = [word.split(".").map(normalizeName), key.split(".").map(normalizeName)];
  if (written.length >= parts.length || written.at(-1) !== parts.at(-1)) return false;
  let position = 0;
  return written.every((part) => (position = parts.indexOf(part, position) + 1) > 0);
}

interface Nameable {
  readonly wrongNames?: readonly string[];
}

/** What was meant among things that list their well-known wrong names. */
export function intendedAmong<Item extends Nameable>(
  word: string,
  items: readonly Item[],
  nameOf: (item: Item) => string,
): Item[] {
  const known = items.filter(({ wrongNames }) =>
    wrongNames?.some((name) => normalizeName(name) === normalizeName(word)),
  );
  if (known.length > 0) return known;
  const near = nearMisses(word, items.map(nameOf));
  return items.filter((item) => near.includes(nameOf(item)));
}
