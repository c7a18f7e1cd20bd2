/** Lookups by position and by name. Each is built on first use, since only edits need them. */
import { remembering } from "../base/memoize";
import { SpanIndex } from "../base/span-index";
import { referencesIn } from "../ir/references";
import type { Script } from "../ir/script";
import type { Analysis } from "./types";

export const referencesOf = remembering((script: Script) => referencesIn(script));

export const indexesOf = remembering(({ calls, misses, lookups, visits }: Analysis) => ({
  calls: new SpanIndex(calls, ({ span }) => span),
  misses: new SpanIndex(
    misses,
    ({ span, objectSpan, call }) => call?.span ?? { ...objectSpan, end: Math.max(span.end, objectSpan.end) },
  ),
  lookups: new SpanIndex(lookups, ({ keySpan }) => keySpan),
  visits: new SpanIndex(visits, (span) => span),
}));
