import type { Span } from "./span";

const BUCKET_SIZE = 256;

/** Finds the items whose span contains another, without visiting them all. */
export class SpanIndex<Item> {
  private readonly buckets = new Map<number, Item[]>();

  constructor(
    items: Iterable<Item>,
    private readonly spanOf: (item: Item) => Span,
  ) {
    for (const item of items) {
      for (const key of bucketsOf(spanOf(item))) {
        const bucket = this.buckets.get(key);
        if (bucket === undefined) this.buckets.set(key, [item]);
        else bucket.push(item);
      }
    }
  }

  /** The items whose span contains `span`. */
  around({ start, end }: Span): Item[] {
    const candidates = this.buckets.get(Math.floor(start / BUCKET_SIZE)) ?? [];
    return candidates.filter((item) => this.spanOf(item).start <= start && end <= this.spanOf(item).end);
  }

  /** Those of them that have the shortest span. */
  innermost(span: Span): Item[] {
    const lengthOf = (item: Item): number => this.spanOf(item).end - this.spanOf(item).start;
    const all = this.around(span);
    const shortest = all.reduce((length, item) => Math.min(length, lengthOf(item)), Infinity);
    return all.filter((item) => lengthOf(item) === shortest);
  }
}

function bucketsOf({ start, end }: Span): number[] {
  const first = Math.floor(start / BUCKET_SIZE);
  return Array.from({ length: Math.floor(end / BUCKET_SIZE) - first + 1 }, (_, index) => first + index);
}
