import type { Cell, Store } from "./store";
import { Table } from "./table";
import { type AbstractValue, UNBOUND } from "./values/abstract-value";
import { UNKNOWN } from "./values/snapshot-value";
import { choose } from "./values/unions";

/** The names of one module, function call, class or instance. */
export class Scope {
  private readonly cells: Table<Cell<AbstractValue>>;
  private readonly assignments: Table<"once" | "reassigned">;

  constructor(
    private readonly store: Store,
    readonly parent?: Scope,
  ) {
    this.cells = new Table(store.ledger);
    this.assignments = new Table(store.ledger);
  }

  /** The cell that an assignment to `name` here goes to. */
  own(name: string): Cell<AbstractValue> {
    let cell = this.cells.get(name);
    if (cell === undefined) this.cells.set(name, (cell = this.store.create<AbstractValue>(UNBOUND, choose)));
    return cell;
  }

  assign(name: string, value: AbstractValue): void {
    this.assignments.set(name, this.assignments.has(name) ? "reassigned" : "once");
    this.store.set(this.own(name), value);
  }

  /** The innermost environment that binds `name`, or else this one. */
  holderOf(name: string): Scope {
    return this.findOwn(name) || !this.parent?.find(name) ? this : this.parent.holderOf(name);
  }

  /** Makes the variables unknown: all of them, or those that were given a value more than once. */
  forgetData(only?: "reassigned"): void {
    for (const name of this.assignments.names()) {
      if (only !== undefined && this.assignments.get(name) !== only) continue;
      const cell = this.own(name);
      if (!["external", "function", "class"].includes(cell.value.kind)) this.store.set(cell, UNKNOWN);
    }
  }

  /** The cell that reading `name` here gets, if it is bound. */
  find(name: string): Cell<AbstractValue> | undefined {
    return this.findOwn(name) ?? this.parent?.find(name);
  }

  findOwn(name: string): Cell<AbstractValue> | undefined {
    const cell = this.cells.get(name);
    return cell?.value.kind === "unbound" ? undefined : cell;
  }

  /** Makes `name` here stand for an outer variable. */
  share(name: string, cell: Cell<AbstractValue>): void {
    this.cells.set(name, cell);
  }

  /** Whether it has the name, with a value or without. */
  declares(name: string): boolean {
    return this.cells.peek(name) !== undefined;
  }

  names(): string[] {
    return this.cells.names().sort();
  }

  values(): AbstractValue[] {
    return this.names().map((name) => this.own(name).value);
  }
}
