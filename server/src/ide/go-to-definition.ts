import { spanId } from "../base/span";
import { argumentKey } from "../catalog/calls/library-facts";
import { argumentOf } from "../ir/job";
import { argumentAt } from "../semantic/job-arguments";
import type { Location, Settings } from "./api";
import { locate } from "./locations";
import type { Opened } from "./workspace";

/** Where each of the script's jobs passes the argument at the cursor. */
export function passedAt(opened: Opened, offset: number, settings: Settings): Location[] {
  const name = argumentAt(opened.model(), opened.source.id, offset);
  if (name === undefined) return [];
  const spans = (settings.jobs ?? []).flatMap((job) => {
    // A key with the wrong dashes is still the place to go.
    const alike = job.arguments.findLast(
      ({ key }) => argumentKey(key.replace(/^-+/, "")) === argumentKey(name),
    );
    return (argumentOf(job, `--${name}`) ?? alike)?.keySpan ?? [];
  });
  // Jobs may share their arguments.
  return [...new Map(spans.map((span) => [spanId(span), span])).values()].flatMap(
    (span) => locate(span, settings) ?? [],
  );
}
