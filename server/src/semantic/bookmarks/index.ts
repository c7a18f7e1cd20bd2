/** What the bookmark rules go by: whether they apply, how firmly, and to which reads. */
import { remembering } from "../../base/memoize";
import type { Effect } from "../../catalog/calls/types";
import { findConnector } from "../../catalog/connectors";
import { BOOKMARK_KEYS } from "../../catalog/option-groups/general";
import type { Connector } from "../../catalog/types";
import { alternativesOf, textOf, type Value } from "../../interpreter/values/snapshot-value";
import { argumentFor } from "../calls/connectors-and-formats";
import type { Analysis, GlueCall, JudgedCall, OptionsUse } from "../types";

export interface Read {
  readonly call: GlueCall;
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
  readonly inits: readonly GlueCall[];
  readonly commits: readonly GlueCall[];
}

const TEST_LIBRARY = /^(?:pytest|unittest|mock|moto|org\.scalatest|org\.junit|munit)\b/;

export function callsWith({ calls }: Analysis, effect: Effect): GlueCall[] {
  return calls.filter(({ signature }) => signature.effect === effect);
}

const knownSurveyOf = remembering((analysis: Analysis) => survey(analysis) ?? null);

/** Nothing where bookmarks can't matter: they are off, or this is a stream, a notebook, a test or a library. */
export function bookmarksIn(analysis: Analysis): Bookmarks | undefined {
  return knownSurveyOf(analysis) ?? undefined;
}

function survey(analysis: Analysis): Bookmarks | undefined {
  const { job, interactive, imports, calls, types } = analysis;
  if (interactive === true || job?.bookmarks === "off" || job?.kind === "streaming" || job?.kind === "shell")
    return undefined;
  const streams =
    callsWith(analysis, "stream").length > 0 ||
    types.some(({ known, direction }) => known?.stream && direction === "source");
  const buildsContext = calls.some(
    ({ signature, ordered }) => signature.returns === "GlueContext" && ordered,
  );
  if (streams || !buildsContext || imports.some((path) => TEST_LIBRARY.test(path))) return undefined;

  const reads = analysis.judged.map(knownReadOf).filter((read) => read !== null);
  const on = job?.bookmarks === "on";
  const meant = on || reads.some(({ hasKeys }) => hasKeys);
  return { on, meant, reads, inits: callsWith(analysis, "init"), commits: callsWith(analysis, "commit") };
}

function keepsBookmarks({ scopes, files }: Connector): boolean {
  return files === true || scopes.some(({ options }) => options.some(({ key }) => key === BOOKMARK_KEYS));
}

/** The options of a catalog read can show that its table is in a store with no bookmarks. */
function isOtherStore({ entries }: OptionsUse): boolean {
  return entries.some(({ key }) => {
    const store = findConnector(key.text.split(".")[0] ?? "");
    return (store !== undefined && !keepsBookmarks(store)) || key.text === "collection";
  });
}

const knownReadOf = remembering((judged: JudgedCall) => readOf(judged) ?? null);

function readOf({ call, uses }: JudgedCall): Read | undefined {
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
  if (!isRead || !hasBookmarks || call.doubtful) return undefined;

  const given = argumentFor(call, "context")?.value;
  const isBlank =
    given && alternativesOf(given).some(({ value }) => value.kind === "null" || textOf(value) === "");
  // A stray keyword may be a slip of it, which has its own finding.
  const mayHaveOne =
    !call.exact ||
    (typeof call.signature.otherKeywords === "string" && call.otherKeywords.entries.length > 0);
  const entries = uses.flatMap((use) => use.entries);
  const named = entries.filter(({ verdict }) => verdict.kind === "known" && verdict.options[0].names);
  return {
    call,
    context: given ? (isBlank ? "off" : "given") : mayHaveOne ? "off" : "none",
    contextValue: given,
    hasKeys: entries.some(({ standsFor }) => standsFor.includes(BOOKMARK_KEYS)),
    identity: [argumentFor(call, "database"), argumentFor(call, "table"), ...named].flatMap(
      (item) => item?.value ?? [],
    ),
  };
}
