/** Mutable state with undo, so that each arm of a branch runs from the same start at the cost of its changes. */
import type { Guard } from "../model/guard";

export interface Guarded<Value> {
  readonly value: Value;
  readonly guard: Guard;
}

/** A cell seen without its type. A version is a position in its history. */
interface Versioned {
  version: number;
  readonly serial: number;
  mergeVersions(versions: readonly Guarded<number>[]): number;
}

export type Changes = ReadonlyMap<Versioned, number>;

export class Cell<Value> implements Versioned {
  version = 0;
  private readonly history: Value[];

  constructor(
    private readonly initial: Value,
    private readonly merge: (values: readonly Guarded<Value>[]) => Value,
    readonly serial: number,
  ) {
    this.history = [initial];
  }

  get value(): Value {
    return this.history[this.version] ?? this.initial;
  }

  add(value: Value): number {
    return this.history.push(value) - 1;
  }

  mergeVersions(versions: readonly Guarded<number>[]): number {
    const values = versions.map(({ value, guard }) => ({
      value: this.history[value] ?? this.initial,
      guard,
    }));
    return this.add(this.merge(values));
  }
}

export class Store {
  /** How many cells there are. A cell's serial tells whether it is older than some moment. */
  cells = 0;
  private readonly journal: { readonly cell: Versioned; readonly before: number }[] = [];

  create<Value>(value: Value, merge: (values: readonly Guarded<Value>[]) => Value): Cell<Value> {
    return new Cell(value, merge, this.cells++);
  }

  set<Value>(cell: Cell<Value>, value: Value): void {
    this.move(cell, cell.add(value));
  }

  mark(): number {
    return this.journal.length;
  }

  changesSince(mark: number): Changes {
    return new Map(this.journal.slice(mark).map(({ cell }) => [cell, cell.version]));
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

  private move(cell: Versioned, version: number): void {
    this.journal.push({ cell, before: cell.version });
    cell.version = version;
  }
}
