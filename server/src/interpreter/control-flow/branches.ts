/** Follows both arms of a test, for `if`, a conditional expression, `and` and `or`. */
import type { Span } from "../../base/span";
import type { Expression } from "../../ir/script";
import { variablesPassed, variablesRead } from "../../ir/traversal";
import { cellAt } from "../members";
import { discountVisit, nextFork } from "../notes";
import { recordConsumed } from "../objects";
import type { InterpreterState, Position } from "../state";
import type { Cell } from "../store";
import { type AbstractValue, isScalar, originOf, unknownFrom } from "../values/abstract-value";
import { truthOf } from "../values/operators";
import { areCompatible, conjoin, type PathCondition } from "../values/path-condition";
import { type Alternative, UNKNOWN } from "../values/snapshot-value";
import { alternativesOf, choose, common } from "../values/unions";
import { speculate, type Speculation } from "./regions";
import { inspectedBy } from "./type-tests";

export interface BranchArm {
  readonly span: Span;
  /** Gives the arm's value, or nothing when it leaves by a return or the like. */
  run(): AbstractValue | undefined;
}

/** What holds inside one arm. */
interface Assumption {
  readonly possible: boolean;
  readonly pathCondition: PathCondition;
  readonly narrowed: ReadonlyMap<Cell<AbstractValue>, AbstractValue>;
}

interface Taken extends Speculation, Assumption {
  readonly result: AbstractValue;
}

export function branch(
  run: InterpreterState,
  condition: Expression,
  tested: AbstractValue,
  whenTrue: BranchArm,
  whenFalse: BranchArm,
): AbstractValue | undefined {
  const subjects = subjectsOf(run, condition, tested);
  const branchPoint = nextFork(run);
  const about = [...subjects.about, originOf(tested) ?? ""].filter((name) => name !== "");
  const outcomes = alternativesOf(tested).map(({ value, pathCondition, uncertain }) => ({
    pathCondition,
    value: uncertain ? undefined : truthOf(value),
  }));
  const yes = assume(run, condition, subjects.cells, outcomes, true, [
    { branchPoint, arm: 0, variables: about, condition: condition.span },
  ]);
  const no = assume(run, condition, subjects.cells, outcomes, false, [
    { branchPoint, arm: 1, variables: about, condition: condition.span },
  ]);
  if (!no.possible) return takeOnly(run, whenTrue, whenFalse, no);
  if (!yes.possible) return takeOnly(run, whenFalse, whenTrue, yes);

  const undecided = outcomes.some(({ value }) => value === undefined);
  const doubt = undecided && subjects.hasArgument ? doubtArguments(run) : {};
  const taken = [take(run, whenTrue, yes, doubt), take(run, whenFalse, no, doubt)].filter(
    ({ reaches }) => reaches,
  );
  const [only, other] = taken;
  if (only === undefined) return undefined;
  if (other === undefined) run.at = { ...run.at, ...doubt, path: conjoin(run.at.path, only.pathCondition) };
  const before = new Map(subjects.cells.map((cell) => [cell, cell.value]));
  run.store.join(taken.map(({ changes, pathCondition }) => ({ value: changes, pathCondition })));
  for (const [cell, value] of before) {
    const untouched = other !== undefined && taken.every(({ narrowed }) => narrowed.has(cell));
    if (untouched) run.store.set(cell, value);
  }
  return choose(taken.map(({ result, pathCondition }) => ({ value: result, pathCondition })));
}

/** Keeps in `narrowed` only the variables that the arm did not go on to assign. */
function take(
  run: InterpreterState,
  arm: BranchArm,
  assumption: Assumption,
  change: Partial<Position>,
): Taken {
  let result: AbstractValue = UNKNOWN;
  let narrowed = assumption.narrowed;
  const rehearsal = speculate(
    run,
    { path: conjoin(run.at.path, assumption.pathCondition), ...change },
    () => {
      for (const [cell, value] of narrowed) run.store.set(cell, value);
      const value = arm.run();
      narrowed = new Map([...narrowed].filter(([cell, assumed]) => cell.value === assumed));
      result = value ?? UNKNOWN;
      return value !== undefined;
    },
  );
  const { possible, pathCondition } = assumption;
  return {
    possible,
    pathCondition,
    narrowed,
    result,
    reaches: rehearsal.reaches,
    changes: rehearsal.changes,
  };
}

/** The arm that can't run is still checked, since its constant may be changed tomorrow, but it has no effect. */
function takeOnly(
  run: InterpreterState,
  live: BranchArm,
  dead: BranchArm,
  assumption: Assumption,
): AbstractValue | undefined {
  take(run, dead, assumption, { trustOnly: dead.span, targets: {} });
  return live.run();
}

/** A helper that tests its arguments may be sorting its callers, so what they passed may not belong in this arm. */
function doubtArguments(run: InterpreterState): Partial<Position> {
  const definition = run.at.stack.at(-1)?.definition;
  if (!run.at.inlined || definition === undefined || run.at.trustOnly !== undefined) return {};
  discountVisit(run, definition);
  return { trustOnly: definition.span };
}

function subjectsOf(
  run: InterpreterState,
  condition: Expression,
  tested: AbstractValue,
): { cells: Cell<AbstractValue>[]; about: string[]; hasArgument: boolean } {
  const parameters = run.at.stack.at(-1)?.definition.parameters ?? [];
  const cells = new Set(
    inspectedBy(tested).filter(
      ({ value }) => !["external", "function", "class", "unbound"].includes(value.kind),
    ),
  );
  const about: string[] = [];
  let hasArgument = false;
  const passed = new Set(variablesPassed(condition));
  for (const place of variablesRead(condition)) {
    const cell = cellAt(run, place);
    if (cell === undefined && place.kind === "name") about.push(place.name);
    if (cell === undefined) continue;
    const { value } = cell;
    if (value.kind === "map" && value.resolvedBy !== undefined) about.push(place.name);
    const isTested =
      value.kind === "object"
        ? passed.has(place)
        : ["unknown", "external", "list", "union"].includes(value.kind);
    if (!isScalar(value) && !isTested) continue;
    if (value.kind !== "external") cells.add(cell);
    about.push(place.name, originOf(value) ?? "");
    hasArgument ||= place.kind === "member" || parameters.some(({ name }) => name === place.name);
  }
  return { cells: [...cells], about, hasArgument };
}

function assume(
  run: InterpreterState,
  condition: Expression,
  cells: readonly Cell<AbstractValue>[],
  outcomes: readonly Alternative<boolean | undefined>[],
  truth: boolean,
  decision: PathCondition,
): Assumption {
  const ways = outcomes.filter(({ value }) => value !== !truth);
  const decided = ways.length > 0 && ways.every(({ value }) => value === truth);
  const narrowed = new Map<Cell<AbstractValue>, AbstractValue>();
  for (const cell of cells) {
    const remaining = alternativesOf(cell.value).filter(
      ({ pathCondition, value }) =>
        ways.some((way) => areCompatible(way.pathCondition, pathCondition)) &&
        // A test that we can't compute, such as a type check, may keep this value out of the arm.
        (decided || !(isScalar(value) || value.kind === "list" || value.kind === "object")),
    );
    const kept = remaining.length > 0 && (decided || remaining.length === alternativesOf(cell.value).length);
    // The arm can still use a frame whose reads are no longer traced.
    if (!kept) recordConsumed(run, [cell.value]);
    narrowed.set(cell, kept ? choose(remaining) : unknownFrom(cell.value));
  }
  const pinned = decided ? undefined : pinnedBy(run, condition, truth);
  if (pinned !== undefined && narrowed.has(pinned.cell)) narrowed.set(pinned.cell, pinned.value);
  return {
    possible: ways.length > 0,
    pathCondition: conjoin(decision, common(ways.map(({ pathCondition }) => pathCondition))),
    narrowed,
  };
}

/** Where `kind == "s3"` holds, `kind` is that string. */
function pinnedBy(
  run: InterpreterState,
  condition: Expression,
  truth: boolean,
): { cell: Cell<AbstractValue>; value: AbstractValue } | undefined {
  if (condition.kind === "not") return pinnedBy(run, condition.operand, !truth);
  if (!truth || condition.kind !== "binary" || condition.operator !== "equals") return undefined;
  const { left, right } = condition;
  const cell = left.kind === "name" || left.kind === "member" ? cellAt(run, left) : undefined;
  return cell !== undefined && right.kind === "string" ? { cell, value: right } : undefined;
}
