/** Builds the panel's view of a call, with its options grouped into set, missing and available. */
import { contains, type Span, spanId } from "../../base/span";
import type { GlueVersion, Option } from "../../catalog/types";
import { inVersionRange } from "../../catalog/versions";
import type { PathCondition } from "../../interpreter/values/path-condition";
import { alternativesOf, type Value } from "../../interpreter/values/snapshot-value";
import { entriesFor, missingOptionsIn } from "../../semantic/options/constraints";
import { isDiscarded } from "../../semantic/options/discarded-format-options";
import type { OptionsUse, ResolvedEntry } from "../../semantic/types";
import { keyRanking } from "../completion/key-ranking";
import { type FocusedCall, groupId } from "./focused-calls";
import { optionInfo } from "./option-info";
import { storeLabel } from "./reads-and-writes";
import type { CallView, OptionInfo, OptionSection, PanelDiagnostic, SetOption } from "./types";
import { maskString, truncate, type ValueFormatter } from "./value-formatter";

export interface ViewContext {
  readonly version: GlueVersion | undefined;
  readonly formatter: ValueFormatter;
  readonly diagnostics: readonly PanelDiagnostic[];
  /** Says why no option can be added, if that is so. */
  whyCannotAdd(use: OptionsUse): string | undefined;
}

export function createCallView({ call, relatedCalls, uses }: FocusedCall, context: ViewContext): CallView {
  const distinct = [...new Map(uses.map((use) => [groupId(use), use])).values()];
  const entries = distinct.flatMap((use) => use.entries);
  const connectors = [...new Set(uses.flatMap(({ connector }) => connector ?? []))];
  const belongsToCall = ({ span }: PanelDiagnostic): boolean =>
    relatedCalls.some((member) => contains(member.span, span)) ||
    uses.some(({ anchor }) => contains(anchor, span));
  return {
    title: connectors.map(({ title }) => title).join(" or ") || storeLabel(call),
    direction: call.signature.direction,
    link: connectors[0]?.source,
    span: call.nameSpan,
    problems: context.diagnostics
      .filter(
        (diagnostic) =>
          belongsToCall(diagnostic) && !entries.some((entry) => entryContains(entry, diagnostic.span)),
      )
      .map((diagnostic) => ({
        ...diagnostic,
        message: context.formatter.message(diagnostic.message, undefined),
      })),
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
  const available = isDiscarded(use) ? [] : (use.optionIndex?.options ?? []);
  const others = available.filter(
    (option) =>
      !option.hidden &&
      !missing.has(option) &&
      inVersionRange(option.versions, version) &&
      entriesFor(use, option.key).length === 0,
  );
  const distinctEntries = new Map(
    use.entries.map((entry) => [spanId(entry.site.span) + entry.key.text, entry]),
  );
  const rankOf = keyRanking(use, version);
  const obstacle = context.whyCannotAdd(use);
  return {
    id: groupId(use),
    title: titleOf(use, severalTypes),
    canAdd: obstacle === undefined,
    obstacle,
    complete: use.complete,
    set: [...distinctEntries.values()].map((entry) => setOption(entry, context)),
    missing: [...missing].map(info),
    others: others.toSorted((a, b) => rankOf(a) - rankOf(b)).map(info),
  };
}

function titleOf({ kind, format, connector, parameter, call }: OptionsUse, severalTypes: boolean): string {
  if (kind.of === "call") return parameter ?? call.signature.name;
  if (kind.of === "format") return format ? `${format.title} options` : "Format options";
  return severalTypes && connector ? `${connector.title} options` : "Connection options";
}

function setOption(entry: ResolvedEntry, { formatter, diagnostics }: ViewContext): SetOption {
  return {
    key: truncate(maskString(entry.key.text)),
    value: formatter.entry(entry),
    condition: describeCondition(entry.pathCondition, formatter),
    span: entry.site.keySpan,
    description: entry.resolution.kind === "known" ? entry.resolution.options[0].description : undefined,
    problems: diagnostics
      .filter(({ span }) => entryContains(entry, span))
      .map((diagnostic) => ({ ...diagnostic, message: formatter.message(diagnostic.message, entry) })),
  };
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
