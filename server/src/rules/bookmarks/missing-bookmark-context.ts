import { contains } from "../../base/span";
import { textOf, UNKNOWN } from "../../interpreter/values/snapshot-value";
import type { Literal } from "../../ir/change";
import { bookmarksIn, type Read } from "../../semantic/bookmarks";
import { argumentFor } from "../../semantic/calls/connectors-and-formats";
import type { SemanticModel } from "../../semantic/types";
import type { Fix } from "../diagnostic";
import { catalogRead, COMMIT, INIT, JOB_START, TRACKED_READ } from "../helpers/examples";
import type { Rule } from "../rule";

const job = (...more: string[]): string =>
  JOB_START + INIT + TRACKED_READ + catalogRead("returns", ...more) + COMMIT;

export const missingBookmarkContext: Rule = {
  name: "missing-bookmark-context",
  summary: "A source has no `transformation_ctx`, so no bookmark tracks it.",
  explanation:
    "It is a warning when the job's definition turns bookmarks on, or the source has bookmark keys. Otherwise it " +
    "is `info`, once a file, and only in a job that has `init`, `commit` and a context elsewhere. For a table " +
    'that is meant to be read whole, such as a lookup table, write `transformation_ctx=""`. Streaming jobs, ' +
    "notebooks, tests, reads that are only counted, and stores without bookmarks are not judged.",
  severities: ["warning", "info"],
  example: { wrong: job(), right: job('transformation_ctx="read_returns"') },

  *check(model) {
    const bookmarks = bookmarksIn(model);
    if (bookmarks === undefined) return;
    const { on, reads, inits, commits } = bookmarks;
    const { countedReads, consumedReads } = model;
    const untracked = reads.filter(
      ({ context, call }) => context === "none" && (consumedReads.has(call) || !countedReads.has(call)),
    );
    if (untracked.length === 0) return;
    const meant = untracked.filter(({ hasKeys }) => on || hasKeys);
    const hasContext = model.calls.some(({ signature, arguments: given }) =>
      signature.parameters.some(({ role, name }) => role === "context" && given.has(name)),
    );
    const mayBeMeant = meant.length === 0 && inits.length > 0 && commits.length > 0 && hasContext;
    const contextFor = contextMaker(model, reads);
    for (const read of mayBeMeant ? untracked.slice(0, 1) : meant) {
      const name = read.call.signature.parameters.find(({ role }) => role === "context")?.name ?? "";
      const message = mayBeMeant
        ? `This source has no ${name}. If job bookmarks are on, every run still reads all of it.`
        : `This source has no ${name}, so the bookmark does not track it and every run reads all of it. Give it one, or "" if that is meant.`;
      yield {
        severity: mayBeMeant ? "info" : "warning",
        span: read.call.nameSpan,
        message,
        fixes: addContext(read, name, contextFor(read)),
      };
    }
  },
};

/** Never safe: later runs become incremental. */
function addContext({ call }: Read, key: string, context: Literal | undefined): Fix[] {
  const add = (title: string, value: Literal): Fix => ({
    title,
    changes: [{ kind: "addEntries", container: call.container, entries: [{ key, value }] }],
  });
  return [
    ...(context === undefined ? [] : [add(`Add ${key}`, context)]),
    add("Mark it as read whole on every run", ""),
  ];
}

/** Gives a read a context that no other source has or is offered, if there is one. */
function contextMaker(model: SemanticModel, reads: readonly Read[]): (read: Read) => Literal | undefined {
  const taken = new Set(reads.flatMap(({ contextValue = UNKNOWN }) => textOf(contextValue) ?? []));
  const runsAt = new Map<number, Read[]>();
  for (const read of reads) {
    const runs = runsAt.get(read.call.nameSpan.start) ?? [];
    runs.push(read);
    runsAt.set(read.call.nameSpan.start, runs);
  }
  const contexts = new Map<number, Literal | undefined>();
  return (read) => {
    const place = read.call.nameSpan.start;
    const runs = runsAt.get(place) ?? [];
    if (!contexts.has(place))
      contexts.set(place, runs.length > 1 ? tableVariable(model, runs, taken) : constant(read, taken));
    return contexts.get(place);
  };
}

function constant({ call, identity }: Read, taken: Set<string>): Literal | undefined {
  const names = identity.flatMap((value) => (value.kind === "list" ? value.items : [value])).map(textOf);
  // In a loop or a helper, one constant would be shared by several sources.
  if (call.repeated || ((call.callers.length > 0 || !call.ordered) && !names.every(Boolean)))
    return undefined;
  const name = `read_${names.at(-1)?.match(/\w+/g)?.at(-1) ?? "source"}`;
  const context = taken.has(name) ? `${name}_${String(taken.size + 1)}` : name;
  if (taken.has(context)) return undefined;
  taken.add(context);
  return context;
}

/** For a call that runs several times: the variable that holds its table, if that differs each time. */
function tableVariable(
  { script }: SemanticModel,
  runs: readonly Read[],
  taken: Set<string>,
): Literal | undefined {
  const tables = runs.map(({ call }) => argumentFor(call, "table"));
  const names = new Set(tables.flatMap((table) => (table?.value.kind === "string" ? table.value.text : [])));
  const span = tables[0]?.site.valueSpan;
  if (span === undefined || names.size < runs.length || [...names].some((name) => taken.has(name)))
    return undefined;
  const code = script.source.text.slice(span.start, span.end);
  if (!/^[\w.]+$/.test(code) || runs.some(({ call }) => call.repeated || !contains(call.span, span)))
    return undefined;
  for (const name of names) taken.add(name);
  return { kind: "code", span };
}
