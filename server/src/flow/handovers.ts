/** Records the text that goes to Spark's session or to code that we can't see. It may name stored data. */
import type { ExpressionOf } from "../model/script";
import { alternativesOf } from "./choices";
import type { Datum } from "./datum";
import type { Run } from "./run";

/** They only show what they are given. */
const SHOWS = /^(?:print(?:ln)?|log|debug|info|warn(?:ing)?|error|exception)$/;

export function recordHandovers(run: Run, { callee }: ExpressionOf<"call">, data: readonly Datum[]): void {
  const to = callee.kind === "member" || callee.kind === "name" ? callee.name : "";
  if (SHOWS.test(to)) return;
  const { handovers, calls } = run.trace;
  for (const { value } of data.flatMap(alternativesOf)) {
    if (value.kind === "string" || value.kind === "partial" || value.kind === "unknown")
      handovers.push({ value, to, position: calls.length });
  }
}
