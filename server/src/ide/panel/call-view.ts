/** Builds the panel's view of a call, with its options grouped into set, missing and available. */
import { uniqueBy } from "../../base/multimap";
import { contains, type Span, spanId } from "../../base/span";
import type { GlueVersion, Option } from "../../catalog/types";
import type { PathCondition } from "../../interpreter/values/path-condition";
import { alternativesOf, type Value } from "../../interpreter/values/snapshot-value";
import { entriesFor, missingOptionsIn } from "../../semantic/options/constraints";
import { isDiscarded } from "../../semantic/options/discarded-format-options";
import type { OptionsUse, ResolvedEntry } from "../../semantic/types";
import type { Diagnostic } from "../api";
import { keyRanking } from "../completion/key-ranking";
import { offered } from "../offered";
import { optionInfo } from "../reference/options";
import { type FocusedCall, groupId } from "./focused-calls";
import { storeLabel } from "./reads-and-writes";
import type { CallView, OptionInfo, OptionSection, PanelDiagnostic, SetOption } from "./types";
import { maskString, truncate, type ValueFormatter } from "./value-formatter";

export interface ViewContext {
  readonly version: GlueVersion | undefined;
  readonly formatter: ValueFormatter;
  readonly diagnostics: readonly Diagnostic[];
  /** Says why no option can be added, if that is so. */
  whyCannotAdd(use: OptionsUse): string | undefined;
}

export function createCallView({ call, relatedCalls, uses }: FocusedCall, context: ViewContext): CallView {
  const distinct = uniqueBy(uses, groupId);
  const entries = distinct.flatMap((use) => use.entries);
  const connectors = [...new Set(uses.flatMap(({ connector }) => connector ?? []))];
  const isInCall = (span: Span): boolean =>
    relatedCalls.some((member) => contains(member.span, span)) ||
    uses.some(({ anchor }) => contains(anchor, span));
  const isInEntry = (span: Span): boolean => entries.some((entry) => entryContains(entry, span));
  return {
    title: connectors.map(({ title }) => title).join(" or ") || storeLabel(call),
    direction: call.signature.direction,
    link: connectors[0]?.source,
    span: call.nameSpan,
    problems: diagnosticsOf(context, (span) => isInCall(span) && !isInEntry(span)),
    groups: distinct
      .map((use) => sectionOf(use, context, connectors.length > 1))
      .filter(({ set, missing, others }) => set.length + missing.length + others.length > 0),
  };
}

function sectionOf(use: OptionsUse, context: ViewContext, severalTypes: boolean): OptionSection {
  const { version } = context;
  const info = (option: Option): OptionInfo =>
    optionInfo(option, use.optionIndex?.optionGroups ?? [], use.direction, version);
  const unmet = use.complete
    ? missingOptionsIn(use, version).filter(({ constraint }) => constraint.severity !== "info")
    : [];
  const missing = new Set(unmet.flatMap(({ options }) => options.slice(0, 1)));
  const available = isDiscarded(use) ? [] : offered(use.optionIndex?.options ?? [], version);
  const others = available.filter(
    (option) => !missing.has(option) && entriesFor(use, option.key).length === 0,
  );
  const entries = uniqueBy(use.entries, ({ site, key }) => spanId(site.span) + key.text);
  const rankOf = keyRanking(use, version);
  const obstacle = context.whyCannotAdd(use);
  return {
    id: groupId(use),
    title: titleOf(use, severalTypes),
    canAdd: obstacle === undefined,
    obstacle,
    complete: use.complete,
    set: entries.map((entry) => setOption(entry, context)),
    missing: [...missing].map(info),
    others: others.toSorted((a, b) => rankOf(a) - rankOf(b)).map(info),
  };
}

function titleOf({ kind, format, connector, parameter, call }: OptionsUse, severalTypes: boolean): string {
  if (kind.of === "call") return parameter ?? call.signature.name;
  if (kind.of === "format") return format ? `${format.title} options` : "Format options";
  return severalTypes && connector ? `${connector.title} options` : "Connection options";
}

function setOption(entry: ResolvedEntry, context: ViewContext): SetOption {
  const { formatter } = context;
  return {
    key: truncate(maskString(entry.key.text)),
    value: formatter.entry(entry),
    condition: describeCondition(entry.pathCondition, formatter),
    span: entry.site.keySpan,
    description: entry.resolution.kind === "known" ? entry.resolution.options[0].description : undefined,
    problems: diagnosticsOf(context, (span) => entryContains(entry, span), entry),
  };
}

function diagnosticsOf(
  { diagnostics, formatter }: ViewContext,
  isInside: (span: Span) => boolean,
  entry?: ResolvedEntry,
): PanelDiagnostic[] {
  return diagnostics
    .filter(({ span }) => isInside(span))
    .map(({ severity, message, span, fixes }) => ({
      severity,
      message: formatter.message(message, entry),
      span,
      fixable: fixes.length > 0,
    }));
}

function describeCondition(pathCondition: PathCondition, formatter: ValueFormatter): string | undefined {
  if (pathCondition.length === 0) return undefined;
  const tests = pathCondition.flatMap(({ condition, arm }) =>
    condition ? `${arm === 0 ? "if" : "unless"} ${formatter.code(condition)}` : [],
  );
  return truncate([...new Set(tests)].join(", ")) || "on some paths";
}

/** A diagnostic about a value is reported where the value is written, which may be a distant constant. */
function entryContains({ site, key, value }: ResolvedEntry, span: Span): boolean {
  return [site.span, key.span, ...spansOf(value)].some((part) => contains(part, span));
}

function spansOf(value: Value): Span[] {
  return alternativesOf(value).flatMap(({ value: alternative }) => {
    if (alternative.kind === "list") return [alternative.span, ...alternative.items.flatMap(spansOf)];
    return "span" in alternative ? [alternative.span] : [];
  });
}
