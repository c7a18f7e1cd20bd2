import { compatible, type Guard, implies } from "../../interpreter/values/path-condition";
import { bookmarksIn } from "../../semantic/bookmarks";
import { fingerprint, isFixed } from "../../semantic/bookmarks/source-identity";
import type { Analysis, GlueCall } from "../../semantic/types";
import type { Finding } from "../diagnostic";
import { COMMIT, INIT, JOB_START, TRACKED_READ } from "../helpers/examples";
import { terraformJob } from "../helpers/job-examples";
import type { Rule } from "../rule";
import { stagingTest } from "./bookmark-data-loss/staging";
import { type Write, writesIn } from "./bookmark-data-loss/writes";

const job = (mode: string): string =>
  `${JOB_START}${INIT}${TRACKED_READ}orders.toDF().write.mode("${mode}").parquet("s3://example-lake/orders/")\n${COMMIT}`;

export const bookmarkDataLoss: Rule = {
  name: "bookmark-data-loss",
  summary: "With bookmarks on, the job can lose data.",
  explanation:
    "Judged only when the job's definition turns bookmarks on. A tracked source gives only what is new, so a write " +
    "that replaces its whole target, or a purge of the target before it, drops what earlier runs wrote. And a " +
    "`commit` that runs after a failed write, in a `finally` or behind a handler that lets the job go on, marks " +
    "the lost records as done. An overwrite passes when it runs only under a condition, when its data also comes " +
    "from elsewhere, or when its target looks like a staging area or is read again.",
  severities: ["warning"],
  example: {
    wrong: job("overwrite"),
    right: job("append"),
    definition: terraformJob(['"--job-bookmark-option" = "job-bookmark-enable"']),
  },

  *check(analysis) {
    const bookmarks = bookmarksIn(analysis);
    if (bookmarks?.on !== true || bookmarks.commits.length === 0) return;
    const tracked = new Set<Origin>(
      bookmarks.reads.filter(({ context }) => context === "given").map(({ call }) => call),
    );
    const writes = writesIn(analysis);
    yield* overwrites(analysis, writes, tracked, bookmarks.commits);
    yield* commitsAfterFailure(analysis, writes, tracked);
  },
};

type Origin = GlueCall["reads"][number];
type Attempt = GlueCall["attempts"][number];

/** Enough to find a failure that a commit outlives, and it keeps the work in proportion to the script. */
const MAX_COMPARED = 20;

function* commitsAfterFailure(
  { calls }: Analysis,
  writes: readonly Write[],
  tracked: ReadonlySet<Origin>,
): Iterable<Finding> {
  const withFallback = new Set(writes.flatMap(({ call }) => call.recoveries));
  const atStake = new Set(
    writes
      .map(({ call }) => call)
      .filter(({ ordered, reads }) => ordered && reads.some((read) => tracked.has(read))),
  );
  const firstWrites = new Map<Attempt, GlueCall>();
  const swallowing: Attempt[] = [];
  for (const call of calls) {
    for (const attempt of atStake.has(call) ? call.attempts : []) {
      if (withFallback.has(attempt) || firstWrites.has(attempt)) continue;
      firstWrites.set(attempt, call);
      if (attempt.swallows) swallowing.push(attempt);
    }
    if (call.signature.effect !== "commit") continue;
    const [write] = [...call.recoveries, ...swallowing.slice(-MAX_COMPARED)].flatMap((attempt) => {
      const failed = firstWrites.get(attempt);
      return failed && outlives(call, failed, attempt) ? [failed] : [];
    });
    if (write === undefined) continue;
    yield {
      severity: "warning",
      span: call.nameSpan,
      message:
        "This commit also runs after the write has failed, so the bookmark moves past data that was never written. Commit only on success.",
      related: [{ span: write.nameSpan, message: "The write whose failure does not stop it." }],
    };
  }
}

function outlives(commit: GlueCall, write: GlueCall, attempt: Attempt): boolean {
  // A test since the try, such as of a flag, may tell success from failure.
  const isTested = commit.path.some(
    ({ fork, about }) => fork.order > attempt.fork.order && about !== undefined,
  );
  const toTry = write.path.filter(({ fork }) => fork.order < attempt.fork.order);
  return !isTested && !commit.attempts.includes(attempt) && compatible(toTry, commit.path);
}

function* overwrites(
  analysis: Analysis,
  writes: readonly Write[],
  tracked: ReadonlySet<Origin>,
  commits: readonly GlueCall[],
): Iterable<Finding> {
  const isStaging = stagingTest(analysis);
  const toCommit = testsBefore(commits.filter(({ ordered }) => ordered));
  const withFallback = new Set(writes.flatMap(({ call }) => (call.reads.length > 0 ? call.recoveries : [])));
  const dropsData = (write: Write): boolean => {
    const { reads, recoveries, attempts } = write.call;
    // Merged with a source that is read whole, the output may well be complete.
    const isIncremental = reads.length > 0 && reads.every((read) => tracked.has(read));
    const isOneOfTwoWays = recoveries.length > 0 || attempts.some((attempt) => withFallback.has(attempt));
    const isWhole = write.replacement !== undefined && write.target !== undefined && isFixed(write.target);
    return isIncremental && isWhole && !isOneOfTwoWays && !isStaging(write);
  };
  for (const ways of waysOfEach(writes)) {
    const [first] = ways;
    if (first?.replacement === undefined || !ways.every(dropsData)) continue;
    // Behind a test that the commit is not behind, it may be for the first run or a full reload only.
    if (!implies(toCommit, testsBefore(ways.map(({ call }) => call)))) continue;
    yield {
      severity: "warning",
      span: first.replacement,
      message:
        "The bookmark gives this job only new data, and this replaces all that earlier runs wrote. Append instead, or read the source whole.",
      related: first.call.reads.flatMap((read) =>
        read === "elsewhere" ? [] : { span: read.nameSpan, message: "The source that the bookmark tracks." },
      ),
    };
  }
}

/** A write is recorded once for each frame that may reach it. */
function waysOfEach(writes: readonly Write[]): Iterable<readonly Write[]> {
  const groups = new Map<string, Write[]>();
  for (const write of writes) {
    const { span, callers } = write.call;
    const places = [span, ...callers].map(({ start, end }) => [start, end]);
    const key = JSON.stringify([places, write.target && fingerprint(write.target)]);
    const group = groups.get(key) ?? [];
    group.push(write);
    groups.set(key, group);
  }
  return groups.values();
}

/** The outcomes of tests that all these calls depend on. */
function testsBefore([first, ...others]: readonly GlueCall[]): Guard {
  return (first?.path ?? []).filter(
    (decision) => decision.about !== undefined && others.every(({ path }) => implies(path, [decision])),
  );
}
