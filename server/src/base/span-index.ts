import { append } from "./multimap";
import { contains, type Span } from "./span";

const BUCKET_SIZE = 256;

/** Finds the items whose span contains a given span, without a linear scan. */
export class SpanIndex<Item> {
  /** Every invocation of a function records its calls under the same span objects, so each span is indexed once. */
  private readonly itemsBySpan = new Map<Span, Item[]>();
  private readonly buckets = new Map<number, Span[]>();

  constructor(items: readonly Item[], spanOf: (item: Item) => Span) {
    for (const item of items) append(this.itemsBySpan, spanOf(item), item);
    for (const span of this.itemsBySpan.keys())
      for (let bucket = bucketOf(span.start); bucket <= bucketOf(span.end); bucket++)
        append(this.buckets, bucket, span);
  }

  /** The items whose span contains `span`, in insertion order of their spans. */
  around(span: Span): readonly Item[] {
    return this.itemsAt(this.spansAround(span));
  }

  /** The items with the shortest span that contains `span`. */
  innermost(span: Span): readonly Item[] {
    const spans = this.spansAround(span);
    const shortest = spans.reduce((length, { start, end }) => Math.min(length, end - start), Infinity);
    return this.itemsAt(spans.filter(({ start, end }) => end - start === shortest));
  }

  private spansAround(span: Span): Span[] {
    return this.buckets.get(bucketOf(span.start))?.filter((outer) => contains(outer, span)) ?? [];
  }

  /** A single span's list is returned without a copy, so that callers can memoize by its identity. */
  private itemsAt(spans: readonly Span[]): readonly Item[] {
    const lists = spans.map((span) => this.itemsBySpan.get(span) ?? []);
    return lists.length > 1 ? lists.flat() : (lists[0] ?? []);
  }
}

function bucketOf(offset: number): number {
  return Math.floor(offset / BUCKET_SIZE);
}
