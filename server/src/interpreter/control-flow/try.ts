/** Follows a try statement. */
import type { Span } from "../../base/span";
import { referencesIn } from "../../ir/references";
import type { Statement, StatementOf } from "../../ir/script";
import { blocksOf } from "../../ir/traversal";
import { executeBlock, spanOfBlock } from "../execute";
import type { TryContext } from "../library-call";
import { nextFork } from "../notes";
import { type InterpreterState, within } from "../state";
import type { PathCondition } from "../values/path-condition";
import { applyPerhaps, armsOf, type Reaches, speculate } from "./regions";

/** A failed write arrives as one of these. */
const CATCHES_ANY_FAILURE = /^(?:|Exception|BaseException|Throwable|Py4J\w*)$/;

const CATCHES_WRONG_TYPE = /^(?:AttributeError|TypeError)$/;

/** Whether every way through a block ends by raising. */
function alwaysThrows(block: readonly Statement[]): boolean {
  const last = block.at(-1);
  if (last === undefined || block.some((each) => mayLeave(each))) return false;
  if (last.kind === "scope") return alwaysThrows(last.body);
  if (last.kind !== "branch") return last.kind === "exit";
  return last.arms.at(-1)?.condition === undefined && last.arms.every(({ body }) => alwaysThrows(body));
}

/** By a `return`, or by a `break` or `continue` of a loop around it. */
function mayLeave(statement: Statement, inLoop = false): boolean {
  if (statement.kind === "exit") return statement.how === "return" || (statement.how !== "throw" && !inLoop);
  const leaves = (inner: Statement): boolean => mayLeave(inner, inLoop || statement.kind === "loop");
  return statement.kind === "broken" || blocksOf(statement).flat().some(leaves);
}

/** The variables and members that a block reads. */
function namesReadIn(statements: readonly Statement[]): string[] {
  const { byName, bindings } = referencesIn({ statements });
  const isRead = (place: Span): boolean => !bindings.some(({ target }) => target === place);
  return [...byName].filter(([, places]) => places.some(isRead)).map(([name]) => name);
}

function readsSameValue(body: readonly Statement[], handler: readonly Statement[]): boolean {
  const names = new Set(namesReadIn(body));
  return namesReadIn(handler).some((name) => names.has(name));
}

function isOneStep([first, second]: readonly Statement[]): boolean {
  return second === undefined && (first?.kind === "assign" || first?.kind === "exit");
}

export function executeTry(
  run: InterpreterState,
  { body, handlers, cleanup, span }: StatementOf<"try">,
): Reaches {
  const branchPoint = nextFork(run);
  const catches = handlers.flatMap((handler) => handler.catches);
  const rethrows =
    handlers.every((handler) => alwaysThrows(handler.body)) && !cleanup.some((each) => mayLeave(each));
  // A general handler that retries one step with the same value is a fallback. Any other logs a failure.
  const isFallback =
    isOneStep(body) &&
    !rethrows &&
    catches.some((name) => CATCHES_ANY_FAILURE.test(name)) &&
    handlers.some((handler) => readsSameValue(body, handler.body));
  const probesType = isFallback || catches.some((name) => CATCHES_WRONG_TYPE.test(name));
  const attempt: TryContext = { catches, rethrows, probesType, branchPoint, swallows: false };
  const arm = armsOf(branchPoint);
  const pathOf = (index: number): PathCondition => [...run.at.path, ...arm(index)];
  const enclosingHandlers = [...run.at.enclosingHandlers, attempt];

  const tried = speculate(run, { path: pathOf(0), enclosingTries: [...run.at.enclosingTries, attempt] }, () =>
    executeBlock(run, body),
  );
  const handled = handlers.map((handler, index) =>
    speculate(run, { path: pathOf(index + 1), enclosingHandlers }, () => {
      applyPerhaps(run, tried.changes);
      const throwsBefore = run.throws;
      // The handler is for other values than those that the body accepts.
      const trustOnly = run.at.trustOnly ?? (probesType ? spanOfBlock(handler.body, span) : undefined);
      const reaches = within(run, { trustOnly }, () => executeBlock(run, handler.body));
      const isGeneral = handler.catches.some((name) => CATCHES_ANY_FAILURE.test(name));
      attempt.swallows ||= isGeneral && run.throws === throwsBefore;
      return reaches;
    }),
  );
  const ways = [tried, ...handled].map((way, index) => ({
    ...way,
    value: way.changes,
    pathCondition: arm(index),
  }));
  const onward = ways.filter(({ reaches }) => reaches);
  run.store.join(onward.length > 0 ? onward : ways);
  return within(run, { enclosingHandlers }, () => executeBlock(run, cleanup)) && onward.length > 0;
}
