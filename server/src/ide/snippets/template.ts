/** Snippet templates with tab stops, and their serialization to VS Code's snippet syntax. */

/**
 * A tab stop must be inside a string literal; index.ts says why. Choice placeholders are not supported, because
 * the editor replaces the choice list with its own suggestions once the typed text matches no choice.
 */
export interface TabStop {
  readonly placeholder: string;
}

export type Template = readonly (string | TabStop)[];

export function tabStop(placeholder: string): TabStop {
  return { placeholder };
}

export function code(texts: TemplateStringsArray, ...interpolations: readonly (string | TabStop | Template)[]): Template {
  return texts.flatMap((text, index) => [text, interpolations[index] ?? []].flat());
}

export function lines(...templates: readonly (string | Template)[]): Template {
  return templates.flatMap((template, index) => (index === 0 ? template : ["\n", template].flat()));
}

/** Indents with tabs, which the editor converts to the file's indentation. */
export function indented(template: Template): Template {
  return ["\t", ...template.map((part) => (typeof part === "string" ? part.replaceAll("\n", "\n\t") : part))];
}

/** Tab stops are numbered in order of first use. Indentation is removed from blank lines. */
export function toSnippetSyntax(template: Template): string {
  const tabStops = [...new Set(template.filter((part) => typeof part !== "string"))];
  return template
    .map((part) => (typeof part === "string" ? escaped(part, /[\\$]/g) : formatTabStop(part, tabStops.indexOf(part) + 1)))
    .join("")
    .replace(/^\t+$/gm, "");
}

function formatTabStop({ placeholder }: TabStop, number: number): string {
  return `\${${number}:${escaped(placeholder, /[\\$}]/g)}}`;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, "\\$&");
}
