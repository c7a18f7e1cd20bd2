/** Finds a script's DynamoDB scans, and builds their code lenses and the changes that set `dynamodb.splits`. */
import { uniqueBy } from "../../base/multimap";
import { contains, type Source, type Span, spanId } from "../../base/span";
import { EXPORT_KINDS } from "../../catalog/connectors/dynamodb";
import { textOf } from "../../interpreter/values/snapshot-value";
import type { Change } from "../../ir/change";
import { addToUse, replaceInUse } from "../../rules/helpers/option-edits";
import { entriesFor, optionFor } from "../../semantic/options/constraints";
import { isSameCall, isSameUse } from "../../semantic/options/exclusive-use";
import type { OptionsUse, ResolvedEntry, SemanticModel } from "../../semantic/types";
import { focusedCallsAt } from "../panel/focused-calls";
import type { Lens } from "../panel/types";
import { SPLITS } from ".";

/** An export is read from S3, so it has no splits. Only its keys identify a catalog read as DynamoDB. */
function isScan(use: OptionsUse): boolean {
  const exports = use.entries.some(
    ({ resolution }) =>
      resolution.kind === "known" && resolution.options.some(({ type }) => type === EXPORT_KINDS),
  );
  if (use.direction !== "source" || exports) return false;
  return use.kind.of === "connection"
    ? optionFor(use, SPLITS.key, undefined) !== undefined
    : use.kind.of === "call" && use.entries.some(({ key }) => key.text === SPLITS.key);
}

export interface Scan {
  readonly use: OptionsUse;
  /** Every invocation that an edit of the scan's options affects. */
  readonly invocations: readonly OptionsUse[];
  /** Identifies the scan: the call's name, or the options map if a helper runs the call with different maps. */
  readonly span: Span;
}

/** The scans at the cursor, or else all of the script's. */
export function scansAt(model: SemanticModel, source: Source, offset: number): Scan[] {
  const uses = model.uses.filter(isScan);
  const toScan = (use: OptionsUse): Scan => {
    const [container] = use.containers;
    const varies = uses.some((other) => isSameCall(other, use) && !isSameUse(other, use));
    return {
      use,
      invocations: uses.filter((other) => isSameUse(other, use)),
      span: varies && container ? container.span : use.call.nameSpan,
    };
  };
  const all = uniqueBy(uses.map(toScan), ({ span }) => spanId(span));
  const exact = all.filter(({ span }) => span.document === source.id && span.start === offset);
  if (exact.length > 0) return exact;
  const focused = focusedCallsAt(model, source, offset).flatMap((focus) => focus.uses);
  const focusedIds = new Set(focused.filter(isScan).map((use) => spanId(toScan(use).span)));
  return focusedIds.size > 0 ? all.filter(({ span }) => focusedIds.has(spanId(span))) : all;
}

export function splitsLenses({ uses }: SemanticModel): Lens[] {
  return uniqueBy(uses.filter(isScan), ({ call }) => spanId(call.span)).map((use) => ({
    span: { ...use.call.nameSpan, start: use.call.span.start },
    title: ["Calculate DynamoDB splits", describeSplits(use)].filter(Boolean).join(" · "),
  }));
}

function describeSplits(use: OptionsUse): string | undefined {
  const [entry, ...others] = use.entries.filter(({ key }) => key.text.toLowerCase() === SPLITS.key);
  if (entry === undefined) {
    const isSerial = use.complete && optionFor(use, SPLITS.key, undefined)?.default === "1";
    return isSerial ? "not set, so the scan will use one task" : undefined;
  }
  const text = textOf(entry.value) ?? "";
  return others.length === 0 && /^\d{1,7}$/.test(text) ? `now ${text}` : undefined;
}

/**
 * Replaces the value on every branch that sets one, and fixes a typo in the key. There are no changes when the value
 * is already right, and the result is `undefined` when it cannot be set.
 */
export function changesToSetSplits(
  model: SemanticModel,
  use: OptionsUse,
  splits: number,
): Change[] | undefined {
  const setting = { key: SPLITS.key, value: String(splits) };
  const written = use.entries.filter(({ key }) => key.text === SPLITS.key);
  if (
    written.some(({ value, pathCondition }) => pathCondition.length === 0 && textOf(value) === setting.value)
  )
    return [];
  if (written.length > 0) return replaceInUse(model, use, written, setting);
  const typos = entriesFor(use, SPLITS.key).filter(hasOwnKey).slice(0, 1);
  if (typos.length > 0) return replaceInUse(model, use, typos, setting);
  const addition = addToUse(model, use, [setting]);
  return addition && [addition];
}

function hasOwnKey({ key, site }: ResolvedEntry): boolean {
  return key.computed !== true && contains(site.keySpan, key.span);
}
