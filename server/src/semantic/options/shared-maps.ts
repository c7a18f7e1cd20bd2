/** One dict may serve several calls. A key is then wrong only if it is wrong for all of them. */
import type { Followed } from "../../interpreter/trace";
import { compatible } from "../../interpreter/values/path-condition";
import type { Container } from "../../ir/script";
import type { StringValue } from "../../ir/string";
import type { JudgedCall, JudgedEntry, OptionsUse, Verdict } from "../types";
import { ACCEPTED } from "./resolve-key";

/** Of the verdicts on one written key, the earliest here is the one reported. */
const PRECEDENCE: readonly Verdict["kind"][] = [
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
  calls: readonly JudgedCall[],
  trace: Followed,
): (alone: JudgedCall, before: JudgedCall) => JudgedCall {
  const verdicts = new Map<StringValue, Verdict[]>();
  const users = new Map<Container, OptionsUse[]>();
  for (const { uses } of calls) {
    for (const use of uses) {
      for (const { key, verdict } of use.entries) push(verdicts, key, verdict);
      for (const container of use.containers) push(users, container, use);
    }
  }
  const winners = new Map<StringValue, Verdict["kind"] | undefined>();
  verdicts.forEach((all, key) => all.length > 1 && winners.set(key, winnerOf(all)));
  const sorted = new Set<Container>();
  users.forEach((all, container) => all.length > 1 && isSortedBetween(all) && sorted.add(container));

  const beside = (entry: JudgedEntry): JudgedEntry =>
    withOtherReaders(reconcileEntry(entry, winners.get(entry.key) ?? entry.verdict.kind), trace);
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
function isSame(a: JudgedEntry, b: JudgedEntry | undefined): boolean {
  return a.verdict === b?.verdict && a.shared === b.shared && a.standsFor.length === b.standsFor.length;
}

function push<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

function winnerOf(verdicts: readonly Verdict[]): Verdict["kind"] | undefined {
  if (verdicts.some(({ kind }) => kind === "known")) return "known";
  // A slip is a slip wherever the dict goes. Another name may be the right one for the call that accepts it.
  const isSlip = verdicts.some((verdict) => verdict.kind === "misnamed" && verdict.how === "slip");
  if (!isSlip && verdicts.includes(ACCEPTED)) return "accepted";
  return PRECEDENCE.find((kind) => verdicts.some((verdict) => verdict.kind === kind));
}

function reconcileEntry(entry: JudgedEntry, winner: Verdict["kind"]): JudgedEntry {
  if (entry.verdict.kind === winner) return entry;
  // A key that another call takes is no attempt at one of this call's.
  const isTaken = winner === "known";
  return { ...entry, verdict: ACCEPTED, standsFor: isTaken ? [] : entry.standsFor };
}

/** A key that the script looks up itself is its own, and is not there for Glue. */
function withOtherReaders(entry: JudgedEntry, { readKeys, exposedKeys }: Followed): JudgedEntry {
  const isRead = readKeys.has(entry.key);
  if (!isRead && !exposedKeys.has(entry.key)) return entry;
  const isOwn = isRead && ["absent", "foreign", "unknown"].includes(entry.verdict.kind);
  return { ...entry, shared: true, verdict: isOwn ? ACCEPTED : entry.verdict };
}

const MAX_COMPARED = 50;

/** Whether a dict goes to one connector or another depending on the run. It may be made to fit only one. */
function isSortedBetween(uses: readonly OptionsUse[]): boolean {
  const some = uses.slice(0, MAX_COMPARED);
  const areRivals = (a: OptionsUse, b: OptionsUse): boolean =>
    a.call === b.call || !compatible(a.call.path, b.call.path);
  return some.some((a) => some.some((b) => a.title !== b.title && areRivals(a, b)));
}
