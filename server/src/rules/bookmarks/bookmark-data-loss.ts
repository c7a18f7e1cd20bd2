import { areCompatible, implies, type PathCondition } from "../../interpreter/values/path-condition";
import { bookmarksIn } from "../../semantic/bookmarks";
import { fingerprint, isFixed } from "../../semantic/bookmarks/source-identity";
import type { LibraryCall, SemanticModel } from "../../semantic/types";
import type { RuleDiagnostic } from "../diagnostic";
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

  *check(model) {
    const bookmarks = bookmarksIn(model);
    if (bookmarks?.on !== true || bookmarks.commits.length === 0) return;
    const tracked = new Set<Origin>(
      bookmarks.reads.filter(({ context }) => context === "given").map(({ call }) => call),
    );
    const writes = writesIn(model);
    yield* overwrites(model, writes, tracked, bookmarks.commits);
    yield* commitsAfterFailure(model, writes, tracked);
  },
};

type Origin = LibraryCall["reads"][number];
type TryContext = LibraryCall["enclosingTries"][number];

/** Enough to find a failure that a commit outlives, and it keeps the work in proportion to the script. */
const MAX_COMPARED = 20;

function* commitsAfterFailure(
  { calls }: SemanticModel,
  writes: readonly Write[],
  tracked: ReadonlySet<Origin>,
): Iterable<RuleDiagnostic> {
  const withFallback = new Set(writes.flatMap(({ call }) => call.enclosingHandlers));
  const atStake = new Set(
    writes
      .map(({ call }) => call)
      .filter(({ ordered, reads }) => ordered && reads.some((read) => tracked.has(read))),
  );
  const firstWrites = new Map<TryContext, LibraryCall>();
  const swallowing: TryContext[] = [];
  for (const call of calls) {
    for (const attempt of atStake.has(call) ? call.enclosingTries : []) {
      if (withFallback.has(attempt) || firstWrites.has(attempt)) continue;
      firstWrites.set(attempt, call);
      if (attempt.swallows) swallowing.push(attempt);
    }
    if (call.signature.effect !== "commit") continue;
    const [write] = [...call.enclosingHandlers, ...swallowing.slice(-MAX_COMPARED)].flatMap((attempt) => {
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

function outlives(commit: LibraryCall, write: LibraryCall, attempt: TryContext): boolean {
  // A test since the try, such as of a flag, may tell success from failure.
  const isTested = commit.path.some(
    ({ branchPoint, variables }) => branchPoint.order > attempt.branchPoint.order && variables !== undefined,
  );
  const toTry = write.path.filter(({ branchPoint }) => branchPoint.order < attempt.branchPoint.order);
  return !isTested && !commit.enclosingTries.includes(attempt) && areCompatible(toTry, commit.path);
}

function* overwrites(
  model: SemanticModel,
  writes: readonly Write[],
  tracked: ReadonlySet<Origin>,
  commits: readonly LibraryCall[],
): Iterable<RuleDiagnostic> {
  const isStaging = stagingTest(model);
  const toCommit = testsBefore(commits.filter(({ ordered }) => ordered));
  const withFallback = new Set(
    writes.flatMap(({ call }) => (call.reads.length > 0 ? call.enclosingHandlers : [])),
  );
  const dropsData = (write: Write): boolean => {
    const { reads, enclosingHandlers, enclosingTries } = write.call;
    // Merged with a source that is read whole, the output may well be complete.
    const isIncremental = reads.length > 0 && reads.every((read) => tracked.has(read));
    const isOneOfTwoWays =
      enclosingHandlers.length > 0 || enclosingTries.some((attempt) => withFallback.has(attempt));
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
function testsBefore([first, ...others]: readonly LibraryCall[]): PathCondition {
  return (first?.path ?? []).filter(
    (decision) => decision.variables !== undefined && others.every(({ path }) => implies(path, [decision])),
  );
}
