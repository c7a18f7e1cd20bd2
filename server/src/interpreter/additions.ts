/** What one step adds to the trace, in a form that a later run can add again. */
import type { EscapedString, Trace } from "./trace";

export type Addition = (whole: Trace) => void;

export function additionsOf(part: Trace): Addition[] {
  const additions: Addition[] = [];
  // Their positions count from the calls that came before the step.
  if (part.escapedStrings.length > 0) additions.push(addingHandovers(part.escapedStrings));
  for (const addition of PARTS) addition(part, additions);
  return additions;
}

export function sizeOf(part: Readonly<Record<keyof Trace, unknown[] | Set<unknown>>>): number {
  return Object.values(part).reduce(
    (sum, items) => sum + (Array.isArray(items) ? items.length : items.size),
    0,
  );
}

function addingHandovers(handovers: readonly EscapedString[]): Addition {
  return (whole) => {
    for (const { value, to, position } of handovers)
      whole.escapedStrings.push({ value, to, position: whole.calls.length + position });
  };
}

type Part = (part: Trace, additions: Addition[]) => void;

function listPart<Item>(listIn: (trace: Trace) => Item[]): Part {
  return (part, additions) => {
    const items = listIn(part);
    if (items.length === 0) return;
    additions.push((whole) => {
      const list = listIn(whole);
      for (const item of items) list.push(item);
    });
  };
}

function setPart<Item>(setIn: (trace: Trace) => Set<Item>): Part {
  return (part, additions) => {
    if (setIn(part).size === 0) return;
    const items = [...setIn(part)];
    additions.push((whole) => {
      const set = setIn(whole);
      for (const item of items) set.add(item);
    });
  };
}

const PARTS = Object.values({
  calls: listPart(({ calls }) => calls),
  unresolvedMembers: listPart(({ unresolvedMembers }) => unresolvedMembers),
  lookups: listPart(({ lookups }) => lookups),
  invocations: listPart(({ invocations }) => invocations),
  jsonErrors: listPart(({ jsonErrors }) => jsonErrors),
  globalUses: listPart(({ globalUses }) => globalUses),
  imports: listPart(({ imports }) => imports),
  usedPaths: setPart(({ usedPaths }) => usedPaths),
  escapedClasses: setPart(({ escapedClasses }) => escapedClasses),
  boundNames: setPart(({ boundNames }) => boundNames),
  readKeys: setPart(({ readKeys }) => readKeys),
  escapedKeys: setPart(({ escapedKeys }) => escapedKeys),
  escapedResults: setPart(({ escapedResults }) => escapedResults),
  countedReads: setPart(({ countedReads }) => countedReads),
  consumedReads: setPart(({ consumedReads }) => consumedReads),
  unknownMethods: setPart(({ unknownMethods }) => unknownMethods),
  addedMembers: setPart(({ addedMembers }) => addedMembers),
} satisfies Record<Exclude<keyof Trace, "escapedStrings">, Part>);
