/** Two forms of a text with the edits that lie between them, so that nobody has to search for those. */

/** `end` is exclusive. */
export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Rewrite {
  readonly before: string;
  readonly after: string;
  /** They turn `before` into `after`, and are in order. They may cover more than what differs. */
  readonly edits: readonly Replacement[];
}

/** A stretch of a text that lies between two others, in time. */
interface Stretch {
  readonly start: number;
  readonly end: number;
  /** How much longer it is than it was in the earlier text. */
  readonly grown: number;
  /** How much longer it will be in the later text. */
  readonly grows: number;
}

export function unchanged(text: string): Rewrite {
  return { before: text, after: text, edits: [] };
}

/** Goes on with edits of `after`. They must not overlap. Insertions at one place keep their order. */
export function rewriteFurther(rewrite: Rewrite, edits: readonly Replacement[]): Rewrite {
  let after = "";
  let kept = 0;
  for (const { start, end, text } of edits.toSorted(byPlace)) {
    after += rewrite.after.slice(kept, start) + text;
    kept = end;
  }
  after += rewrite.after.slice(kept);

  let shift = 0;
  const earlier = rewrite.edits.map((edit): Stretch => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { start, end: start + edit.text.length, grown: growthOf(edit), grows: 0 };
  });
  const later = edits.map((edit) => ({ start: edit.start, end: edit.end, grown: 0, grows: growthOf(edit) }));
  return { before: rewrite.before, after, edits: join([...earlier, ...later].sort(byPlace), after) };
}

/** The edits, widened to whole lines. Those that then share a line become one. */
export function editedLines({ before, after, edits }: Rewrite): Replacement[] {
  let end = -1;
  const stretches = edits.map((edit): Stretch => {
    // No line is searched twice: a generated one can be huge and hold many edits.
    const start = edit.start <= end ? end : before.slice(0, edit.start).lastIndexOf("\n") + 1;
    if (edit.end > end) end = before.indexOf("\n", edit.end);
    if (end < 0) end = before.length;
    return { start, end, grown: 0, grows: growthOf(edit) };
  });
  return join(stretches, after).map((lines) =>
    lines.end < before.length ? { ...lines, end: lines.end + 1, text: `${lines.text}\n` } : lines,
  );
}

/** One replacement, from the earlier text to the later, for each run of stretches that touch. */
function join(stretches: readonly Stretch[], later: string): Replacement[] {
  const joined: Replacement[] = [];
  let [grown, grows, end] = [0, 0, 0];
  let open: { readonly earlier: number; readonly later: number } | undefined;
  for (const [index, stretch] of stretches.entries()) {
    open ??= { earlier: stretch.start - grown, later: stretch.start + grows };
    grown += stretch.grown;
    grows += stretch.grows;
    end = Math.max(end, stretch.end);
    if ((stretches[index + 1]?.start ?? Infinity) <= end) continue;
    joined.push({ start: open.earlier, end: end - grown, text: later.slice(open.later, end + grows) });
    open = undefined;
  }
  return joined;
}

function growthOf({ start, end, text }: Replacement): number {
  return text.length - (end - start);
}

function byPlace(a: Replacement | Stretch, b: Replacement | Stretch): number {
  return a.start - b.start || a.end - b.end;
}
