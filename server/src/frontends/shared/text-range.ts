import type { Span } from "../../base/span";

/** A span without its document. */
export type TextRange = Pick<Span, "start" | "end">;

/** Finds the last range that starts at or before `offset`. `ranges` must be sorted by their start. */
export function lastRangeUpTo<T extends TextRange>(ranges: readonly T[], offset: number): T | undefined {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ranges[middle]?.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return ranges[low - 1];
}
