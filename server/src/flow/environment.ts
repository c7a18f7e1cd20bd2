import { choose } from "./choices";
import { UNBOUND, type Datum } from "./datum";
import type { Cell, Store } from "./store";

/** The names of one module, function call, class or instance. */
export class Environment {
  private readonly cells = new Map<string, Cell<Datum>>();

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
    this.store.set(this.own(name), value);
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
