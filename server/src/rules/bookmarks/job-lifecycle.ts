import { contains } from "../../base/span";
import { areCompatible } from "../../interpreter/values/path-condition";
import { referencesIn } from "../../ir/references";
import type { Statement } from "../../ir/script";
import { type BookmarkUsage, bookmarkUsageOf } from "../../semantic/bookmarks";
import { referencesOf } from "../../semantic/span-indexes";
import type { LibraryCall, SemanticModel } from "../../semantic/types";
import type { Fix } from "../diagnostic";
import { COMMIT, INIT, JOB_START, TRACKED_READ } from "../helpers/examples";
import type { Report, Rule } from "../rule";

export const jobLifecycle: Rule = {
  name: "job-lifecycle",
  summary: "`job.init` is missing or late, or `job.commit` is missing.",
  explanation:
    "A bookmark is loaded by `init`, before the first read, and saved by `commit`. The rule applies only in a " +
    "script that builds its own context and has a source with a `transformation_ctx`. It is a warning when " +
    "something shows that bookmarks are intended (the job's definition, bookmark keys, or a `commit` with no " +
    "`init`), and otherwise `info`. A `Job` that is returned or passed to other code may be committed elsewhere, " +
    "and is not reported.",
  severities: ["warning", "info"],
  example: { wrong: JOB_START + INIT + TRACKED_READ, right: JOB_START + INIT + TRACKED_READ + COMMIT },

  script(model, { report }) {
    const bookmarks = bookmarkUsageOf(model);
    const tracked =
      bookmarks?.reads
        .filter(({ context, call }) => context === "given" && call.ordered)
        .map(({ call }) => call) ?? [];
    const [first] = tracked;
    if (bookmarks === undefined || first === undefined) return;
    const hasEscaped = [...model.escapedResults].some(
      ({ signature }) =>
        signature.returns === "Job" || (signature.returns === "GlueContext" && bookmarks.inits.length === 0),
    );
    const { inits, commits, intended } = bookmarks;
    const mayCall = (name: string): boolean => hasEscaped || model.unknownMethods.has(name);
    const [init] = inits;
    if (init === undefined) {
      if (mayCall("init")) return;
      const message =
        "The job's init is never called, so no bookmark is loaded and this source is read in full on every run. Call it before the first read.";
      report({
        severity: intended || commits.length > 0 ? "warning" : "info",
        span: first.nameSpan,
        message,
      });
      return;
    }
    checkInitOrder(model, bookmarks, init, tracked, report);
    if (commits.length === 0 && init.ordered && !mayCall("commit")) {
      const message =
        "The job's commit is never called, so the bookmark is not saved and each run reads the same data again. Call it at the end.";
      report({
        severity: intended ? "warning" : "info",
        span: init.nameSpan,
        message,
        fixes: addCommit(model, init),
      });
    }
  },
};

function checkInitOrder(
  { calls }: SemanticModel,
  { intended }: BookmarkUsage,
  init: LibraryCall,
  tracked: readonly LibraryCall[],
  report: Report,
): void {
  const before = new Set(calls.slice(0, calls.indexOf(init)));
  // A source is read when a frame is taken from it, not when it is created.
  const taken = new Set(
    [...before].filter(({ signature }) => signature.effect === "transfer").map(({ receiver }) => receiver),
  );
  const hasRun = (read: LibraryCall): boolean => read.signature.returns !== "DataSource" || taken.has(read);
  const early = tracked.find(
    (read) => before.has(read) && areCompatible(read.path, init.path) && hasRun(read),
  );
  if (early === undefined || !init.ordered) return;
  report({
    severity: intended ? "warning" : "info",
    span: init.nameSpan,
    message:
      "The job's init runs after the first read, so that read does not see the bookmark. Move it above the read.",
    related: [{ span: early.nameSpan, message: "The read that comes first." }],
  });
}

/** Whether some path through the statement ends the job other than by a failure that a handler reports. */
function mayExit(statement: Statement): boolean {
  if (statement.kind === "branch") return statement.arms.some(({ body }) => body.some(mayExit));
  if (statement.kind === "try") return [...statement.body, ...statement.finalizer].some(mayExit);
  return statement.kind === "exit";
}

/** The fix is offered only when the job clearly ends at the end of the script. */
function addCommit({ script, calls }: SemanticModel, { receiverSpan, callers, path }: LibraryCall): Fix[] {
  const lastToComplete = (block: readonly Statement[]): Statement | undefined =>
    block.findLast(({ kind }) => kind !== "exit");
  let last = lastToComplete(script.statements);
  while (last?.kind === "scope") last = lastToComplete(last.body);
  if (
    receiverSpan === undefined ||
    last === undefined ||
    mayExit(last) ||
    callers.length > 0 ||
    path.length > 0 ||
    contains(last.span, receiverSpan)
  )
    return [];
  const { span } = last;
  const workFollows = calls.some((call) => (call.callers[0] ?? call.span).start >= span.end && call.ordered);
  const { byName } = referencesIn({ statements: [last] });
  const callsExit = referencesOf(script).functions.some(({ name, body }) => {
    const end = body.at(-1);
    return byName.has(name) && end?.kind === "exit" && end.keyword === "throw";
  });
  // A new line would come after the statements that share the last one's line.
  const sharesLine = /^[ \t]*;/.test(script.source.text.slice(span.end, span.end + 10));
  if (workFollows || callsExit || sharesLine) return [];
  const value = {
    kind: "name",
    name: "commit",
    on: { kind: "code", span: receiverSpan },
    arguments: [],
  } as const;
  return [
    {
      title: "Commit at the end of the script",
      changes: [{ kind: "addStatement", after: last.span, value }],
    },
  ];
}
