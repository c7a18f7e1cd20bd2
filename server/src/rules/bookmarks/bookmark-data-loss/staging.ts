/** Tells a write whose target may only be a stop on the way, so that replacing it loses nothing. */
import { wordsOfName } from "../../../base/text";
import { alternativesOf, type Value } from "../../../interpreter/values/snapshot-value";
import { fingerprint } from "../../../semantic/bookmarks/source-identity";
import { argumentFor, directionOf } from "../../../semantic/calls/connectors-and-formats";
import type { SemanticModel } from "../../../semantic/types";
import { namesData, type Write } from "./writes";

const STAGING_NAME = /(?:^|[^a-z])(?:stage|staging|stg|te?mp|scratch)(?:[^a-z]|$)/i;
const SQL_VERB = /^(?:sql|execute|executemany|query)$/;
const SQL_OPTION = /^(?:postactions|preactions|query)$/i;
const UPKEEP = /^\s*(?:msck|refresh|optimize|vacuum|analyze|set|use)\s/i;
const LOADS = /\b(?:merge\s+into|insert\s+(?:into|overwrite)|copy)\s/i;
const READ_CLAUSE = /\b(?:from|using|join)\b/i;

/** The last position at which the script may take data from somewhere. */
interface Takings {
  readonly byWord: Map<string, number>;
  /** From a place that we can't name. */
  unnamed: number;
  /** By SQL that fills a table. What it selects from may be a table over any path. */
  load: number;
  any: number;
}

export function stagingTest(model: SemanticModel): (write: Write) => boolean {
  const { byWord, unnamed, load, any } = takingsIn(model);
  // Code that is handed the target may test for it, or copy it away.
  const handed = new Set(
    model.escapedStrings.flatMap(({ value, to }) => (runsSql(to) ? [] : (fingerprint(value) ?? []))),
  );
  return ({ call, position, target, entries }) => {
    const isLater = (taking = -1): boolean => taking > (call.ordered ? position : -1);
    const print = target && fingerprint(target);
    if (target === undefined || print === undefined) return isLater(any);
    const name = print.replace(/^\w+:\/\/[^/]*/, "");
    if (STAGING_NAME.test(name) || handed.has(print) || isLater(unnamed)) return true;
    if (isLater(load) && (target.kind !== "string" || print.includes("/"))) return true;
    const names = [target, ...entries.filter(namesData).map(({ value }) => value)];
    return names.some((value) => isLater(byWord.get(wordsOf(fingerprint(value) ?? "").at(-1) ?? "")));
  };
}

function runsSql(functionName: string): boolean {
  return wordsOfName(functionName).some((word) => SQL_VERB.test(word));
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/\w+/g) ?? [];
}

function takingsIn(model: SemanticModel): Takings {
  const takings: Takings = { byWord: new Map(), unnamed: -1, load: -1, any: -1 };
  for (const { value, to, position } of model.escapedStrings) {
    const isSql = runsSql(to) || LOADS.test(fingerprint(value) ?? "");
    if (isSql) takeBySql(takings, value, position);
    else if (/^(?:table|forName|forPath)$/.test(to)) takeByName(takings, value, position);
  }
  for (const [index, { call, uses }] of model.resolvedCalls.entries()) {
    const entries = uses.flatMap((use) => use.entries);
    for (const { key, value } of entries) {
      const position = /^post/i.test(key.text) ? index + 1 : index;
      if (SQL_OPTION.test(key.text)) takeBySql(takings, value, position);
    }
    if (directionOf(call) !== "source") continue;
    for (const named of [argumentFor(call, "path"), argumentFor(call, "table"), ...entries.filter(namesData)])
      if (named !== undefined) takeByName(takings, named.value, index);
  }
  return takings;
}

function takeWords(takings: Takings, text: string, position: number): void {
  takings.any = Math.max(takings.any, position);
  for (const word of wordsOf(text))
    takings.byWord.set(word, Math.max(takings.byWord.get(word) ?? -1, position));
}

function takeByName(takings: Takings, name: Value, position: number): void {
  const print = fingerprint(name);
  takeWords(takings, print ?? "", position);
  if (print === undefined) takings.unnamed = Math.max(takings.unnamed, position);
}

function takeBySql(takings: Takings, sql: Value, position: number): void {
  for (const { value } of alternativesOf(sql)) {
    const text = value.kind === "string" ? value.text : value.kind === "partial" ? value.prefix : "";
    if (UPKEEP.test(text)) continue;
    // What comes before the first clause that reads is what the statement writes.
    const clause = /\brename\b|\bswap\b/i.test(text) ? 0 : text.search(READ_CLAUSE);
    takeWords(takings, clause < 0 ? "" : text.slice(clause), position);
    if (clause >= 0 && LOADS.test(text)) takings.load = Math.max(takings.load, position);
    if (value.kind !== "string" || /\bcall\s/i.test(text))
      takings.unnamed = Math.max(takings.unnamed, position);
  }
}
