import { copyString } from "../base/text";
import type { Ledger, Slot } from "./ledger";

interface Row<Value> extends Slot<Value | undefined> {
  readonly name: string;
  /** The last steps that used it, so that each notes it once. */
  usedIn: number;
  writtenIn: number;
}

/** Values by name, whose use goes into the ledger. Unlike with a cell, no branch takes a change back. */
export class Table<Value> {
  private readonly rows = new Map<string, Row<Value>>();
  private readonly madeIn: number;
  private listedIn: number;

  constructor(private readonly ledger: Ledger) {
    this.madeIn = this.listedIn = ledger.step;
  }

  get(name: string): Value | undefined {
    if (this.madeIn === this.ledger.step) return this.rows.get(name)?.content;
    // That a name is absent is worth noting too.
    return this.read(this.rowOf(name));
  }

  /** For use when the run is over. */
  peek(name: string): Value | undefined {
    return this.rows.get(name)?.content;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  set(name: string, value: Value): void {
    const { step } = this.ledger;
    const row = this.rowOf(name);
    if (this.madeIn !== step && row.writtenIn !== step) this.ledger.noteWrite(row, row.content);
    row.usedIn = row.writtenIn = step;
    row.content = value;
  }

  /** Their order tells of earlier texts, so nothing may depend on it. */
  names(): string[] {
    const { rows, ledger } = this;
    if (this.listedIn !== ledger.step) {
      this.listedIn = ledger.step;
      const { size } = rows;
      ledger.page.conditions.push(() => rows.size === size || this.isBlankFrom(size));
    }
    const names: string[] = [];
    for (const row of rows.values()) if (this.read(row) !== undefined) names.push(row.name);
    return names;
  }

  private isBlankFrom(index: number): boolean {
    return [...this.rows.values()].slice(index).every(({ content }) => content === undefined);
  }

  private read(row: Row<Value>): Value | undefined {
    const { step, page } = this.ledger;
    if (row.usedIn !== step) page.reads.add(row, row.content);
    row.usedIn = step;
    return row.content;
  }

  private rowOf(name: string): Row<Value> {
    const known = this.rows.get(name);
    if (known !== undefined) return known;
    const isLate = this.madeIn !== this.ledger.step;
    if (isLate) this.ledger.addedSlots++;
    const row = { content: undefined, name: isLate ? copyString(name) : name, usedIn: -1, writtenIn: -1 };
    this.rows.set(row.name, row);
    return row;
  }
}
