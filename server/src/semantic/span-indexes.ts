/** Lookups by position and by name. Each is built on first use, since only edits need them. */
import { memoize } from "../base/memoize";
import { SpanIndex } from "../base/span-index";
import { referencesIn } from "../ir/references";
import type { Script } from "../ir/script";
import type { SemanticModel } from "./types";

export const referencesOf = memoize((script: Script) => referencesIn(script));

export const indexesOf = memoize(({ calls, unresolvedMembers, lookups, invocations }: SemanticModel) => ({
  calls: new SpanIndex(calls, ({ span }) => span),
  unresolvedMembers: new SpanIndex(
    unresolvedMembers,
    ({ span, objectSpan, call }) => call?.span ?? { ...objectSpan, end: Math.max(span.end, objectSpan.end) },
  ),
  lookups: new SpanIndex(lookups, ({ keySpan }) => keySpan),
  invocations: new SpanIndex(invocations, (span) => span),
}));
