/** Decides what a key is. Rules, hover and completion all go by this one answer. */
import { remembering } from "../../base/memoize";
import { hasLostPrefix, nearMisses } from "../../base/spelling";
import type { OptionsKind } from "../../catalog/calls/types";
import type { Option } from "../../catalog/types";
import type { Entry } from "../../interpreter/values/snapshot-value";
import type { Misnaming, Verdict } from "../types";
import { ownersOf, spellingsOf, type Vocabulary } from "./option-index";

export interface KeyContext {
  readonly kind: OptionsKind;
  readonly vocabulary: Vocabulary;
  /** The keys of the call's other map: the format's for connection options, and the reverse. */
  readonly sibling: Vocabulary | undefined;
  /** In lower case. */
  readonly declared: ReadonlySet<string>;
  readonly present: readonly Entry[];
}

export const ACCEPTED: Verdict = { kind: "accepted" };

/** In an open scope, a shorter plain word may well be a driver's own key. */
const DISTINCTIVE_LENGTH = 10;

function misnamed(how: Misnaming, [first, ...others]: readonly Option[]): Verdict | undefined {
  const meant = others.filter(({ key }, index) => key !== first?.key && others[index - 1]?.key !== key);
  return first && { kind: "misnamed", how, meant: [first, ...meant] };
}

export function judgeKey(key: string, context: KeyContext, doubtful: boolean): Verdict {
  const { vocabulary, kind } = context;
  const lower = key.toLowerCase();
  const options = vocabulary.known.get(lower);
  if (options !== undefined) {
    const miscased = !options.some((option) => spellingsOf(option).includes(key));
    return (
      (miscased && vocabulary.caseSensitive ? misnamed("letterCase", options) : undefined) ?? {
        kind: "known",
        options,
        miscased,
      }
    );
  }
  if (context.declared.has(lower) || key === "") return ACCEPTED;

  const prefixed = vocabulary.passesPrefixes.some((prefix) => lower.startsWith(prefix));
  const open = vocabulary.passesThrough || prefixed;
  // It may be meant for another connector, so only a key that none has can be a slip.
  if (doubtful) return (ownersOf(key).length === 0 ? slip(key, vocabulary, true) : undefined) ?? ACCEPTED;

  const absent = vocabulary.absent.get(lower)?.[0];
  if (absent !== undefined) return { kind: "absent", absent };
  if (kind.of === "call" && kind.anyConnector === true && ownersOf(key).length > 0) return ACCEPTED;
  return (
    otherName(lower, context, open) ??
    otherDirection(lower, vocabulary) ??
    otherParameter(lower, context) ??
    slip(key, vocabulary, open) ??
    (prefixed ? undefined : lostPrefix(key, vocabulary, open)) ??
    (open && !isOfAnotherFormat(key, kind) ? ACCEPTED : foreign(key, kind))
  );
}

function otherName(lower: string, { vocabulary, present }: KeyContext, open: boolean): Verdict | undefined {
  const meant = vocabulary.wrongNames.get(lower);
  if (meant === undefined) return undefined;
  // Beside the right key it may be meant for the driver.
  return open &&
    meant.some(({ key }) => present.some((entry) => entry.key.text.toLowerCase() === key.toLowerCase()))
    ? ACCEPTED
    : misnamed("otherName", meant);
}

function otherDirection(lower: string, vocabulary: Vocabulary): Verdict | undefined {
  const options = vocabulary.otherDirection.get(lower);
  if (options === undefined) return undefined;
  if (options.some((option) => option.toleratedInOtherDirection)) return ACCEPTED;
  return { kind: "otherDirection", option: options[0], counterpart: counterpartOf(options[0], vocabulary) };
}

function counterpartOf({ counterpart }: Option, vocabulary: Vocabulary): Option | undefined {
  return counterpart === undefined ? undefined : vocabulary.known.get(counterpart.toLowerCase())?.[0];
}

function otherParameter(lower: string, { kind, vocabulary, sibling }: KeyContext): Verdict | undefined {
  if (sibling === undefined || kind.of === "call" || vocabulary.passesThrough) return undefined;
  const reversed = sibling.otherDirection.get(lower)?.[0];
  const option =
    sibling.known.get(lower)?.find(({ hidden }) => hidden !== true) ??
    (reversed && counterpartOf(reversed, sibling)) ??
    sibling.wrongNames.get(lower)?.[0];
  return option && { kind: "otherParameter", of: kind.of === "format" ? "connection" : "format", option };
}

/** A helper's dict is judged once for each way to its call, and measuring distances is the dearest part of that. */
const slipsIn = remembering((_: Vocabulary) => new Map<string, Verdict | undefined>());
const MAX_REMEMBERED_SLIPS = 200;
/** Longer than any option's key. */
const MAX_SLIP_LENGTH = 200;

function slip(key: string, vocabulary: Vocabulary, wary: boolean): Verdict | undefined {
  if (key.length > MAX_SLIP_LENGTH) return undefined;
  const slips = slipsIn(vocabulary);
  const question = JSON.stringify([key, wary]);
  if (slips.size > MAX_REMEMBERED_SLIPS) slips.clear();
  if (!slips.has(question)) slips.set(question, findSlip(key, vocabulary, wary));
  return slips.get(question);
}

function findSlip(key: string, { suggestible }: Vocabulary, wary: boolean): Verdict | undefined {
  const near = nearMisses(key, suggestible.flatMap(spellingsOf), wary);
  const meant = suggestible.filter((option) => spellingsOf(option).some((name) => near.includes(name)));
  return misnamed("slip", meant);
}

function lostPrefix(
  key: string,
  { suggestible, constraints }: Vocabulary,
  open: boolean,
): Verdict | undefined {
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

function foreign(key: string, kind: OptionsKind): Verdict {
  const owners = ownersOf(key).filter(({ of, offered }) => offered && (kind.of === "call" || of === kind.of));
  const anywhere = owners.length > 0 ? owners : ownersOf(key).filter(({ offered }) => offered);
  return anywhere.length === 0
    ? { kind: "unknown" }
    : { kind: "foreign", owners: [...new Set(anywhere.map(({ name }) => name))] };
}

export function keysMeantBy(verdict: Verdict): string[] {
  switch (verdict.kind) {
    case "known":
      return [verdict.options[0].key];
    case "misnamed":
      return verdict.meant.map(({ key }) => key);
    case "otherDirection":
      return verdict.counterpart ? [verdict.counterpart.key] : [];
    default:
      return [];
  }
}
