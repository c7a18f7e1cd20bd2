/** Follows values through a script without running it, and records what each Glue call receives. */
import type { Library } from "../catalog/calls/types";
import type { Script, Statement } from "../ir/script";
import { Uncalled } from "./calls/uncalled";
import { type Reaches, runRegion } from "./control-flow/regions";
import { checkUnreachable, execute, executeBlock } from "./execute";
import { emptyState, type InterpreterState, type Region, startRun, within } from "./state";
import { Steps, takeOnce } from "./steps";
import type { InterpreterResult } from "./trace";
import { ALWAYS, type PathCondition } from "./values/path-condition";

/** The budget grows with the script, so the work stays in proportion to its length. */
const BASE_BUDGET = 20_000;
const CHARACTERS_PER_STEP = 2;

/** So does the room, by one entry for each character, which does the same for memory. */
const BASE_ROOM = 200_000;
/** Each test that may end the script lengthens the path, and its step keeps a copy. */
const MAX_KEPT_PATH = 200;

const SPARE_SLOTS = 2000;

/** How a statement at the top of the script ends. */
interface Ending {
  readonly reaches: Reaches;
  readonly path: PathCondition;
  readonly mayReturn: boolean;
}

/** Follows one text of a document after another. What has not changed gives the very same calls again. */
export class Interpreter {
  private readonly state = emptyState();
  private readonly statements = new Steps<Statement, Ending>();
  private readonly uncalled = new Uncalled();
  private slotsAtFirst: number | undefined;

  constructor(private readonly library: Library) {}

  /** Once it has thrown, the follower is of no more use. */
  follow(script: Script): InterpreterResult {
    const run = this.runInSteps(script) ?? this.runWhole(script);
    this.uncalled.run(run);
    const { trace, module, ledger } = run;
    for (const call of run.openChains.values()) trace.calls.push(call);
    this.slotsAtFirst ??= ledger.addedSlots;
    return { ...trace, isBound: (name) => trace.boundNames.has(name) || module.declares(name) };
  }

  /** Every name that was ever typed leaves a slot behind, so after many a new follower takes less memory. */
  get isWorn(): boolean {
    return this.state.ledger.addedSlots > 2 * (this.slotsAtFirst ?? 0) + SPARE_SLOTS;
  }

  private start({ statements, addsMembers }: Script): InterpreterState {
    this.state.ledger.rewind();
    const length = statements.reduce((sum, { span }) => sum + span.end - span.start, 0);
    const run = startRun(
      this.state,
      this.library,
      BASE_BUDGET + length / CHARACTERS_PER_STEP,
      BASE_ROOM + length,
    );
    if (addsMembers === true) run.trace.addedMembers.add("*");
    return run;
  }

  /** Nothing if the script can return from its top, since that joins the states of several statements. */
  private runInSteps(script: Script): InterpreterState | undefined {
    const run = this.start(script);
    let path = ALWAYS;
    let taken = 0;
    for (const statement of script.statements) {
      const ending = this.statements.take(run, statement, path, () => executeAtTop(run, statement, path));
      if (ending.mayReturn) return undefined;
      ({ path } = ending);
      if (path.length > MAX_KEPT_PATH) run.room = 0;
      taken++;
      if (ending.reaches) continue;
      takeOnce(run, () => {
        within(run, { path }, () => {
          checkUnreachable(run, script.statements.slice(taken));
        });
      });
      break;
    }
    return run;
  }

  private runWhole(script: Script): InterpreterState {
    const run = this.start(script);
    takeOnce(run, () => runRegion(run, "return", () => executeBlock(run, script.statements)));
    return run;
  }
}

function executeAtTop(run: InterpreterState, statement: Statement, path: PathCondition): Ending {
  const script: Region = { mark: run.store.mark(), entryPath: path, exits: [] };
  return within(run, { path, targets: { return: script } }, () => {
    const reaches = execute(run, statement);
    return { reaches, path: run.at.path, mayReturn: script.exits.length > 0 };
  });
}
