import { type Span, touches } from "../../base/span";
import type { Choice, Option, ValueType } from "../../catalog/types";
import { inVersionRange } from "../../catalog/versions";
import { alternativesOf, type Value } from "../../interpreter/values/snapshot-value";
import type { OptionsUse, ResolvedEntry, SemanticModel } from "../../semantic/types";
import { magicHover } from "../magics";
import { describeOption, describeSubject } from "../reference/descriptions";
import { describeParameter, describeSignature } from "../signature-help/signatures";

export interface HoverText {
  readonly span: Span;
  readonly markdown: string;
}

type IsHere = (span: Span) => boolean;

export function hoverAt(model: SemanticModel, document: string, offset: number): HoverText | undefined {
  const isHere: IsHere = (span) => touches(span, document, offset);
  for (const { known, value, argument, direction } of [...model.types, ...model.formats]) {
    const span = [value.span, argument.site.valueSpan].find(isHere);
    // The argument may be a conditional with a literal in each arm.
    const isOwn = span === value.span || argument.value === value;
    if (known && span && isOwn) return { span, markdown: describeSubject(known, direction, model.version) };
  }
  const { session } = model.script;
  const hovers = model.uses.flatMap((use) =>
    use.entries.flatMap((entry) => {
      const hover = hoverOnEntry(model, use, entry, isHere);
      return hover ? [{ hover, isKnown: entry.resolution.kind === "known" }] : [];
    }),
  );
  return (
    (hovers.find(({ isKnown }) => isKnown) ?? hovers[0])?.hover ??
    hoverOnCall(model, isHere) ??
    (session && magicHover(session, document, offset))
  );
}

function hoverOnCall(
  { calls, globalUses, lookups, library }: SemanticModel,
  isHere: IsHere,
): HoverText | undefined {
  for (const { signature, nameSpan, arguments: given } of calls) {
    if (signature.description === undefined) continue;
    if (isHere(nameSpan)) return { span: nameSpan, markdown: describeSignature(signature) };
    for (const parameter of signature.parameters) {
      const site = given.get(parameter.name)?.site;
      if (site === undefined || site.keySpan === site.valueSpan || !isHere(site.keySpan)) continue;
      return { span: site.keySpan, markdown: describeParameter(signature, parameter) };
    }
  }
  const use = globalUses.find(({ span }) => isHere(span));
  const signature = use && ([...(use.global.statics?.values() ?? [])][0] ?? use.global.call);
  if (use && signature) return { span: use.span, markdown: describeSignature(signature) };
  const lookup = lookups.find(({ keySpan }) => isHere(keySpan));
  const returns = lookup?.from.signature.returns;
  const markdown = returns && library.objects.get(returns)?.keys?.get(lookup.key.text);
  return lookup && markdown ? { span: lookup.keySpan, markdown } : undefined;
}

function optionOf({ resolution }: ResolvedEntry, { version }: SemanticModel): Option | undefined {
  if (resolution.kind === "otherDirection" || resolution.kind === "otherParameter") return resolution.option;
  if (resolution.kind !== "known") return undefined;
  return (
    resolution.options.findLast(({ versions }) => inVersionRange(versions, version)) ?? resolution.options[0]
  );
}

function hoverOnEntry(
  model: SemanticModel,
  use: OptionsUse,
  entry: ResolvedEntry,
  isHere: IsHere,
): HoverText | undefined {
  const option = optionOf(entry, model);
  if (option === undefined) return undefined;
  const onKey = [entry.key.span, entry.site.keySpan, entry.overwrites?.key.span].find(
    (span) => span && isHere(span),
  );
  const onValue = onKey ? undefined : choiceAt(entry.value, option.type, isHere);
  const span = onKey ?? onValue?.span;
  if (span === undefined) return undefined;
  const direction = option.direction ?? use.direction;
  const place = entry.resolution.kind === "known" ? ` · option of ${use.title}` : "";
  const choice = onValue?.choice.description
    ? `\`${onValue.choice.value}\`: ${onValue.choice.description}\n\n---\n\n`
    : "";
  const body = describeOption(option, use.optionIndex?.optionGroups ?? [], direction, model.version);
  return { span, markdown: `${choice}**\`${option.key}\`**${place}\n\n${body}` };
}

function choiceAt(
  value: Value,
  type: ValueType | undefined,
  isHere: IsHere,
): { span: Span; choice: Choice } | undefined {
  const found = alternativesOf(value).flatMap(({ value: way }) => {
    if (way.kind === "list" && type?.kind === "list")
      return way.items.map((item) => choiceAt(item, type.items, isHere));
    if (way.kind === "map" && type?.kind === "map") {
      const keys: ValueType = { kind: "choice", choices: type.keys ?? [] };
      return way.entries.map(
        (entry) => choiceAt(entry.key, keys, isHere) ?? choiceAt(entry.value, type.values, isHere),
      );
    }
    if (way.kind !== "string" || type?.kind !== "choice" || !isHere(way.span)) return [];
    const choice = type.choices.find((candidate) => candidate.value.toLowerCase() === way.text.toLowerCase());
    return choice ? [{ span: way.span, choice }] : [];
  });
  return found.find((item) => item !== undefined);
}
