/** The state of one pass over a script. */
import type { Span } from "../base/span";
import type { Library } from "../catalog/calls/types";
import type { FunctionDefinition } from "../ir/script";
import { Ledger } from "./ledger";
import type { CallContext, LibraryCall } from "./library-call";
import { Scope } from "./scope";
import { type Changes, type Guarded, Store } from "./store";
import { Table } from "./table";
import { emptyTrace, type Trace } from "./trace";
import type { AbstractValue, Chain, Closure } from "./values/abstract-value";
import { ALWAYS, type PathCondition } from "./values/path-condition";

/** A stretch of code that can be left early: a function, a loop, or one turn of a loop. */
export interface Region {
  readonly mark: number;
  readonly entryPath: PathCondition;
  readonly exits: (Guarded<Changes> & { readonly result: AbstractValue })[];
}

/** Where the run is. It is replaced, never changed, so that going back is one assignment. */
export interface Position extends Omit<CallContext, "uncertain"> {
  /** It is in the arguments of a call that only prints them, so no branch depends on its result. */
  readonly isLogged?: boolean;
  readonly scope: Scope;
  /** The functions being run, outermost first. */
  readonly stack: readonly Closure[];
  /** The innermost function got its arguments from a call in the file. */
  readonly inlined: boolean;
  readonly targets: Readonly<Partial<Record<"return" | "break" | "continue", Region>>>;
  /** Set where outside values may never arrive, as in an arm that a constant rules out. */
  readonly trustOnly?: Span;
}

/** What steps read. Each use of it goes into the ledger, and it is put back to empty for the next run. */
export interface State {
  readonly ledger: Ledger;
  readonly store: Store;
  readonly module: Scope;
  /** The frames that have a name in SQL, by that name in lower case. */
  readonly views: Scope;
  /** The names of the methods that the file defines. */
  readonly ownMethods: Table<true>;
  /** The names that have held a context. */
  readonly contextNames: Table<true>;
  /** The modules whose every name is imported. */
  readonly stars: Table<true>;
}

/** A change to the part of a run that steps only write. */
export type Effect = (run: InterpreterState) => void;

/** Within a step, its own lists, maps and sets change only through notes.ts, and are not read while the budget lasts. */
export interface InterpreterState extends State {
  readonly library: Library;
  trace: Trace;
  /** The latest state of each of Spark's chains that has not been run. */
  readonly openChains: Map<Chain, LibraryCall>;
  /** Every function that was defined, so that those which are never called still get checked. */
  readonly closures: Map<FunctionDefinition, Closure>;
  readonly visited: Set<FunctionDefinition>;
  /** The members of the objects that live as long as the module. */
  readonly objects: Scope[];
  /** Those of the present step. */
  effects: Effect[];
  at: Position;
  /** How many places that may raise have been passed: a `throw`, or a call into unseen code. */
  throws: number;
  forks: number;
  /** Expressions that may still be spent on following calls and unrolling loops. */
  budget: number;
  /** Entries that steps may still keep for the next run. One step can touch as many as the script has names. */
  room: number;
}

export function emptyState(): State {
  const ledger = new Ledger();
  const store = new Store(ledger);
  return {
    ledger,
    store,
    module: new Scope(store),
    views: new Scope(store),
    ownMethods: new Table(ledger),
    contextNames: new Table(ledger),
    stars: new Table(ledger),
  };
}

export function startRun(state: State, library: Library, budget: number, room: number): InterpreterState {
  const { ledger, store, module, views, ownMethods, contextNames, stars } = state;
  return {
    ledger,
    store,
    module,
    views,
    ownMethods,
    contextNames,
    stars,
    library,
    trace: emptyTrace(),
    openChains: new Map(),
    closures: new Map(),
    visited: new Set(),
    objects: [],
    effects: [],
    at: {
      scope: module,
      path: ALWAYS,
      stack: [],
      inlined: false,
      targets: {},
      callers: [],
      ordered: true,
      repeated: false,
      enclosingTries: [],
      enclosingHandlers: [],
    },
    throws: 0,
    forks: 0,
    budget,
    room,
  };
}

/** Runs `body` from a changed position, then goes back to the present one. */
export function within<Result>(run: InterpreterState, change: Partial<Position>, body: () => Result): Result {
  const before = run.at;
  run.at = { ...before, ...change };
  const result = body();
  run.at = before;
  return result;
}

/** The position of code at `span` that runs at an unknown time. Values from outside it may have changed by then. */
export function later(run: InterpreterState, span: Span): Partial<Position> {
  return { ordered: false, trustOnly: run.at.trustOnly ?? span };
}
