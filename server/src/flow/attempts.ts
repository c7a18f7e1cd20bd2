/** Follows a try statement. */
import type { Guard } from "../model/guard";
import type { Statement, StatementOf } from "../model/script";
import { executeBlock, spanOfBlock } from "./execute";
import type { Attempt } from "./glue-call";
import { blocksOf } from "./names";
import { nextFork } from "./notes";
import { applyPerhaps, armsOf, rehearse, type Reaches } from "./regions";
import { within, type Run } from "./run";

/** A failed write arrives as one of these. */
const CATCHES_ANY_FAILURE = /^(?:|Exception|BaseException|Throwable|Py4J\w*)$/;

const CATCHES_WRONG_TYPE = /^(?:AttributeError|TypeError)$/;

/** Whether every way through a block ends by raising. */
function alwaysThrows(block: readonly Statement[]): boolean {
  const last = block.at(-1);
  if (last === undefined || block.some(mayLeave)) return false;
  if (last.kind === "scope") return alwaysThrows(last.body);
  if (last.kind !== "branch") return last.kind === "exit";
  return last.arms.at(-1)?.condition === undefined && last.arms.every(({ body }) => alwaysThrows(body));
}

/** By a `return`, `break` or `continue`. */
function mayLeave(statement: Statement): boolean {
  if (statement.kind === "exit") return statement.how !== "throw";
  return statement.kind === "broken" || blocksOf(statement).flat().some(mayLeave);
}

function isOneStep([first, second]: readonly Statement[]): boolean {
  return second === undefined && (first?.kind === "assign" || first?.kind === "exit");
}

export function executeTry(run: Run, { body, handlers, cleanup, span }: StatementOf<"try">): Reaches {
  const fork = nextFork(run);
  const catches = handlers.flatMap((handler) => handler.catches);
  const rethrows = handlers.every((handler) => alwaysThrows(handler.body));
  // A general handler around one value is a fallback. Around anything else, it is there to log a failure.
  const isFallback = isOneStep(body) && !rethrows && catches.some((name) => CATCHES_ANY_FAILURE.test(name));
  const probesType = isFallback || catches.some((name) => CATCHES_WRONG_TYPE.test(name));
  const attempt: Attempt = { catches, rethrows, probesType, fork, swallows: false };
  const arm = armsOf(fork);
  const pathOf = (index: number): Guard => [...run.at.path, ...arm(index)];
  const recoveries = [...run.at.recoveries, attempt];

  const tried = rehearse(run, { path: pathOf(0), attempts: [...run.at.attempts, attempt] }, () =>
    executeBlock(run, body),
  );
  const handled = handlers.map((handler, index) =>
    rehearse(run, { path: pathOf(index + 1), recoveries }, () => {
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
  const ways = [tried, ...handled].map((way, index) => ({ ...way, value: way.changes, guard: arm(index) }));
  const onward = ways.filter(({ reaches }) => reaches);
  run.store.join(onward.length > 0 ? onward : ways);
  return within(run, { recoveries }, () => executeBlock(run, cleanup)) && onward.length > 0;
}
