/** Memoization of pure functions. A memoized result never depends on an offset, so no edit can make it stale. */
import { copyString } from "./text";

/** Memoizes by the identity of the argument, for as long as that object is reachable. */
export function memoize<Key extends object, Result extends object | boolean | null>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = compute(key)));
    return result;
  };
}

/**
 * Memoizes by a piece of text, such as one statement, across the versions of a document. An entry that a few versions
 * in a row have not used is evicted, so the size follows the document and not the number of edits.
 */
export class TextMemo<Result> {
  private readonly entries = new Map<string, { readonly result: Result; lastUsedIn: number }>();
  private version = 0;

  /** `compute` receives a copy of `text`, which the result may keep. */
  get(text: string, compute: (text: string) => Result): Result {
    let entry = this.entries.get(text);
    if (entry === undefined) {
      const key = copyString(text);
      this.entries.set(key, (entry = { result: compute(key), lastUsedIn: 0 }));
    }
    entry.lastUsedIn = this.version;
    return entry.result;
  }

  nextVersion(): void {
    if (++this.version % VERSIONS_KEPT !== 0) return;
    for (const [text, { lastUsedIn }] of this.entries)
      if (lastUsedIn < this.version - VERSIONS_KEPT) this.entries.delete(text);
  }
}

/** Completion parses a few variants of each text, and an unclosed quote hides statements for a few keystrokes. */
const VERSIONS_KEPT = 8;
