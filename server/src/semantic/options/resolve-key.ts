/** Decides what a key is. Rules, hover and completion all go by this one answer. */
import { memoize } from "../../base/memoize";
import { hasLostPrefix, nearMisses } from "../../base/spelling";
import type { OptionsKind } from "../../catalog/calls/types";
import type { Option } from "../../catalog/types";
import type { Entry } from "../../interpreter/values/snapshot-value";
import type { Misnaming, Resolution } from "../types";
import { type OptionIndex, ownersOf, spellingsOf } from "./option-index";

export interface KeyContext {
  readonly kind: OptionsKind;
  readonly optionIndex: OptionIndex;
  /** The keys of the call's other map: the format's for connection options, and the reverse. */
  readonly sibling: OptionIndex | undefined;
  /** In lower case. */
  readonly declared: ReadonlySet<string>;
  readonly present: readonly Entry[];
}

export const ACCEPTED: Resolution = { kind: "accepted" };

/** In an open scope, a shorter plain word may well be a driver's own key. */
const DISTINCTIVE_LENGTH = 10;

function misnamed(how: Misnaming, [first, ...others]: readonly Option[]): Resolution | undefined {
  const meant = others.filter(({ key }, index) => key !== first?.key && others[index - 1]?.key !== key);
  return first && { kind: "misnamed", how, suggestions: [first, ...meant] };
}

export function resolveKey(key: string, context: KeyContext, uncertain: boolean): Resolution {
  const { optionIndex, kind } = context;
  const lower = key.toLowerCase();
  const options = optionIndex.known.get(lower);
  if (options !== undefined) {
    const miscased = !options.some((option) => spellingsOf(option).includes(key));
    return (
      (miscased && optionIndex.caseSensitive ? misnamed("letterCase", options) : undefined) ?? {
        kind: "known",
        options,
        miscased,
      }
    );
  }
  if (context.declared.has(lower) || key === "") return ACCEPTED;

  const prefixed = optionIndex.passesPrefixes.some((prefix) => lower.startsWith(prefix));
  const open = optionIndex.passesThrough || prefixed;
  // It may be meant for another connector, so only a key that none has can be a slip.
  if (uncertain) return (ownersOf(key).length === 0 ? slip(key, optionIndex, true) : undefined) ?? ACCEPTED;

  const absent = optionIndex.absent.get(lower)?.[0];
  if (absent !== undefined) return { kind: "absent", absent };
  if (kind.of === "call" && kind.anyConnector === true && ownersOf(key).length > 0) return ACCEPTED;
  return (
    otherName(lower, context, open) ??
    otherDirection(lower, optionIndex) ??
    otherParameter(lower, context) ??
    slip(key, optionIndex, open) ??
    (prefixed ? undefined : lostPrefix(key, optionIndex, open)) ??
    (open && !isOfAnotherFormat(key, kind) ? ACCEPTED : foreign(key, kind))
  );
}

function otherName(
  lower: string,
  { optionIndex, present }: KeyContext,
  open: boolean,
): Resolution | undefined {
  const meant = optionIndex.wrongNames.get(lower);
  if (meant === undefined) return undefined;
  // Beside the right key it may be meant for the driver.
  return open &&
    meant.some(({ key }) => present.some((entry) => entry.key.text.toLowerCase() === key.toLowerCase()))
    ? ACCEPTED
    : misnamed("otherName", meant);
}

function otherDirection(lower: string, optionIndex: OptionIndex): Resolution | undefined {
  const options = optionIndex.otherDirection.get(lower);
  if (options === undefined) return undefined;
  if (options.some((option) => option.toleratedInOtherDirection)) return ACCEPTED;
  return { kind: "otherDirection", option: options[0], counterpart: counterpartOf(options[0], optionIndex) };
}

function counterpartOf({ counterpart }: Option, optionIndex: OptionIndex): Option | undefined {
  return counterpart === undefined ? undefined : optionIndex.known.get(counterpart.toLowerCase())?.[0];
}

function otherParameter(lower: string, { kind, optionIndex, sibling }: KeyContext): Resolution | undefined {
  if (sibling === undefined || kind.of === "call" || optionIndex.passesThrough) return undefined;
  const reversed = sibling.otherDirection.get(lower)?.[0];
  const option =
    sibling.known.get(lower)?.find(({ hidden }) => hidden !== true) ??
    (reversed && counterpartOf(reversed, sibling)) ??
    sibling.wrongNames.get(lower)?.[0];
  return option && { kind: "otherParameter", of: kind.of === "format" ? "connection" : "format", option };
}

/** A helper's dict is judged once for each way to its call, and measuring distances is the dearest part of that. */
const slipsIn = memoize((_: OptionIndex) => new Map<string, Resolution | undefined>());
const MAX_REMEMBERED_SLIPS = 200;
/** Longer than any option's key. */
const MAX_SLIP_LENGTH = 200;

function slip(key: string, optionIndex: OptionIndex, wary: boolean): Resolution | undefined {
  if (key.length > MAX_SLIP_LENGTH) return undefined;
  const slips = slipsIn(optionIndex);
  const question = JSON.stringify([key, wary]);
  if (slips.size > MAX_REMEMBERED_SLIPS) slips.clear();
  if (!slips.has(question)) slips.set(question, findSlip(key, optionIndex, wary));
  return slips.get(question);
}

function findSlip(key: string, { suggestible }: OptionIndex, wary: boolean): Resolution | undefined {
  const near = nearMisses(key, suggestible.flatMap(spellingsOf), wary);
  const meant = suggestible.filter((option) => spellingsOf(option).some((name) => near.includes(name)));
  return misnamed("typo", meant);
}

function lostPrefix(
  key: string,
  { suggestible, constraints }: OptionIndex,
  open: boolean,
): Resolution | undefined {
  const isRequired = (option: Option): boolean =>
    constraints.some((constraint) => constraint.kind === "required" && constraint.anyOf.includes(option.key));
  const distinctive = !open || key.includes(".") || key.length >= DISTINCTIVE_LENGTH;
  const meant = suggestible.filter(
    (option) =>
      hasLostPrefix(key, option.key) && (distinctive || isRequired(option)) && !(open && option.hidden),
  );
  return misnamed("lostPrefix", meant);
}

/** Spark, to which an open format passes its keys, knows none of those of Glue's other formats. */
function isOfAnotherFormat(key: string, { of }: OptionsKind): boolean {
  return of === "format" && ownersOf(key).some((owner) => owner.of === of && owner.offered);
}

function foreign(key: string, kind: OptionsKind): Resolution {
  const owners = ownersOf(key).filter(({ of, offered }) => offered && (kind.of === "call" || of === kind.of));
  const anywhere = owners.length > 0 ? owners : ownersOf(key).filter(({ offered }) => offered);
  return anywhere.length === 0
    ? { kind: "unknown" }
    : { kind: "foreign", owners: [...new Set(anywhere.map(({ name }) => name))] };
}

export function keysMeantBy(resolution: Resolution): string[] {
  switch (resolution.kind) {
    case "known":
      return [resolution.options[0].key];
    case "misnamed":
      return resolution.suggestions.map(({ key }) => key);
    case "otherDirection":
      return resolution.counterpart ? [resolution.counterpart.key] : [];
    default:
      return [];
  }
}
