/** One dict may serve several calls. A key is then wrong only if it is wrong for all of them. */
import type { Trace } from "../flow/trace";
import { compatible } from "../model/guard";
import type { Container } from "../model/script";
import type { StringValue } from "../model/value";
import type { JudgedEntry, OptionsUse, Verdict } from "./types";
import { ACCEPTED } from "./verdicts";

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

export function reconcile(uses: readonly OptionsUse[], trace: Trace): OptionsUse[] {
  const verdicts = new Map<StringValue, Verdict[]>();
  const users = new Map<Container, OptionsUse[]>();
  for (const use of uses) {
    for (const { key, verdict } of use.entries) push(verdicts, key, verdict);
    for (const container of use.containers) push(users, container, use);
  }
  const winners = new Map([...verdicts].map(([key, all]) => [key, winnerOf(all)]));
  const sorted = new Set(
    [...users].filter(([, all]) => isSortedBetween(all)).map(([container]) => container),
  );
  return uses.map((use) => {
    const entries = use.entries.map((entry) =>
      withOtherReaders(reconcileEntry(entry, winners.get(entry.key)), trace),
    );
    return {
      ...use,
      entries,
      complete: use.complete && !use.containers.some((container) => sorted.has(container)),
    };
  });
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

function reconcileEntry(entry: JudgedEntry, winner: Verdict["kind"] | undefined): JudgedEntry {
  if (entry.verdict.kind === winner) return entry;
  // A key that another call takes is no attempt at one of this call's.
  const isTaken = winner === "known";
  return { ...entry, verdict: ACCEPTED, standsFor: isTaken ? [] : entry.standsFor };
}

/** A key that the script looks up itself is its own, and is not there for Glue. */
function withOtherReaders(entry: JudgedEntry, { readKeys, exposedKeys }: Trace): JudgedEntry {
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
