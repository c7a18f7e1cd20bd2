/** What a reference page is made of, before it is written as Markdown or for a terminal. */
export type Block =
  | { readonly kind: "heading"; readonly level: number; readonly text: string }
  | { readonly kind: "prose"; readonly markdown: string }
  | { readonly kind: "code"; readonly language: string; readonly text: string }
  | { readonly kind: "options"; readonly rows: readonly OptionRow[] };

/** All but `key` and `source` are Markdown on one line. */
export interface OptionRow {
  readonly key: string;
  readonly type: string;
  readonly default?: string;
  readonly required?: string;
  readonly versions?: string;
  readonly description: string;
  readonly source: string;
}

export function heading(level: number, text: string): Block {
  return { kind: "heading", level, text };
}

/** One paragraph, of those sentences that are given. */
export function prose(...sentences: readonly (string | undefined)[]): Block {
  return { kind: "prose", markdown: joinSentences(sentences) };
}

export function joinSentences(sentences: readonly (string | undefined)[]): string {
  return sentences.filter((sentence) => sentence !== undefined).join(" ");
}

export function codeList(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(", ");
}
