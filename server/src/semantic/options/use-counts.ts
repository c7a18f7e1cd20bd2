/** Finds the calls whose dicts anything else uses. Most calls have theirs to themselves, and need no reconciling. */
import type { Container } from "../../ir/script";
import type { StringValue } from "../../ir/string";
import type { InterpreterResult } from "../../libraries/trace";
import type { ResolvedCall } from "../types";

/** Of one written key, or one pair of brackets. */
export interface Tally {
  /** The last counts in which it had a user, and a second one. */
  usedIn: number;
  sharedIn: number;
}

export class Contention {
  private readonly tallies = new WeakMap<StringValue | Container, Tally>();
  private count = 0;

  /** They are looked up once for each call, so that a count looks nothing up. */
  talliesOf({ uses }: ResolvedCall): Tally[] {
    const used = uses.flatMap(({ entries, containers }) => [...entries.map(({ key }) => key), ...containers]);
    return used.map((each) => {
      const tally = this.tallies.get(each) ?? { usedIn: 0, sharedIn: 0 };
      this.tallies.set(each, tally);
      return tally;
    });
  }

  contested<Call extends { readonly tallies: readonly Tally[] }>(
    calls: readonly Call[],
    { readKeys, escapedKeys }: InterpreterResult,
  ): Call[] {
    const count = ++this.count;
    let isAnyShared = false;
    for (const { tallies } of calls) {
      for (const tally of tallies) {
        if (tally.usedIn === count) [tally.sharedIn, isAnyShared] = [count, true];
        tally.usedIn = count;
      }
    }
    for (const key of [...readKeys, ...escapedKeys]) {
      const tally = this.tallies.get(key);
      if (tally !== undefined) [tally.sharedIn, isAnyShared] = [count, true];
    }
    const isShared = ({ sharedIn }: Tally): boolean => sharedIn === count;
    return isAnyShared ? calls.filter(({ tallies }) => tallies.some(isShared)) : [];
  }
}
