/** Follows a try statement. */
import type { Guard } from "../model/guard";
import type { Handler, StatementOf } from "../model/script";
import { executeBlock } from "./execute";
import type { Attempt } from "./glue-call";
import { nextFork } from "./notes";
import { applyPerhaps, armsOf, rehearse, type Reaches } from "./regions";
import { within, type Run } from "./run";

/** A failed write arrives as one of these. */
const CATCHES_ANY_FAILURE = /^(?:|Exception|BaseException|Throwable|Py4J\w*)$/;

function alwaysThrows({ body }: Handler): boolean {
  const last = body.at(-1);
  const isStraight = body.slice(0, -1).every(({ kind }) => kind === "expression" || kind === "assign");
  return isStraight && last?.kind === "exit" && last.how === "throw";
}

export function executeTry(run: Run, { body, handlers, cleanup }: StatementOf<"try">): Reaches {
  const fork = nextFork(run);
  const attempt: Attempt = {
    catches: handlers.flatMap(({ catches }) => catches),
    rethrows: handlers.every(alwaysThrows),
    fork,
    swallows: false,
  };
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
      const reaches = executeBlock(run, handler.body);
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
