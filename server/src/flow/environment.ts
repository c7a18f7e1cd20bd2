import { UNKNOWN } from "../model/value";
import { choose } from "./choices";
import { UNBOUND, type Datum } from "./datum";
import type { Cell, Store } from "./store";

/** The names of one module, function call, class or instance. */
export class Environment {
  private readonly cells = new Map<string, Cell<Datum>>();
  private readonly assignments = new Map<string, number>();
  /** Those of the objects that live as long as this one. */
  readonly objects: Environment[] = [];

  constructor(
    private readonly store: Store,
    readonly parent?: Environment,
  ) {}

  /** The cell that an assignment to `name` here goes to. */
  own(name: string): Cell<Datum> {
    const cell = this.cells.get(name) ?? this.store.create<Datum>(UNBOUND, choose);
    this.cells.set(name, cell);
    return cell;
  }

  assign(name: string, value: Datum): void {
    this.assignments.set(name, (this.assignments.get(name) ?? 0) + 1);
    this.store.set(this.own(name), value);
  }

  /** The innermost environment that binds `name`, or else this one. */
  holderOf(name: string): Environment {
    return this.findOwn(name) || !this.parent?.find(name) ? this : this.parent.holderOf(name);
  }

  /** Makes the variables unknown: all of them, or those that were given a value more than once. */
  forgetData(only?: "reassigned"): void {
    for (const [name, count] of this.assignments) {
      const isData = !["external", "function", "class"].includes(this.own(name).value.kind);
      if (isData && (only === undefined || count > 1)) this.store.set(this.own(name), UNKNOWN);
    }
  }

  /** The cell that reading `name` here gets, if it is bound. */
  find(name: string): Cell<Datum> | undefined {
    return this.findOwn(name) ?? this.parent?.find(name);
  }

  findOwn(name: string): Cell<Datum> | undefined {
    const cell = this.cells.get(name);
    return cell?.value.kind === "unbound" ? undefined : cell;
  }

  /** Makes `name` here stand for an outer variable. */
  share(name: string, cell: Cell<Datum>): void {
    this.cells.set(name, cell);
  }

  names(): string[] {
    return [...this.cells.keys()];
  }

  values(): Datum[] {
    return [...this.cells.values()].map(({ value }) => value);
  }
}
