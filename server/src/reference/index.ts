/** The reference, made from the rules and the catalog: as files for `docs/`, and by name for `explain`. */
import { CONNECTORS, findConnector } from "../catalog/connectors";
import { findFormat, FORMATS } from "../catalog/formats";
import { ALL_RULES } from "../rules/all";
import type { Block } from "./blocks";
import {
  connectorIndex,
  connectorPagePath,
  describeConnector,
  isSaas,
  SAAS_PAGE_PATH,
  saasPage,
} from "./connectors";
import { describeFormat, formatsPage } from "./formats";
import { toMarkdown } from "./markdown";
import { rulePagePath } from "./paths";
import { describeRule, ruleIndex } from "./rules";

export interface Topic {
  readonly name: string;
  readonly wrongNames?: readonly string[];
}

const NOTICE =
  "<!-- Written by `npm run generate` from the rules and the catalog. Edit those, not this file. -->";

/** Markdown, by path under `docs/`. */
export function referenceFiles(): ReadonlyMap<string, string> {
  const connectors = listed(CONNECTORS);
  const pages = new Map<string, readonly Block[]>([
    ["rules.md", ruleIndex(listed(ALL_RULES))],
    ["connectors.md", connectorIndex(connectors)],
    [SAAS_PAGE_PATH, saasPage(connectors.filter(isSaas))],
    ["formats.md", formatsPage(listed(FORMATS))],
  ]);
  for (const rule of ALL_RULES) pages.set(rulePagePath(rule.name), describeRule(rule));
  for (const connector of connectors) {
    if (!isSaas(connector)) pages.set(connectorPagePath(connector), describeConnector(connector));
  }
  return new Map([...pages].map(([path, blocks]) => [path, `${NOTICE}\n\n${toMarkdown(blocks)}`]));
}

/** Empty for an unknown name. `parquet` is both a connection type and a format, and gets both. */
export function describeName(name: string): Block[] {
  const rule = ALL_RULES.find((candidate) => candidate.name === name.toLowerCase());
  const connector = findConnector(name);
  const format = findFormat(name);
  return [
    ...(rule === undefined ? [] : describeRule(rule)),
    ...(connector === undefined ? [] : describeConnector(connector)),
    ...(format === undefined ? [] : describeFormat(format, 1)),
  ];
}

/** What `describeName` can be asked about, by kind. */
export function topics(): Readonly<Record<string, readonly Topic[]>> {
  return { Rules: listed(ALL_RULES), "Connection types": listed(CONNECTORS), Formats: listed(FORMATS) };
}

function listed<T extends { readonly name: string; readonly hidden?: boolean }>(entries: readonly T[]): T[] {
  return entries.filter(({ hidden }) => hidden !== true).toSorted((a, b) => (a.name < b.name ? -1 : 1));
}
