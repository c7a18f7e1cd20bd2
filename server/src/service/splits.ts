/** The reads that the splits calculator is for. */
import { entriesFor, optionFor } from "../analysis/constraints";
import type { Analysis, JudgedEntry, OptionsUse } from "../analysis/types";
import { SPLITS } from "../capacity";
import { EXPORT_KINDS } from "../catalog/connectors/dynamodb";
import { focusAt } from "../features/focus";
import type { Change } from "../model/finding";
import { contains, spanId, type Span } from "../model/span";
import { textOf } from "../model/value";
import { addToUse } from "../rules/fixes";
import type { Opened } from "./workspace";

export interface Lens {
  readonly span: Span;
  readonly title: string;
}

/** An export is read from S3, so it has no splits. A catalog read shows its store only by its keys. */
function isScan(use: OptionsUse): boolean {
  const exports = use.entries.some(
    ({ verdict }) => verdict.kind === "known" && verdict.options.some(({ type }) => type === EXPORT_KINDS),
  );
  if (use.direction !== "source" || exports) return false;
  return use.kind.of === "connection"
    ? optionFor(use, SPLITS.key, undefined) !== undefined
    : use.kind.of === "call" && use.entries.some(({ key }) => key.text === SPLITS.key);
}

function scansOf({ uses }: Analysis): OptionsUse[] {
  return [...new Map(uses.filter(isScan).map((use) => [spanId(use.call.span), use])).values()];
}

/** The scan at the cursor, or else the script's only one. */
export function scanAt(opened: Opened, offset: number): OptionsUse | undefined {
  const analysis = opened.analysis();
  const here = focusAt(analysis, opened.source, offset).flatMap(({ uses }) => uses);
  const all = scansOf(analysis);
  return here.find(isScan) ?? (all.length === 1 ? all[0] : undefined);
}

export function splitsLenses(analysis: Analysis): Lens[] {
  return scansOf(analysis).map((use) => ({
    span: { ...use.call.nameSpan, start: use.call.span.start },
    title: ["Calculate DynamoDB splits", stateOf(use)].filter(Boolean).join(" · "),
  }));
}

function stateOf(use: OptionsUse): string | undefined {
  const [entry, ...others] = use.entries.filter(({ key }) => key.text.toLowerCase() === SPLITS.key);
  if (entry === undefined) {
    const isSerial = use.complete && optionFor(use, SPLITS.key, undefined)?.default === "1";
    return isSerial ? "not set, so the scan will use one task" : undefined;
  }
  const text = textOf(entry.value) ?? "";
  return others.length === 0 && /^\d{1,7}$/.test(text) ? `now ${text}` : undefined;
}

/** Replaces the value on every branch that sets one, and mends a misspelt key on the way. */
export function settingSplits(use: OptionsUse, splits: number): Change[] {
  const value = String(splits);
  const written = use.entries.filter(({ key }) => key.text === SPLITS.key);
  const entries = written.length > 0 ? written : entriesFor(use, SPLITS.key).filter(hasOwnKey).slice(0, 1);
  if (entries.length === 0) return [addToUse(use, [{ key: SPLITS.key, value }]) ?? []].flat();
  const distinct = new Map(entries.map((entry) => [spanId(entry.site.valueSpan), entry]));
  return [...distinct.values()].flatMap(({ key, site }): Change[] => {
    const replace: Change = { kind: "replace", span: site.valueSpan, value };
    return key.text === SPLITS.key ? [replace] : [{ kind: "renameKey", site, key: SPLITS.key }, replace];
  });
}

function hasOwnKey({ key, site }: JudgedEntry): boolean {
  return key.computed !== true && contains(site.keySpan, key.span);
}
