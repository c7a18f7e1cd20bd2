import { alternativesOf } from "./choices";
import type { Datum, Plain } from "./datum";
import { runWithUnknownArguments } from "./functions";
import { partial, updateMap } from "./maps";
import type { Run } from "./run";

/** Hands values to code that we can't see. It may add to any map or list, and call any function. */
export function escape(run: Run, ...data: readonly Datum[]): void {
  const seen = new Set<Plain>();
  const pending = [...data];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    for (const { value } of alternativesOf(next)) {
      if (seen.has(value)) continue;
      seen.add(value);
      if (value.kind === "map") {
        if (value.cell.value.complete) updateMap(run, value, partial);
        for (const entry of value.cell.value.entries) {
          run.trace.exposedKeys.add(entry.key);
          pending.push(entry.value);
        }
      } else if (value.kind === "list") {
        const state = value.cell.value;
        const canGrow = value.shape !== "tuple" && state.complete;
        if (canGrow) run.store.set(value.cell, { ...state, complete: false, exact: false });
        pending.push(...state.items);
      } else if (value.kind === "object" || value.kind === "glueMethod") {
        const maker = (value.kind === "object" ? value : value.receiver)?.madeBy;
        if (maker !== undefined) run.trace.escaped.add(maker);
      } else if (value.kind === "glueClass" && value.global.instances !== undefined) {
        run.trace.escapedClasses.add(value.global.instances);
      } else if (value.kind === "chain") {
        pending.push(value.options);
      } else if (value.kind === "instance") {
        pending.push(...value.fields.values());
      } else if (value.kind === "class") {
        pending.push(...value.members.values().filter(({ kind }) => kind !== "function"));
      } else if (value.kind === "function") {
        runWithUnknownArguments(run, value);
      }
    }
  }
}
