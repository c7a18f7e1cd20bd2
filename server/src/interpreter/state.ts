/** The state of one pass of the interpreter over a script. Library models extend it with their own. */
import type { Span } from "../base/span";
import type { FunctionDefinition, Script } from "../ir/script";
import type { StringValue } from "../ir/string";
import type { CallCache } from "./cache/call-cache";
import { type EvalContext, deriveContext, moduleContext } from "./context";
import type { LanguageSemantics, LibraryModel } from "./library-model";
import { Scope } from "./scope";
import { Store } from "./store";
import type { Closure } from "./values/abstract-value";
import type { BranchPoint } from "./values/path-condition";

/** The budget grows with the script, so the work stays proportional to its length. */
const BASE_BUDGET = 20_000;
const CHARACTERS_PER_EXPRESSION = 2;

/** Following calls in untrusted code finds little, since its values are uncertain. It has a smaller budget of its own. */
const CHARACTERS_PER_UNTRUSTED_EXPRESSION = 8;

/** What the interpreter observes about a script, whichever libraries it uses. */
export interface Observations {
  /** The span of a function, once for each evaluation of its body. */
  readonly invocations: Span[];
  /** The span of a function, once for each call whose result came from the call cache. */
  readonly cachedInvocations: Span[];
  /** The dotted paths that the script imports. */
  readonly imports: string[];
  /** The external paths that the script uses. */
  readonly usedPaths: Set<string>;
  /** The names that the script imports, or may import. */
  readonly importedNames: Set<string>;
  /** The map keys that the script itself reads. */
  readonly readKeys: Set<StringValue>;
  /** The keys of the maps that escaped to unknown code. */
  readonly escapedKeys: Set<StringValue>;
  /** The names of the methods that are called on unknown receivers. */
  readonly unknownMethods: Set<string>;
}

export class InterpreterState {
  readonly store = new Store();
  readonly module = new Scope(this.store);
  context = moduleContext(this.module);
  private readonly logs: unknown[][] = [];
  readonly observations: Observations = {
    invocations: this.createLog(),
    cachedInvocations: this.createLog(),
    imports: [],
    usedPaths: new Set(),
    importedNames: new Set(),
    readKeys: new Set(),
    escapedKeys: new Set(),
    unknownMethods: new Set(),
  };
  /** The names of the methods that the script defines. */
  readonly ownMethods = new Set<string>();
  readonly starImports = new Set<string>();
  /** Every function that has been defined, so that uncalled ones are checked too. */
  readonly closures = new Map<FunctionDefinition, Closure>();
  readonly calledFunctions = new Set<FunctionDefinition>();
  /** The scopes of singleton objects, which live as long as the module. */
  readonly singletons: Scope[] = [];
  /** Present while uncalled functions are evaluated. */
  callCache: CallCache | undefined = undefined;
  /** The number of operations so far that may throw: `throw` statements and calls of unknown code. */
  throwCount = 0;
  /** The number of operations so far that change something outside the store, such as deleting files. */
  externalEffectCount = 0;
  evaluatedExpressions = 0;
  /** The number of expressions after which calls are no longer followed, nor loops unrolled. */
  private readonly budget: number;
  private untrustedBudget: number;
  private branchPointCount = 0;

  constructor(
    readonly script: Script,
    readonly language: LanguageSemantics,
    readonly model: LibraryModel<InterpreterState>,
  ) {
    const length = script.statements.reduce((sum, { span }) => sum + span.end - span.start, 0);
    this.budget = BASE_BUDGET + length / CHARACTERS_PER_EXPRESSION;
    this.untrustedBudget = Math.max(BASE_BUDGET, length / CHARACTERS_PER_UNTRUSTED_EXPRESSION);
  }

  /** Charges one expression to the budget. */
  spend(): void {
    this.evaluatedExpressions++;
    if (this.isUntrustedAndUnordered) this.untrustedBudget--;
  }

  get hasBudget(): boolean {
    return (
      this.evaluatedExpressions < this.budget && (this.untrustedBudget > 0 || !this.isUntrustedAndUnordered)
    );
  }

  get mayHaveSkippedCalls(): boolean {
    return this.evaluatedExpressions >= this.budget || this.untrustedBudget <= 0;
  }

  private get isUntrustedAndUnordered(): boolean {
    return this.context.trustedSpan !== undefined && !this.context.ordered;
  }

  /** Runs `body` in a changed context, and restores the current one. */
  within<Result>(change: Partial<EvalContext>, body: () => Result): Result {
    const before = this.context;
    this.context = deriveContext(before, change);
    const result = body();
    this.context = before;
    return result;
  }

  createBranchPoint(): BranchPoint {
    return { order: this.branchPointCount++ };
  }

  /** Creates a list of records. When code is evaluated again, the records of its first evaluation are removed. */
  createLog<Item>(): Item[] {
    const log: Item[] = [];
    this.logs.push(log);
    return log;
  }

  /** Returns a function that removes everything that is logged from now on. */
  checkpointLogs(): () => void {
    const lengths = this.logs.map(({ length }) => length);
    return () => {
      for (const [index, log] of this.logs.entries()) log.length = lengths[index] ?? 0;
      // A cache hit relies on the records of the call's first evaluation.
      this.callCache?.clear();
    };
  }
}
