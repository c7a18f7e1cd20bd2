/** The parts of a TextMate grammar that the generators use. Patterns are in Oniguruma's syntax. */

export interface Rule {
  readonly include?: string;
  readonly name?: string;
  readonly match?: string;
  readonly captures?: Captures;
  readonly begin?: string;
  readonly beginCaptures?: Captures;
  readonly end?: string;
  readonly endCaptures?: Captures;
  readonly applyEndPatternLast?: boolean;
  readonly patterns?: readonly Rule[];
}

type Captures = Readonly<Record<number, Rule>>;

export interface InjectionGrammar {
  readonly scopeName: string;
  readonly injectionSelector: string;
  readonly patterns: readonly Rule[];
  readonly repository: Readonly<Record<string, Rule>>;
}

/** Matches any one of these texts. */
export function anyOf(texts: readonly string[]): string {
  return `(?:${texts.map((text) => text.replace(/[^\w]/g, "\\$&")).join("|")})`;
}
