/** Mutable state with undo, so that each arm of a branch runs from the same start at the cost of its changes. */
import type { Ledger, Slot } from "./ledger";
import type { PathCondition } from "./values/path-condition";

export interface Guarded<Value> {
  readonly value: Value;
  readonly pathCondition: PathCondition;
}

/** One assignment. Two that give the same value are still two versions. */
interface Version<Value = unknown> {
  readonly value: Value;
  readonly madeIn: number;
}

/** A cell seen without its type. It is only ever given its own versions. */
interface Versioned extends Slot<Version> {
  readonly madeIn: number;
  readonly lastReadIn: number;
  mergeVersions(versions: readonly Guarded<Version>[]): Version;
}

export type Changes = ReadonlyMap<Versioned, Version>;

export class Cell<Value> implements Versioned {
  content: Version<Value>;
  readonly madeIn: number;
  lastReadIn = 0;

  constructor(
    initial: Value,
    private readonly merge: (values: readonly Guarded<Value>[]) => Value,
    private readonly ledger: Ledger,
  ) {
    this.madeIn = ledger.step;
    this.content = { value: initial, madeIn: ledger.step };
  }

  get value(): Value {
    return this.read(this.content);
  }

  mergeVersions(versions: readonly Guarded<Version<Value>>[]): Version<Value> {
    const values = versions.map(({ value, pathCondition }) => ({ value: this.read(value), pathCondition }));
    return { value: this.merge(values), madeIn: this.ledger.step };
  }

  /** The only older version that a step can come by is the one that it started with. */
  private read(version: Version<Value>): Value {
    const { step, page } = this.ledger;
    if (version.madeIn !== step && this.lastReadIn !== step) {
      this.lastReadIn = step;
      page.reads.add(this, version);
    }
    return version.value;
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
    for (const { cell } of this.journal.slice(mark)) changes.set(cell, cell.content);
    return changes;
  }

  undo(mark: number): void {
    for (const { cell, before } of this.journal.splice(mark).reverse()) cell.content = before;
  }

  /** Moves on from the state that the outcomes share to one that covers them all. */
  join(outcomes: readonly Guarded<Changes>[]): void {
    for (const cell of new Set(outcomes.flatMap(({ value }) => [...value.keys()]))) {
      const versions = outcomes.map(({ value, pathCondition }) => ({
        value: value.get(cell) ?? cell.content,
        pathCondition,
      }));
      const first = versions[0]?.value ?? cell.content;
      this.move(cell, versions.every(({ value }) => value === first) ? first : cell.mergeVersions(versions));
    }
  }

  /** Whether the present step has assigned to a cell that it did not make. */
  hasChangedOutside(): boolean {
    return this.journal.some(({ cell }) => cell.madeIn !== this.ledger.step);
  }

  /** Ends the step: what it did to older cells goes from the journal into the ledger. */
  settle(): void {
    const { step } = this.ledger;
    const settled = new Set<Versioned>();
    for (const { cell, before } of this.journal.splice(0)) {
      if (cell.madeIn === step || settled.has(cell)) continue;
      settled.add(cell);
      // A test narrows a variable and then restores it. That must not tie all the steps that test it together.
      if (cell.lastReadIn === step && cell.content.value === before.value) cell.content = before;
      if (cell.content !== before) this.ledger.noteWrite(cell, before);
    }
  }

  private move(cell: Versioned, version: Version): void {
    this.journal.push({ cell, before: cell.content });
    cell.content = version;
  }
}
