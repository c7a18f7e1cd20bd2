/** Collects what the bookmark rules check: whether bookmarks apply, and the reads, inits and commits involved. */
import { memoize } from "../../base/memoize";
import type { Effect } from "../../catalog/calls/types";
import { findConnector } from "../../catalog/connectors";
import { BOOKMARK_KEYS } from "../../catalog/option-groups/general";
import type { Connector } from "../../catalog/types";
import { alternativesOf, textOf, type Value } from "../../interpreter/values/snapshot-value";
import { argumentFor } from "../calls/connectors-and-formats";
import type { LibraryCall, OptionsUse, ResolvedCall, SemanticModel } from "../types";

export interface BookmarkRead {
  readonly call: LibraryCall;
  /** `none` when no context is given. `off` when an empty one opts out. */
  readonly context: "none" | "off" | "given";
  readonly contextValue: Value | undefined;
  readonly hasBookmarkKeys: boolean;
  /** The values that identify the data: database, table, paths. */
  readonly identity: readonly Value[];
}

export interface BookmarkUsage {
  /** The job definition enables bookmarks. */
  readonly enabled: boolean;
  /** The job definition or a bookmark option shows that the author intends to use bookmarks. */
  readonly intended: boolean;
  /** The reads that support bookmarks, in execution order. */
  readonly reads: readonly BookmarkRead[];
  readonly inits: readonly LibraryCall[];
  readonly commits: readonly LibraryCall[];
}

const TEST_LIBRARY = /^(?:pytest|unittest|mock|moto|org\.scalatest|org\.junit|munit)\b/;

export function callsWith({ calls }: SemanticModel, effect: Effect): LibraryCall[] {
  return calls.filter(({ signature }) => signature.effect === effect);
}

/** Returns `undefined` where bookmarks are disabled or irrelevant: in a stream, a notebook, a test or a library. */
export function bookmarkUsageOf(model: SemanticModel): BookmarkUsage | undefined {
  return memoizedUsageOf(model) ?? undefined;
}

const memoizedUsageOf = memoize((model: SemanticModel) => collectUsage(model) ?? null);

function collectUsage(model: SemanticModel): BookmarkUsage | undefined {
  const { job, interactive, imports, calls, types } = model;
  if (interactive === true || job?.bookmarks === "off" || job?.kind === "streaming" || job?.kind === "shell")
    return undefined;
  const streams =
    callsWith(model, "stream").length > 0 ||
    types.some(({ known, direction }) => known?.stream && direction === "source");
  const buildsContext = calls.some(
    ({ signature, ordered }) => signature.returns === "GlueContext" && ordered,
  );
  if (streams || !buildsContext || imports.some((path) => TEST_LIBRARY.test(path))) return undefined;

  const reads = model.resolvedCalls.map(readOf).filter((read) => read !== undefined);
  const on = job?.bookmarks === "on";
  const meant = on || reads.some(({ hasBookmarkKeys }) => hasBookmarkKeys);
  return {
    enabled: on,
    intended: meant,
    reads,
    inits: callsWith(model, "init"),
    commits: callsWith(model, "commit"),
  };
}

const supportsBookmarks = memoize(
  ({ optionGroups, files }: Connector) =>
    files === true || optionGroups.some(({ options }) => options.some(({ key }) => key === BOOKMARK_KEYS)),
);

/** The options of a catalog read can reveal that its table is in a data store without bookmark support. */
function impliesUnsupportedStore({ entries }: OptionsUse): boolean {
  return entries.some(({ key }) => {
    const store = findConnector(key.text.split(".")[0] ?? "");
    return (store !== undefined && !supportsBookmarks(store)) || key.text === "collection";
  });
}

function readOf({ call, uses }: ResolvedCall): BookmarkRead | undefined {
  const { direction, returns, effect, parameters } = call.signature;
  const isRead =
    direction === "source" &&
    (returns === "DynamicFrame" || returns === "DataSource") &&
    effect === undefined;
  if (!isRead || call.uncertain) return undefined;
  const connections = uses.filter(({ kind }) => kind.of === "connection");
  const isSupported = parameters.some(({ role }) => role === "table")
    ? !uses.some(impliesUnsupportedStore)
    : connections.length > 0 &&
      connections.every(({ connector }) => connector && supportsBookmarks(connector));
  if (!isSupported) return undefined;

  const given = argumentFor(call, "context")?.value;
  const isBlank =
    given && alternativesOf(given).some(({ value }) => value.kind === "null" || textOf(value) === "");
  // An unknown keyword may be a typo of the context parameter, which has its own diagnostic.
  const mayHaveContext =
    !call.exact ||
    (typeof call.signature.otherKeywords === "string" && call.otherKeywords.entries.length > 0);
  const identity = [argumentFor(call, "database")?.value, argumentFor(call, "table")?.value];
  for (const { entries } of uses)
    for (const { resolution, value } of entries)
      if (resolution.kind === "known" && resolution.options[0].identifiesData) identity.push(value);
  return {
    call,
    context: given ? (isBlank ? "off" : "given") : mayHaveContext ? "off" : "none",
    contextValue: given,
    hasBookmarkKeys: uses.some(({ entries }) =>
      entries.some(({ intendedKeys }) => intendedKeys.includes(BOOKMARK_KEYS)),
    ),
    identity: identity.filter((value) => value !== undefined),
  };
}
