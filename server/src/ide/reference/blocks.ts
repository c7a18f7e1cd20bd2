/** An element of a reference page, independent of the output format (Markdown or terminal text). */
export type Block =
  | { readonly kind: "heading"; readonly level: number; readonly text: string }
  | { readonly kind: "prose"; readonly markdown: string }
  | { readonly kind: "code"; readonly language: string; readonly text: string }
  | { readonly kind: "options"; readonly rows: readonly OptionRow[] };

/** Every field except `key` and `source` is single-line Markdown. */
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

/** Builds a paragraph from the defined sentences. */
export function prose(...sentences: readonly (string | undefined)[]): Block {
  return { kind: "prose", markdown: joinSentences(sentences) };
}

export function joinSentences(sentences: readonly (string | undefined)[]): string {
  return sentences.filter((sentence) => sentence !== undefined).join(" ");
}

export function codeList(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(", ");
}
