import type { Location } from "../base/line-index";
import { uniqueBy } from "../base/multimap";
import { spanId } from "../base/span";
import { argumentKey } from "../catalog/calls/library-facts";
import { argumentOf } from "../ir/job";
import { argumentAt } from "../semantic/job-arguments";
import type { DocumentSession } from "./document-sessions";
import { locate } from "./locations";

/** The locations where the script's jobs pass the argument at the cursor. */
export function argumentDefinitions(session: DocumentSession, offset: number): Location[] {
  const name = argumentAt(session.model(), session.source.id, offset);
  if (name === undefined) return [];
  const spans = session.context.jobs.flatMap((job) => {
    // A key with the wrong dashes still counts as the definition.
    const similar = job.arguments.findLast(
      ({ key }) => argumentKey(key.replace(/^-+/, "")) === argumentKey(name),
    );
    return (argumentOf(job, `--${name}`) ?? similar)?.keySpan ?? [];
  });
  // Jobs may share their arguments.
  return uniqueBy(spans, spanId).flatMap((span) => locate(span, session.context) ?? []);
}
