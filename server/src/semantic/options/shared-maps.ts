/** One dict may serve several calls. A key is then wrong only if it is wrong for all of them. */
import { areCompatible } from "../../interpreter/values/path-condition";
import type { Container } from "../../ir/script";
import type { StringValue } from "../../ir/string";
import type { InterpreterResult } from "../../libraries/trace";
import type { OptionsUse, Resolution, ResolvedCall, ResolvedEntry } from "../types";
import { ACCEPTED } from "./resolve-key";

/** Of the verdicts on one written key, the earliest here is the one reported. */
const PRECEDENCE: readonly Resolution["kind"][] = [
  "parameter",
  "nested",
  "misnamed",
  "accepted",
  "absent",
  "otherParameter",
  "otherDirection",
  "foreign",
  "unknown",
];

/** Gives the function that judges a call beside the others. Where the outcome is as `before`, it gives that. */
export function reconciler(
  calls: readonly ResolvedCall[],
  trace: InterpreterResult,
): (alone: ResolvedCall, before: ResolvedCall) => ResolvedCall {
  const resolutions = new Map<StringValue, Resolution[]>();
  const users = new Map<Container, OptionsUse[]>();
  for (const { uses } of calls) {
    for (const use of uses) {
      for (const { key, resolution } of use.entries) push(resolutions, key, resolution);
      for (const container of use.containers) push(users, container, use);
    }
  }
  const winners = new Map<StringValue, Resolution["kind"] | undefined>();
  resolutions.forEach((all, key) => all.length > 1 && winners.set(key, winnerOf(all)));
  const sorted = new Set<Container>();
  users.forEach((all, container) => all.length > 1 && isSortedBetween(all) && sorted.add(container));

  const beside = (entry: ResolvedEntry): ResolvedEntry =>
    withOtherReaders(reconcileEntry(entry, winners.get(entry.key) ?? entry.resolution.kind), trace);
  const isSorted = (container: Container): boolean => sorted.has(container);
  const isComplete = (use: OptionsUse): boolean => use.complete && !use.containers.some(isSorted);
  const holds = (use: OptionsUse, earlier: OptionsUse | undefined): boolean =>
    earlier?.complete === isComplete(use) &&
    use.entries.every((entry, index) => isSame(beside(entry), earlier.entries[index]));

  return (alone, before) => {
    if (alone.uses.every((use, index) => holds(use, before.uses[index]))) return before;
    const uses = alone.uses.map((use) => ({
      ...use,
      entries: use.entries.map(beside),
      complete: isComplete(use),
    }));
    return { ...alone, uses };
  };
}

/** Of two judgements of one entry. */
function isSame(a: ResolvedEntry, b: ResolvedEntry | undefined): boolean {
  return (
    a.resolution === b?.resolution && a.shared === b.shared && a.intendedKeys.length === b.intendedKeys.length
  );
}

function push<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

function winnerOf(resolutions: readonly Resolution[]): Resolution["kind"] | undefined {
  if (resolutions.some(({ kind }) => kind === "known")) return "known";
  // A slip is a slip wherever the dict goes. Another name may be the right one for the call that accepts it.
  const isSlip = resolutions.some(
    (resolution) => resolution.kind === "misnamed" && resolution.how === "typo",
  );
  if (!isSlip && resolutions.includes(ACCEPTED)) return "accepted";
  return PRECEDENCE.find((kind) => resolutions.some((resolution) => resolution.kind === kind));
}

function reconcileEntry(entry: ResolvedEntry, winner: Resolution["kind"]): ResolvedEntry {
  if (entry.resolution.kind === winner) return entry;
  // A key that another call takes is no attempt at one of this call's.
  const isTaken = winner === "known";
  return { ...entry, resolution: ACCEPTED, intendedKeys: isTaken ? [] : entry.intendedKeys };
}

/** A key that the script looks up itself is its own, and is not there for Glue. */
function withOtherReaders(entry: ResolvedEntry, { readKeys, escapedKeys }: InterpreterResult): ResolvedEntry {
  const isRead = readKeys.has(entry.key);
  if (!isRead && !escapedKeys.has(entry.key)) return entry;
  const isOwn = isRead && ["absent", "foreign", "unknown"].includes(entry.resolution.kind);
  return { ...entry, shared: true, resolution: isOwn ? ACCEPTED : entry.resolution };
}

const MAX_COMPARED = 50;

/** Whether a dict goes to one connector or another depending on the run. It may be made to fit only one. */
function isSortedBetween(uses: readonly OptionsUse[]): boolean {
  const some = uses.slice(0, MAX_COMPARED);
  const areRivals = (a: OptionsUse, b: OptionsUse): boolean =>
    a.call === b.call || !areCompatible(a.call.path, b.call.path);
  return some.some((a) => some.some((b) => a.title !== b.title && areRivals(a, b)));
}
