/** The fixes that several rules offer. */
import { quote } from "../../base/messages";
import { contains, type Span } from "../../base/span";
import type { Option } from "../../catalog/types";
import type { Change, Literal, NewEntry } from "../../ir/change";
import type { StringValue } from "../../ir/string";
import { entriesFor, missingOptionsIn } from "../../semantic/options/constraints";
import type { Argument, OptionsUse, ResolvedEntry } from "../../semantic/types";
import { checkOptionValue } from "../../semantic/values/option-values";
import type { Known, Replacement } from "../../semantic/values/type-check";
import type { Fix, Related } from "../diagnostic";

/** Points to the call, when the finding is somewhere else. */
export function relatedCall({ call }: Pick<OptionsUse, "call">, span: Span): Related[] {
  return contains(call.span, span)
    ? []
    : [{ span: call.nameSpan, message: `Passed to ${call.signature.name} here.` }];
}

/** Save modes and write operations that take the place of what is stored. */
const REPLACES_DATA = /overwrite|truncate|delete/i;

export function isHarmless({ call }: Pick<OptionsUse, "call">, option?: Option): boolean {
  return call.signature.destructive !== true && option?.risky !== true;
}

/** Corrects a connection type or a format. */
export function replaceName(value: StringValue, names: readonly string[]): Fix[] {
  if (value.computed === true) return [];
  return names.map((name) => ({
    title: `Change to ${quote(name)}`,
    certain: names.length === 1,
    changes: [{ kind: "replace", span: value.span, value: name }],
  }));
}

/** The stretch that a mend rewrites: the code that it wraps, or else the value's literal. */
function targetOf(mend: Replacement, value: Known): Span | undefined {
  const [item] = typeof mend.value === "object" && mend.value.kind === "list" ? mend.value.items : [];
  if (typeof item === "object" && item.kind === "code") return item.span;
  return value.kind === "partial" || (value.kind === "string" && value.computed === true)
    ? undefined
    : value.span;
}

export function replaceValueFixes(
  value: Known,
  replacements: readonly Replacement[],
  harmless: boolean,
): Fix[] {
  return replacements.flatMap((mend) => {
    const span = targetOf(mend, value);
    if (span === undefined) return [];
    const shown = typeof mend.value === "string" ? quote(mend.value) : JSON.stringify(mend.value);
    return {
      title: mend.title ?? `Change to ${shown}`,
      certain: mend.certain,
      manual: !harmless || (typeof mend.value === "string" && REPLACES_DATA.test(mend.value)),
      changes: [{ kind: "replace", span, value: mend.value }],
    };
  });
}

export function replaceOptionFixes(
  use: OptionsUse,
  entry: ResolvedEntry,
  option: Option,
  value: Known,
  replacements: readonly Replacement[],
): Fix[] {
  return replaceValueFixes(value, replacements, isHarmless(use, option) && !entry.shared).map((fix) => ({
    ...fix,
    preservesData: option.tuning,
  }));
}

/** Gives an entry another key, and its value the form that the new key takes. */
export function renameEntry(use: OptionsUse, entry: ResolvedEntry, option: Option, plain: boolean): Fix[] {
  const { key, site } = entry;
  const rivals = entriesFor(use, option.key).filter((other) => other.key !== key);
  if (key.computed === true || rivals.some(({ resolution }) => resolution.kind === "known")) return [];

  const inPlace = contains(site.keySpan, key.span);
  const rename: Change = inPlace
    ? { kind: "renameKey", site, key: option.key }
    : { kind: "replace", span: key.span, value: option.key };
  const problems = checkOptionValue(entry, option, undefined).filter(
    ({ kind }) => kind === "type" || kind === "value",
  );
  const [reshape] = problems.flatMap(({ kind, value, replacements }) =>
    kind === "type"
      ? replaceOptionFixes(use, entry, option, value, replacements).filter(({ certain }) => certain)
      : [],
  );
  if (problems[0]?.value.kind === "list" && problems[0].replacements[0]?.certain !== true) return [];
  const fits =
    problems.every(({ replacements }) => replacements[0]?.certain === true) &&
    (problems[0]?.kind !== "type" || reshape);
  return [
    {
      title: `Change to ${quote(option.key)}`,
      certain: plain && inPlace && Boolean(fits) && rivals.length === 0 && !entry.uncertain && !entry.shared,
      preservesData: option.tuning,
      repairsFailure: failsWithout(use, entry, option),
      manual: !isHarmless(use, option),
      changes: [rename, ...(reshape?.changes ?? [])],
    },
  ];
}

/** Whether the call fails for want of the option that `entry` is meant to be. */
function failsWithout(use: OptionsUse, entry: ResolvedEntry, { key }: Option): boolean {
  const gaps = missingOptionsIn(
    { ...use, entries: use.entries.filter((other) => other !== entry) },
    undefined,
  );
  return (
    use.complete &&
    gaps.some(({ constraint }) => constraint.severity === "error" && constraint.anyOf.includes(key))
  );
}

/** Not offered where the key may be all that keeps a deletion from running or from growing. */
export function removeEntry(
  use: OptionsUse,
  { key, site }: Pick<ResolvedEntry, "key" | "site">,
  isRedundant = false,
): Fix[] {
  if (!isHarmless(use)) return [];
  return [
    {
      title: `Remove ${quote(key.text)}`,
      certain: isRedundant,
      preservesData: isRedundant,
      changes: [{ kind: "removeEntry", site }],
    },
  ];
}

/** A value of the right form, for the user to overwrite. */
export function sampleValue({ type, example, secret }: Option): Literal {
  const text = secret === true ? "" : (example ?? "");
  if (type.kind === "list") return { kind: "list", items: [text] };
  if (type.kind === "map") return { kind: "map", entries: [] };
  if (type.kind === "boolean") return example ?? "true";
  return type.kind === "choice" ? (example ?? type.choices[0]?.value ?? "") : text;
}

export function nameOfPlace({ parameter, call }: OptionsUse): string {
  return parameter ?? `the ${call.signature.name} call`;
}

/** Turns an entry whose key is a parameter of the call into that argument. */
export function liftEntry(use: OptionsUse, { resolution, site, pathCondition }: ResolvedEntry): Fix[] {
  const { call } = use;
  if (resolution.kind !== "parameter" || !contains(call.span, site.span) || pathCondition.length > 0)
    return [];
  if (call.arguments.has(resolution.name) || !call.exact) return [];
  const entries: NewEntry[] = [{ key: resolution.name, value: { kind: "code", span: site.valueSpan } }];
  const changes: Change[] = [
    { kind: "removeEntry", site },
    { kind: "addEntries", container: call.container, entries },
  ];
  const role = call.signature.parameters.find(({ name }) => name === resolution.name)?.role;
  const certain = (role === "format" || role === "predicate") && site.container !== call.container;
  return [{ title: `Pass it as the argument ${resolution.name}`, certain, changes }];
}

/** Offered only for a named argument, as taking out another would shift the rest. */
export function removeArgument({ site }: Argument, what: string): Fix[] {
  if (site.keySpan === site.valueSpan) return [];
  return [{ title: `Remove ${what}`, changes: [{ kind: "removeEntry", site }] }];
}
