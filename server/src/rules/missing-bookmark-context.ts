import { bookmarksIn, type Read } from "../analysis/bookmarks";
import type { Fix } from "../model/finding";
import { textOf } from "../model/value";
import { catalogRead, COMMIT, INIT, JOB_START, TRACKED_READ } from "./examples";
import type { Rule } from "./rule";

const job = (...more: string[]): string =>
  JOB_START + INIT + TRACKED_READ + catalogRead("returns", ...more) + COMMIT;

export const missingBookmarkContext: Rule = {
  name: "missing-bookmark-context",
  summary: "A source has no `transformation_ctx`, so no bookmark tracks it.",
  explanation:
    "It is a warning when the job's definition turns bookmarks on, or the source has bookmark keys. Otherwise it " +
    "is `info`, once a file, and only in a job that has `init`, `commit` and a context elsewhere. For a table " +
    'that is meant to be read whole, such as a lookup table, write `transformation_ctx=""`. Streaming jobs, ' +
    "notebooks, tests, and stores without bookmarks are not judged.",
  severities: ["warning", "info"],
  example: { wrong: job(), right: job('transformation_ctx="read_returns"') },

  *check(analysis) {
    const bookmarks = bookmarksIn(analysis);
    if (bookmarks === undefined) return;
    const { on, reads, inits, commits } = bookmarks;
    const untracked = reads.filter(({ context }) => context === "none");
    const meant = untracked.filter(({ hasKeys }) => on || hasKeys);
    const hasContext = analysis.calls.some(({ signature, arguments: given }) =>
      signature.parameters.some(({ role, name }) => role === "context" && given.has(name)),
    );
    const mayBeMeant = meant.length === 0 && inits.length > 0 && commits.length > 0 && hasContext;
    for (const read of mayBeMeant ? untracked.slice(0, 1) : meant) {
      const name = read.call.signature.parameters.find(({ role }) => role === "context")?.name ?? "";
      const message = mayBeMeant
        ? `This source has no ${name}. If job bookmarks are on, every run still reads all of it.`
        : `This source has no ${name}, so the bookmark does not track it and every run reads all of it. Give it one, or "" if that is meant.`;
      yield {
        severity: mayBeMeant ? "info" : "warning",
        span: read.call.nameSpan,
        message,
        fixes: addContext(read, name),
      };
    }
  },
};

/** Never safe: later runs become incremental. */
function addContext({ call, identity }: Read, key: string): Fix[] {
  const names = identity.flatMap((value) => (value.kind === "list" ? value.items : [value])).map(textOf);
  const name = names.at(-1)?.match(/\w+/g)?.at(-1) ?? "source";
  const add = (title: string, value: string): Fix => ({
    title,
    safe: false,
    changes: [{ kind: "addEntries", container: call.container, entries: [{ key, value }] }],
  });
  // In a loop or a helper, one constant would be shared by several sources.
  const isOnly = !call.repeated && (call.callers.length === 0 || names.every(Boolean));
  return [
    ...(isOnly ? [add(`Add ${key}`, `read_${name}`)] : []),
    add("Mark it as read whole on every run", ""),
  ];
}
