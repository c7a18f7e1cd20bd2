/** The path of a rule's page under `docs/`, which diagnostics link to. */
export function rulePagePath(rule: string): string {
  return `rules/${rule}.md`;
}
