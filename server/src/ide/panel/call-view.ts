/** A call with its options sorted into set, missing and the rest. */
import type { Severity } from "../../base/severity";
import { contains, type Span, spanId } from "../../base/span";
import type { Direction, GlueVersion, Option } from "../../catalog/types";
import { inVersionRange } from "../../catalog/versions";
import type { PathCondition } from "../../interpreter/values/path-condition";
import { alternativesOf, type Value } from "../../interpreter/values/snapshot-value";
import { entriesFor, missingOptionsIn } from "../../semantic/options/constraints";
import { isDiscarded } from "../../semantic/options/discarded-format-options";
import type { OptionsUse, ResolvedEntry } from "../../semantic/types";
import { keyRanking } from "../completion/key-ranking";
import { type Focus, groupId } from "./focused-calls";
import { optionInfo, type OptionInfo } from "./option-info";
import { storeOf } from "./reads-and-writes";
import { hideInString, shorten, type ValueFormatter } from "./value-formatter";

export interface Problem {
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  readonly fixable: boolean;
}

export interface SetOption {
  readonly key: string;
  readonly value: string;
  readonly condition?: string;
  readonly span: Span;
  readonly description?: string;
  readonly problems: readonly Problem[];
}

export interface OptionSection {
  readonly id: string;
  readonly title: string;
  readonly canAdd: boolean;
  readonly obstacle?: string;
  readonly complete: boolean;
  readonly set: readonly SetOption[];
  readonly missing: readonly OptionInfo[];
  readonly others: readonly OptionInfo[];
}

export interface CallView {
  readonly title: string;
  readonly direction?: Direction;
  readonly link?: string;
  readonly span: Span;
  readonly problems: readonly Problem[];
  readonly groups: readonly OptionSection[];
}

export interface Viewing {
  readonly version: GlueVersion | undefined;
  readonly shown: ValueFormatter;
  readonly problems: readonly Problem[];
  /** Why no option can be added. */
  obstacleTo(use: OptionsUse): string | undefined;
}

export function viewOfCall({ call, family, uses }: Focus, viewing: Viewing): CallView {
  const distinct = [...new Map(uses.map((use) => [groupId(use), use])).values()];
  const entries = distinct.flatMap((use) => use.entries);
  const connectors = [...new Set(uses.flatMap(({ connector }) => connector ?? []))];
  const isOwn = ({ span }: Problem): boolean =>
    family.some((member) => contains(member.span, span)) || uses.some(({ anchor }) => contains(anchor, span));
  return {
    title: connectors.map(({ title }) => title).join(" or ") || storeOf(call),
    direction: call.signature.direction,
    link: connectors[0]?.source,
    span: call.nameSpan,
    problems: viewing.problems
      .filter((problem) => isOwn(problem) && !entries.some((entry) => isOn(entry, problem.span)))
      .map((problem) => ({ ...problem, message: viewing.shown.message(problem.message, undefined) })),
    groups: distinct
      .map((use) => groupOf(use, viewing, connectors.length > 1))
      .filter(({ set, missing, others }) => set.length + missing.length + others.length > 0),
  };
}

function groupOf(use: OptionsUse, viewing: Viewing, severalTypes: boolean): OptionSection {
  const { version } = viewing;
  const info = (option: Option): OptionInfo =>
    optionInfo(option, use.optionIndex?.optionGroups ?? [], use.direction, version);
  const gaps = use.complete
    ? missingOptionsIn(use, version).filter(({ constraint }) => constraint.severity !== "info")
    : [];
  const missing = new Set(gaps.flatMap(({ options }) => options.slice(0, 1)));
  const available = isDiscarded(use) ? [] : (use.optionIndex?.options ?? []);
  const others = available.filter(
    (option) =>
      !option.hidden &&
      !missing.has(option) &&
      inVersionRange(option.versions, version) &&
      entriesFor(use, option.key).length === 0,
  );
  const written = new Map(use.entries.map((entry) => [spanId(entry.site.span) + entry.key.text, entry]));
  const rankOf = keyRanking(use, version);
  const obstacle = viewing.obstacleTo(use);
  return {
    id: groupId(use),
    title: titleOf(use, severalTypes),
    canAdd: obstacle === undefined,
    obstacle,
    complete: use.complete,
    set: [...written.values()].map((entry) => setOption(entry, viewing)),
    missing: [...missing].map(info),
    others: others.toSorted((a, b) => rankOf(a) - rankOf(b)).map(info),
  };
}

function titleOf({ kind, format, connector, parameter, call }: OptionsUse, severalTypes: boolean): string {
  if (kind.of === "call") return parameter ?? call.signature.name;
  if (kind.of === "format") return format ? `${format.title} options` : "Format options";
  return severalTypes && connector ? `${connector.title} options` : "Connection options";
}

function setOption(entry: ResolvedEntry, { shown, problems }: Viewing): SetOption {
  return {
    key: shorten(hideInString(entry.key.text)),
    value: shown.entry(entry),
    condition: describeGuard(entry.pathCondition, shown),
    span: entry.site.keySpan,
    description: entry.resolution.kind === "known" ? entry.resolution.options[0].description : undefined,
    problems: problems
      .filter(({ span }) => isOn(entry, span))
      .map((problem) => ({ ...problem, message: shown.message(problem.message, entry) })),
  };
}

function describeGuard(pathCondition: PathCondition, shown: ValueFormatter): string | undefined {
  if (pathCondition.length === 0) return undefined;
  const tests = pathCondition.flatMap(({ condition, arm }) =>
    condition ? `${arm === 0 ? "if" : "unless"} ${shown.code(condition)}` : [],
  );
  return shorten([...new Set(tests)].join(", ")) || "on some paths";
}

/** A finding on a value lands where the value is written, which may be a constant far away. */
function isOn({ site, key, value }: ResolvedEntry, span: Span): boolean {
  return [site.span, key.span, ...placesOf(value)].some((place) => contains(place, span));
}

function placesOf(value: Value): Span[] {
  return alternativesOf(value).flatMap(({ value: way }) => {
    if (way.kind === "list") return [way.span, ...way.items.flatMap(placesOf)];
    return "span" in way ? [way.span] : [];
  });
}
