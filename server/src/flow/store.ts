/** Mutable state with undo, so that each arm of a branch runs from the same start at the cost of its changes. */
import type { Guard } from "../model/guard";
import type { Ledger, Write } from "./ledger";

export interface Guarded<Value> {
  readonly value: Value;
  readonly guard: Guard;
}

/** One assignment. Two that give the same value are still two versions. */
interface Version<Value = unknown> {
  readonly value: Value;
  readonly madeIn: number;
}

/** A cell seen without its type. It is only ever given its own versions. */
interface Versioned {
  version: Version;
  readonly madeIn: number;
  mergeVersions(versions: readonly Guarded<Version>[]): Version;
}

export type Changes = ReadonlyMap<Versioned, Version>;

export class Cell<Value> implements Versioned {
  version: Version<Value>;
  readonly madeIn: number;
  private lastReadIn = 0;

  constructor(
    initial: Value,
    private readonly merge: (values: readonly Guarded<Value>[]) => Value,
    private readonly ledger: Ledger,
  ) {
    this.madeIn = ledger.step;
    this.version = { value: initial, madeIn: ledger.step };
  }

  get value(): Value {
    return this.read(this.version);
  }

  mergeVersions(versions: readonly Guarded<Version<Value>>[]): Version<Value> {
    const values = versions.map(({ value, guard }) => ({ value: this.read(value), guard }));
    return { value: this.merge(values), madeIn: this.ledger.step };
  }

  /** The only older version that a step can come by is the one that it started with. */
  private read({ value, madeIn }: Version<Value>): Value {
    const { step } = this.ledger;
    if (madeIn !== step && this.lastReadIn !== step) this.noteRead(value);
    return value;
  }

  private noteRead(value: Value): void {
    this.lastReadIn = this.ledger.step;
    this.ledger.reads.push(() => this.version.value === value);
  }
}

export class Store {
  private readonly journal: { readonly cell: Versioned; readonly before: Version }[] = [];

  constructor(readonly ledger: Ledger) {}

  create<Value>(value: Value, merge: (values: readonly Guarded<Value>[]) => Value): Cell<Value> {
    return new Cell(value, merge, this.ledger);
  }

  set<Value>(cell: Cell<Value>, value: Value): void {
    this.move(cell, { value, madeIn: this.ledger.step });
  }

  mark(): number {
    return this.journal.length;
  }

  changesSince(mark: number): Changes {
    const changes = new Map<Versioned, Version>();
    for (const { cell } of this.journal.slice(mark)) changes.set(cell, cell.version);
    return changes;
  }

  undo(mark: number): void {
    for (const { cell, before } of this.journal.splice(mark).reverse()) cell.version = before;
  }

  /** Moves on from the state that the outcomes share to one that covers them all. */
  join(outcomes: readonly Guarded<Changes>[]): void {
    for (const cell of new Set(outcomes.flatMap(({ value }) => [...value.keys()]))) {
      const versions = outcomes.map(({ value, guard }) => ({
        value: value.get(cell) ?? cell.version,
        guard,
      }));
      const first = versions[0]?.value ?? cell.version;
      this.move(cell, versions.every(({ value }) => value === first) ? first : cell.mergeVersions(versions));
    }
  }

  /** Whether the present step has assigned to a cell that it did not make. */
  hasChangedOutside(): boolean {
    return this.journal.some(({ cell }) => cell.madeIn !== this.ledger.step);
  }

  /** Ends the step: what it did to older cells goes from the journal into the ledger. */
  settle(): void {
    const { step, writes } = this.ledger;
    const settled = new Set<Versioned>();
    for (const { cell, before } of this.journal.splice(0)) {
      if (cell.madeIn === step || settled.has(cell)) continue;
      settled.add(cell);
      if (cell.version !== before) writes.push(new CellWrite(cell, cell.version, before));
    }
  }

  private move(cell: Versioned, version: Version): void {
    this.journal.push({ cell, before: cell.version });
    cell.version = version;
  }
}

class CellWrite implements Write {
  constructor(
    private readonly cell: Versioned,
    private readonly version: Version,
    private before: Version,
  ) {}

  apply(): void {
    this.before = this.cell.version;
    this.cell.version = this.version;
  }

  revert(): void {
    this.cell.version = this.before;
    this.before = this.version;
  }
}
