/** What the bookmark rules go by: whether they apply, how firmly, and to which reads. */
import { memoize } from "../../base/memoize";
import type { Effect } from "../../catalog/calls/types";
import { findConnector } from "../../catalog/connectors";
import { BOOKMARK_KEYS } from "../../catalog/option-groups/general";
import type { Connector } from "../../catalog/types";
import { alternativesOf, textOf, type Value } from "../../interpreter/values/snapshot-value";
import { argumentFor } from "../calls/connectors-and-formats";
import type { LibraryCall, OptionsUse, ResolvedCall, SemanticModel } from "../types";

export interface Read {
  readonly call: LibraryCall;
  /** `none` when no context is given. `off` when an empty one opts out. */
  readonly context: "none" | "off" | "given";
  readonly contextValue: Value | undefined;
  readonly hasKeys: boolean;
  /** The values that say what is read. */
  readonly identity: readonly Value[];
}

export interface Bookmarks {
  /** The job's definition turns them on. */
  readonly on: boolean;
  /** Something shows that the author wants them. */
  readonly meant: boolean;
  /** In the order in which they run. */
  readonly reads: readonly Read[];
  readonly inits: readonly LibraryCall[];
  readonly commits: readonly LibraryCall[];
}

const TEST_LIBRARY = /^(?:pytest|unittest|mock|moto|org\.scalatest|org\.junit|munit)\b/;

export function callsWith({ calls }: SemanticModel, effect: Effect): LibraryCall[] {
  return calls.filter(({ signature }) => signature.effect === effect);
}

const knownSurveyOf = memoize((model: SemanticModel) => survey(model) ?? null);

/** Nothing where bookmarks can't matter: they are off, or this is a stream, a notebook, a test or a library. */
export function bookmarksIn(model: SemanticModel): Bookmarks | undefined {
  return knownSurveyOf(model) ?? undefined;
}

function survey(model: SemanticModel): Bookmarks | undefined {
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

  const reads = model.resolvedCalls.map(knownReadOf).filter((read) => read !== null);
  const on = job?.bookmarks === "on";
  const meant = on || reads.some(({ hasKeys }) => hasKeys);
  return { on, meant, reads, inits: callsWith(model, "init"), commits: callsWith(model, "commit") };
}

function keepsBookmarks({ optionGroups, files }: Connector): boolean {
  return (
    files === true || optionGroups.some(({ options }) => options.some(({ key }) => key === BOOKMARK_KEYS))
  );
}

/** The options of a catalog read can show that its table is in a store with no bookmarks. */
function isOtherStore({ entries }: OptionsUse): boolean {
  return entries.some(({ key }) => {
    const store = findConnector(key.text.split(".")[0] ?? "");
    return (store !== undefined && !keepsBookmarks(store)) || key.text === "collection";
  });
}

const knownReadOf = memoize((resolvedCalls: ResolvedCall) => readOf(resolvedCalls) ?? null);

function readOf({ call, uses }: ResolvedCall): Read | undefined {
  const { direction, returns, effect, parameters } = call.signature;
  const isRead =
    direction === "source" &&
    (returns === "DynamicFrame" || returns === "DataSource") &&
    effect === undefined;
  const isCatalog = parameters.some(({ role }) => role === "table");
  const connections = uses.filter(({ kind }) => kind.of === "connection");
  const hasBookmarks = isCatalog
    ? !uses.some(isOtherStore)
    : connections.length > 0 && connections.every(({ connector }) => connector && keepsBookmarks(connector));
  if (!isRead || !hasBookmarks || call.uncertain) return undefined;

  const given = argumentFor(call, "context")?.value;
  const isBlank =
    given && alternativesOf(given).some(({ value }) => value.kind === "null" || textOf(value) === "");
  // A stray keyword may be a slip of it, which has its own finding.
  const mayHaveOne =
    !call.exact ||
    (typeof call.signature.otherKeywords === "string" && call.otherKeywords.entries.length > 0);
  const entries = uses.flatMap((use) => use.entries);
  const named = entries.filter(
    ({ resolution }) => resolution.kind === "known" && resolution.options[0].identifiesData,
  );
  return {
    call,
    context: given ? (isBlank ? "off" : "given") : mayHaveOne ? "off" : "none",
    contextValue: given,
    hasKeys: entries.some(({ intendedKeys }) => intendedKeys.includes(BOOKMARK_KEYS)),
    identity: [argumentFor(call, "database"), argumentFor(call, "table"), ...named].flatMap(
      (item) => item?.value ?? [],
    ),
  };
}
