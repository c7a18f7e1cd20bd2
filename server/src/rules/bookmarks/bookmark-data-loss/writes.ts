/** The writes of a script: where each goes, and whether it replaces all that is there. */
import type { Span } from "../../../base/span";
import { implies } from "../../../interpreter/values/path-condition";
import { textOf, type Value } from "../../../interpreter/values/snapshot-value";
import { fingerprint } from "../../../semantic/bookmarks/source-identity";
import { argumentFor } from "../../../semantic/calls/connectors-and-formats";
import type { Analysis, GlueCall, JudgedEntry } from "../../../semantic/types";

export interface Write {
  readonly call: GlueCall;
  /** Its place among the script's calls. */
  readonly position: number;
  readonly entries: readonly JudgedEntry[];
  readonly target: Value | undefined;
  /** The code that makes it replace its whole target. */
  readonly replacement: Span | undefined;
}

/** With one of these settings or options, only the partitions or rows in the new data are replaced. */
const PARTIAL_OVERWRITE =
  /(?<![\w-])(?:partitionOverwriteMode|hive\.exec\.dynamic\.partition|replaceWhere|overwrite-mode|hoodie\.\w+)(?![\w-])/i;

/** Whether the script or its job hands such a setting to Spark's session, which applies it to every write. */
function overwritesPartially({ handovers, exposedKeys, job }: Analysis): boolean {
  const texts = [
    ...handovers.map(({ value }) => fingerprint(value)),
    ...[...exposedKeys].map(({ text }) => text),
    ...(job?.arguments.map(({ value }) => value.text) ?? []),
  ];
  // The static mode is Spark's default, which replaces every partition.
  return PARTIAL_OVERWRITE.test(texts.join(" ").replace(/partitionOverwriteMode\W+static\b/gi, ""));
}

/** In the order in which they run. */
export function writesIn(analysis: Analysis): Write[] {
  const { calls, usesOf } = analysis;
  const entriesOf = (call: GlueCall | undefined): JudgedEntry[] =>
    call ? usesOf(call).flatMap(({ entries }) => entries) : [];
  const isSessionPartial = overwritesPartially(analysis);
  const purges = new Map<string | undefined, GlueCall>();
  const writes: Write[] = [];
  for (const [position, call] of calls.entries()) {
    const purged = purgedBy(call, entriesOf(call));
    if (purged !== undefined) purges.set(purged, call);
    if (!isWrite(call)) continue;
    const entries = [...entriesOf(call), ...entriesOf(call.receiver)];
    const target = targetOf(call, entries);
    const purge = purges.get(target && fingerprint(target));
    const mayBePartial = isSessionPartial || entries.some(({ key }) => PARTIAL_OVERWRITE.test(key.text));
    const replacement =
      (mayBePartial ? undefined : overwriteIn(call)) ??
      emptyingIn(entries, target) ??
      (purge && implies(call.path, purge.path) ? purge.nameSpan : undefined);
    writes.push({ call, position, entries, target, replacement });
  }
  return writes;
}

function isWrite({ signature, receiver, doubtful }: GlueCall): boolean {
  const isDirect = signature.direction === "sink" && signature.returns !== "DataSink";
  return (
    !doubtful && (isDirect || (signature.effect === "transfer" && receiver?.signature.direction === "sink"))
  );
}

export function namesData({ key, verdict }: JudgedEntry): boolean {
  return (
    /^(?:paths?|dbtable)$/i.test(key.text) || (verdict.kind === "known" && verdict.options[0].names === true)
  );
}

function targetOf(write: GlueCall, entries: readonly JudgedEntry[]): Value | undefined {
  return (argumentFor(write, "path") ?? entries.find(namesData))?.value;
}

function overwriteIn(write: GlueCall): Span | undefined {
  const mode = argumentFor(write, "saveMode");
  const overwrites = mode !== undefined && textOf(mode.value)?.toLowerCase() === "overwrite";
  return overwrites && write.otherKeywords.complete ? mode.site.valueSpan : undefined;
}

const EMPTIES_TABLE = /^(?:truncate(?:\s+table)?|delete\s+from|drop\s+table(?:\s+if\s+exists)?)\s+(\S+)$/;

/** SQL that runs first and empties the table, unless it also selects, which may save the rows. */
function emptyingIn(entries: readonly JudgedEntry[], target: Value | undefined): Span | undefined {
  const entry = entries.find(({ key }) => key.text.toLowerCase() === "preactions");
  if (entry?.value.kind !== "string" || target?.kind !== "string") return undefined;
  const sql = entry.value.text.toLowerCase();
  if (entry.guard.length > 0 || entry.doubtful === true || /\b(?:select|alter|call)\b/.test(sql))
    return undefined;
  const tables = sql.split(";").map((statement) => EMPTIES_TABLE.exec(statement.trim())?.[1]);
  return tables.includes(target.text.toLowerCase()) ? entry.site.valueSpan : undefined;
}

/** The path under which a call deletes every file. */
function purgedBy(call: GlueCall, entries: readonly JudgedEntry[]): string | undefined {
  const { destructive, parameters } = call.signature;
  if (destructive !== true || call.doubtful || parameters.some(({ type }) => type)) return undefined;
  const path = argumentFor(call, "path");
  const keepsNothing = entries.some(
    ({ key, value }) => key.text.toLowerCase() === "retentionperiod" && textOf(value) === "0",
  );
  return path && keepsNothing ? fingerprint(path.value) : undefined;
}
