import { bookmarksIn, usesByCall, type Bookmarks } from "../analysis/bookmarks";
import { fingerprint, isFixed } from "../analysis/identity";
import { argumentFor } from "../analysis/names";
import type { Analysis, GlueCall, OptionsUse } from "../analysis/types";
import type { Finding } from "../model/finding";
import { compatible, implies } from "../model/guard";
import type { Span } from "../model/span";
import { textOf, type Value } from "../model/value";
import { COMMIT, INIT, JOB_START, TRACKED_READ } from "./examples";
import { terraformJob } from "./job-examples";
import type { Rule } from "./rule";

const job = (mode: string): string =>
  `${JOB_START}${INIT}${TRACKED_READ}orders.toDF().write.mode("${mode}").parquet("s3://example-lake/orders/")\n${COMMIT}`;

export const bookmarkDataLoss: Rule = {
  name: "bookmark-data-loss",
  summary: "With bookmarks on, the job can lose data.",
  explanation:
    "Judged only when the job's definition turns bookmarks on. A tracked source gives only what is new, so a write " +
    "that replaces its whole target, or a purge of the target before it, drops what earlier runs wrote. And a " +
    "`commit` that runs after a failed write, in a `finally` or behind a handler that lets the job go on, marks " +
    "the lost records as done.",
  severities: ["warning"],
  example: {
    wrong: job("overwrite"),
    right: job("append"),
    definition: terraformJob(['"--job-bookmark-option" = "job-bookmark-enable"']),
  },

  *check(analysis) {
    const bookmarks = bookmarksIn(analysis);
    if (bookmarks?.on !== true || bookmarks.commits.length === 0) return;
    const writes = analysis.calls.filter(isWrite);
    yield* overwrites(analysis, bookmarks, writes);
    for (const commit of bookmarks.commits) {
      const write = writes.find((candidate) => survivesFailure(analysis, candidate, commit, writes));
      if (write === undefined) continue;
      yield {
        severity: "warning",
        span: commit.nameSpan,
        message:
          "This commit also runs after the write has failed, so the bookmark moves past data that was never written. Commit only on success.",
        related: [{ span: write.nameSpan, message: "The write whose failure does not stop it." }],
      };
    }
  },
};

function isWrite({ signature, receiver, doubtful }: GlueCall): boolean {
  const isDirect = signature.direction === "sink" && signature.returns !== "DataSink";
  return (
    !doubtful && (isDirect || (signature.effect === "transfer" && receiver?.signature.direction === "sink"))
  );
}

function survivesFailure(
  { calls }: Analysis,
  write: GlueCall,
  commit: GlueCall,
  writes: readonly GlueCall[],
): boolean {
  if (calls.indexOf(commit) < calls.indexOf(write) || !write.ordered) return false;
  return write.attempts.some((attempt) => {
    // A test since the try, such as of a flag, may tell success from failure.
    const isTested = commit.path.some(({ fork, about }) => fork > attempt.fork && about !== undefined);
    const hasFallback = writes.some(({ recoveries }) => recoveries.includes(attempt));
    if (isTested || hasFallback || commit.attempts.includes(attempt)) return false;
    return commit.recoveries.includes(attempt) || attempt.swallows;
  });
}

function* overwrites(
  analysis: Analysis,
  { reads }: Bookmarks,
  writes: readonly GlueCall[],
): Iterable<Finding> {
  const tracked = new Set(reads.filter(({ context }) => context === "given").map(({ call }) => call));
  const uses = usesByCall(analysis);
  for (const write of writes) {
    // Merged with a source that is read whole, the output may well be complete.
    const isIncremental = write.reads.length > 0 && write.reads.every((read) => tracked.has(read));
    const own = [...(uses.get(write) ?? []), ...((write.receiver && uses.get(write.receiver)) ?? [])];
    const target = isIncremental ? targetOf(write, own) : undefined;
    const span =
      target && isFixed(target)
        ? (overwriteIn(analysis, write) ?? purgeBefore(analysis, write, target, uses))
        : undefined;
    if (span === undefined) continue;
    yield {
      severity: "warning",
      span,
      message:
        "The bookmark gives this job only new data, and this replaces all that earlier runs wrote. Append instead, or read the source whole.",
      related: write.reads.map(({ nameSpan }) => ({
        span: nameSpan,
        message: "The source that the bookmark tracks.",
      })),
    };
  }
}

function targetOf(write: GlueCall, uses: readonly OptionsUse[]): Value | undefined {
  const entries = uses.flatMap((use) => use.entries);
  const named = entries.find(
    ({ key, verdict }) => key.text === "path" || (verdict.kind === "known" && verdict.options[0].names),
  );
  return (argumentFor(write, "path") ?? named)?.value;
}

/** With one of these, only the partitions or rows in the new data are replaced. */
const PARTIAL_OVERWRITE = /partitionOverwriteMode|replaceWhere|overwrite-mode|hoodie\./i;

function overwriteIn({ script, job: definition }: Analysis, write: GlueCall): Span | undefined {
  const mode = argumentFor(write, "saveMode");
  if (
    mode === undefined ||
    textOf(mode.value)?.toLowerCase() !== "overwrite" ||
    !write.otherKeywords.complete
  )
    return undefined;
  const texts = [...script.sources, ...(definition?.arguments.map(({ value }) => value) ?? [])];
  return texts.some(({ text = "" }) => PARTIAL_OVERWRITE.test(text)) ? undefined : mode.site.valueSpan;
}

function purgeBefore(
  { calls }: Analysis,
  write: GlueCall,
  target: Value,
  uses: ReadonlyMap<GlueCall, OptionsUse[]>,
): Span | undefined {
  const purge = calls.slice(0, calls.indexOf(write)).find((call) => {
    const path = call.signature.destructive === true ? argumentFor(call, "path") : undefined;
    const keepsNothing = uses
      .get(call)
      ?.some(({ entries }) =>
        entries.some(({ key, value }) => /retention/i.test(key.text) && textOf(value) === "0"),
      );
    const isSame =
      path !== undefined &&
      fingerprint(target) !== undefined &&
      fingerprint(path.value) === fingerprint(target);
    return (
      isSame &&
      keepsNothing === true &&
      call.signature.parameters.every(({ type }) => !type) &&
      compatible(call.path, write.path) &&
      implies(write.path, call.path)
    );
  });
  return purge?.nameSpan;
}
