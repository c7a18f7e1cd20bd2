/** What the formats of job definitions have in common, once their own expressions are worked out. */
import type { Span } from "../base/span";

export type Data =
  /** `literal` when it stands at `span` as one string, number or boolean. */
  | { readonly kind: "text"; readonly text: string; readonly literal: boolean; readonly span: Span }
  /** It may be anything. If it is text, it ends with `tail`. */
  | { readonly kind: "unknown"; readonly tail: string; readonly span: Span }
  | { readonly kind: "null"; readonly span: Span }
  | { readonly kind: "list"; readonly items: readonly Data[]; readonly span: Span }
  | MapData;

export interface MapData {
  readonly kind: "map";
  readonly fields: ReadonlyMap<string, Field>;
  /** False when it may have more keys. */
  readonly complete: boolean;
  readonly span: Span;
}

export interface Field {
  readonly keySpan: Span;
  readonly value: Data;
  /** Something unknown comes later, and may replace the value. */
  readonly unsure?: boolean;
}

/** Text that doubles at each step would otherwise fill the memory. */
const MAX_TEXT = 4096;

/** Left for a deployment tool to fill in: `${name}`, `{{ name }}`, `#{name}`, `$(name)` and `<name>`. */
const PLACEHOLDER_START = /[$#%]\{|\{[{%]|\$\(|<\w/;

/** Neither parser takes a lone carriage return for a line end. The replacement keeps every offset. */
export function withLineFeeds(code: string): string {
  return code.replace(/\r(?!\n)/g, "\n");
}

export function unknown(span: Span, tail = ""): Data {
  return { kind: "unknown", tail: tail.slice(-MAX_TEXT), span };
}

export function text(value: string, span: Span, literal = true): Data {
  if (!PLACEHOLDER_START.test(value)) {
    return value.length > MAX_TEXT ? unknown(span, value) : { kind: "text", text: value, literal, span };
  }
  const end = Math.max(...["}", ")", ">"].map((bracket) => value.lastIndexOf(bracket)));
  return unknown(span, end < 0 ? "" : value.slice(end + 1));
}

export function concatenate(parts: readonly Data[], span: Span): Data {
  let [known, tail] = [true, ""];
  for (const part of parts) {
    if (part.kind === "text") tail += part.text;
    else [known, tail] = [false, part.kind === "unknown" ? part.tail : ""];
    if (tail.length > MAX_TEXT) [known, tail] = [false, tail.slice(-MAX_TEXT)];
  }
  return known ? text(tail, span, false) : unknown(span, tail);
}

export function join(separator: Data | undefined, list: Data | undefined, span: Span): Data {
  if (separator === undefined || list?.kind !== "list") return unknown(span);
  return concatenate(
    list.items.flatMap((item, index) => (index === 0 ? [item] : [separator, item])),
    span,
  );
}

/** Builds a map in the order written, where a later key wins. */
export class MapBuilder {
  private readonly fields = new Map<string, Field>();
  /** The keys set since the last unknown one. */
  private readonly sure = new Set<string>();
  private complete = true;

  set(key: Data, value: Data): void {
    if (key.kind === "text") this.put(key.text, { keySpan: key.span, value });
    else this.addUnknown();
  }

  merge(other: Data): void {
    if (other.kind === "null") return;
    if (other.kind !== "map" || !other.complete) this.addUnknown();
    if (other.kind === "map") for (const [key, field] of other.fields) this.put(key, field);
  }

  build(span: Span): MapData {
    const fields = [...this.fields].map(([key, field]): [string, Field] => [
      key,
      this.sure.has(key) ? field : { ...field, unsure: true },
    ]);
    return { kind: "map", fields: new Map(fields), complete: this.complete, span };
  }

  private put(key: string, field: Field): void {
    this.fields.set(key, field);
    this.sure.add(key);
  }

  private addUnknown(): void {
    this.complete = false;
    this.sure.clear();
  }
}

/** Nothing when the key is surely absent or null. */
export function valueAt(data: Data | undefined, key: string): Data | undefined {
  if (data === undefined || data.kind === "null") return undefined;
  if (data.kind !== "map") return unknown(data.span);
  const field = data.fields.get(key);
  if (field === undefined) return data.complete ? undefined : unknown(data.span);
  if (field.unsure === true) return unknown(field.value.span);
  return field.value.kind === "null" ? undefined : field.value;
}

export function textOf(data: Data | undefined): string | undefined {
  return data?.kind === "text" ? data.text : undefined;
}
