/** Lookups by position and by name. Each is built on first use, since only edits need them. */
import { referencesIn } from "../model/references";
import type { Script } from "../model/script";
import { SpanIndex } from "../model/span-index";
import { remembering } from "./remember";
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
