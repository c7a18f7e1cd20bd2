/** Follows where a frame's data comes from: through unions, joins, temporary views and queries on them. */
import { FRAME_COMBINERS, VIEW_MAKERS } from "../catalog/calls/spark";
import type { Parameter } from "../catalog/calls/types";
import { type Arguments, valuesOf } from "./calls/functions";
import type { Origin } from "./library-call";
import { readsOf } from "./objects";
import type { InterpreterState } from "./state";
import type { AbstractValue, SingleValue } from "./values/abstract-value";
import { UNKNOWN } from "./values/snapshot-value";
import { alternativesOf } from "./values/unions";

export function takesFrame({ expects, role }: Parameter): boolean {
  return role === "frame" || (typeof expects === "object" && expects.some((type) => type.includes("Frame")));
}

/** Adds to `reads` that there is more, if one of `frames` can't be traced to a read of Glue's. */
export function withUntraced(reads: readonly Origin[], frames: readonly AbstractValue[]): readonly Origin[] {
  const isTraced = frames
    .flatMap(alternativesOf)
    .every(({ value }) => value.kind === "null" || (value.kind === "object" && value.reads.length > 0));
  return isTraced ? reads : mixed(reads);
}

function mixed(reads: readonly Origin[]): readonly Origin[] {
  return reads.includes("elsewhere") ? reads : [...reads, "elsewhere"];
}

/** The result of a method, with all that it is known to be made of. */
export function traceResult(
  run: InterpreterState,
  receiver: SingleValue,
  name: string,
  given: Arguments,
  result: AbstractValue,
): AbstractValue {
  if (VIEW_MAKERS.has(name)) defineView(run, valuesOf(given)[0], receiver);
  if (result.kind !== "object") return result;
  const [first = UNKNOWN] = valuesOf(given);
  if (FRAME_COMBINERS.has(name)) return { ...result, reads: withUntraced(result.reads, [receiver, first]) };
  if (receiver.kind !== "object" || receiver.type !== "SparkSession" || first.kind !== "string")
    return result;
  if (name === "table") return { ...result, reads: readsOfViews(run, [first.text]) };
  return name === "sql" ? { ...result, reads: readsOfQuery(run, first.text) } : result;
}

function defineView(run: InterpreterState, name: AbstractValue | undefined, frame: SingleValue): void {
  if (name?.kind === "string") run.views.assign(name.text.toLowerCase(), frame);
  else run.views.forgetData();
}

function readsOfViews(run: InterpreterState, names: readonly string[]): readonly Origin[] {
  const frames = names.map((name) => run.views.find(name.toLowerCase())?.value ?? UNKNOWN);
  return withUntraced(readsOf(frames), frames);
}

const COMMENTS_AND_STRINGS = /--.*|\/\*[^]*?\*\/|'[^']*'|"[^"]*"/g;
const TABLE_NAME = /\b(?:from|join)\b\s*([\w.]*)/gi;
const FROM_CLAUSE = /\bfrom\b[^]*?(?=\b(?:where|group\s+by|order\s+by|select)\b|$)/gi;

/** Only a plain `SELECT` is taken to name all its tables. */
function readsOfQuery(run: InterpreterState, query: string): readonly Origin[] {
  const code = query.replace(COMMENTS_AND_STRINGS, " ").replaceAll("`", "");
  const names = [...code.matchAll(TABLE_NAME)].map(([, name = ""]) => name);
  const isPlain =
    /^\s*select\b/i.test(code) &&
    !/\btable\b/i.test(code) &&
    code.match(FROM_CLAUSE)?.some((clause) => clause.includes(",")) !== true;
  const reads = readsOfViews(run, names);
  return isPlain ? reads : mixed(reads);
}
