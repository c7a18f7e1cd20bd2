/** Where a rule's page lies under `docs/`. Diagnostics link to it. */
export function rulePagePath(rule: string): string {
  return `rules/${rule}.md`;
}
