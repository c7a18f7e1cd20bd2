import type { Ledger, Write } from "./ledger";

/** A map that only grows, and whose use goes into the ledger. Unlike a cell, no branch takes its changes back. */
export class Table<Key, Value> {
  private readonly entries = new Map<Key, Value>();
  private readonly madeIn: number;
  private visit: Visit<Key> | undefined;

  constructor(private readonly ledger: Ledger) {
    this.madeIn = ledger.step;
  }

  get(key: Key): Value | undefined {
    const value = this.entries.get(key);
    const visit = this.visited();
    if (visit !== undefined && !visit.keys.has(key)) {
      visit.keys.add(key);
      this.ledger.reads.push(() => this.entries.get(key) === value);
    }
    return value;
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Key, value: Value): void {
    const visit = this.visited();
    if (visit === undefined) {
      this.entries.set(key, value);
    } else if (!visit.keys.has(key) || this.entries.get(key) !== value) {
      const write = new TableWrite(this.entries, key, value);
      write.apply();
      visit.keys.add(key);
      this.ledger.writes.push(write);
    }
  }

  /** In the order in which they were first set. */
  keys(): Key[] {
    const keys = [...this.entries.keys()];
    const visit = this.visited();
    if (visit?.listed === false) {
      visit.listed = true;
      const found = keys.slice(0, visit.sizeBefore);
      this.ledger.reads.push(() => this.hasJust(found));
    }
    return keys;
  }

  private hasJust(keys: readonly Key[]): boolean {
    let index = 0;
    for (const key of this.entries.keys()) if (key !== keys[index++]) return false;
    return index === keys.length;
  }

  /** Nothing while the table belongs to the present step. */
  private visited(): Visit<Key> | undefined {
    const { step } = this.ledger;
    if (step === this.madeIn) return undefined;
    if (this.visit?.step !== step)
      this.visit = { step, sizeBefore: this.entries.size, keys: new Set(), listed: false };
    return this.visit;
  }
}

/** What one step has done with a table so far, so that each thing is noted once. */
interface Visit<Key> {
  readonly step: number;
  readonly sizeBefore: number;
  readonly keys: Set<Key>;
  listed: boolean;
}

class TableWrite<Key, Value> implements Write {
  private before: Value | undefined;

  constructor(
    private readonly entries: Map<Key, Value>,
    private readonly key: Key,
    private readonly value: Value,
  ) {}

  apply(): void {
    this.before = this.entries.get(this.key);
    this.entries.set(this.key, this.value);
  }

  revert(): void {
    if (this.before === undefined) this.entries.delete(this.key);
    else this.entries.set(this.key, this.before);
    this.before = undefined;
  }
}
