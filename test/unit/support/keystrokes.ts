/** Simulates a person who types text into an editor, one key at a time. */

/** What the editor holds after a key. */
export interface EditorState {
  readonly text: string;
  readonly cursor: number;
}

/** A string, a comment or a bracket, in any of the languages under test. */
const TOKEN = /("""|["'])(?:\\.|(?!\1)[^])*\1|(?:#|\/\/ ).*|[()[\]{}]/g;

/**
 * Types `text.slice(start, end)` between the rest of `text`, and yields the state after each key.
 * With `autoClose`, an opening delimiter inserts its closing one, which is then overtyped.
 */
export function* keystrokes(
  text: string,
  autoClose: boolean,
  start = 0,
  end = text.length,
): Iterable<EditorState> {
  const pairs = autoClose ? pairsIn(text, start, end) : [];
  const after = text.slice(end);
  for (let cursor = start + 1; cursor <= end; cursor++) {
    const closers = pairs
      .filter(({ openerEnd }) => openerEnd <= cursor)
      .map(({ closerStart, closerEnd }) => text.slice(Math.max(closerStart, cursor), closerEnd));
    yield { text: text.slice(0, cursor) + closers.join("") + after, cursor };
  }
}

interface Pair {
  readonly openerEnd: number;
  readonly closerStart: number;
  readonly closerEnd: number;
}

/** Innermost first. Nothing is auto-closed inside a string or a comment. */
function pairsIn(text: string, start: number, end: number): Pair[] {
  const pairs: Pair[] = [];
  const open: number[] = [];
  for (const { 0: token, 1: quote, index } of text.slice(start, end).matchAll(TOKEN)) {
    const [from, to] = [start + index, start + index + token.length];
    if (quote !== undefined)
      pairs.push({ openerEnd: from + quote.length, closerStart: to - quote.length, closerEnd: to });
    else if ("([{".includes(token)) open.push(to);
    else if (")]}".includes(token))
      pairs.push({ openerEnd: open.pop() ?? to, closerStart: from, closerEnd: to });
  }
  return pairs;
}
