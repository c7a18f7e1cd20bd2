/** Finds the calls that an edit to a dict would change. */
import { spanId } from "../../base/span";
import type { OptionsUse, SemanticModel } from "../types";

/** The index is built on the first lookup, since only edits need it. */
export function receiverIndex(uses: readonly OptionsUse[]): SemanticModel["receiversOf"] {
  let index: ReadonlyMap<string, readonly OptionsUse[]> | undefined;
  return (span) => (index ??= build(uses)).get(spanId(span)) ?? [];
}

function build(uses: readonly OptionsUse[]): Map<string, OptionsUse[]> {
  const index = new Map<string, OptionsUse[]>();
  for (const use of uses) {
    const { containers, entries, argument } = use;
    const places = [...containers, ...entries.map(({ site }) => site), ...(argument ? [argument.site] : [])];
    for (const id of new Set(places.map(({ span }) => spanId(span)))) {
      const receivers = index.get(id);
      if (receivers === undefined) index.set(id, [use]);
      else receivers.push(use);
    }
  }
  return index;
}
