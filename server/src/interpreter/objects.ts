/** The members of Glue's objects and classes, and enough of Spark's to tell a DataFrame. */
import type { Span } from "../base/span";
import {
  COLUMN_TESTS,
  DATA_FRAME_STEPS,
  DATA_FRAME_TRANSFORMS,
  SESSION_QUERIES,
  SPARK_CHAINS,
} from "../catalog/calls/spark";
import type { Global, Member, ObjectType } from "../catalog/calls/types";
import type { Expression, ExpressionOf } from "../ir/script";
import type { Origin } from "./library-call";
import type { InterpreterState } from "./state";
import type { Misuse } from "./trace";
import type { AbstractValue, GlueObject, SingleValue } from "./values/abstract-value";
import { ALWAYS, implies } from "./values/path-condition";
import { UNKNOWN } from "./values/snapshot-value";
import { alternativesOf } from "./values/unions";

/** Where and how a member is used. */
export interface MemberSite {
  readonly name: string;
  readonly nameSpan: Span;
  readonly objectSpan: Span;
  readonly called: boolean;
  /** The object is one of several that it may be. */
  readonly ambiguous: boolean;
  readonly call?: ExpressionOf<"call">;
  readonly misuse?: Misuse;
}

export function siteOf(member: ExpressionOf<"member">, object: AbstractValue, called: boolean): MemberSite {
  const { name, nameSpan } = member;
  const [first, ...others] = alternativesOf(object).map(({ value }) =>
    value.kind === "object" ? value.type : value,
  );
  return {
    name,
    nameSpan,
    objectSpan: member.object.span,
    called,
    ambiguous: others.some((type) => type !== first),
  };
}

const CONTEXT_NAME = /^_*glue_?(?:context|ctx)$/i;
const MAX_READS = 50;

/** Nine in ten scripts give their context this name, also where it is a parameter. */
export function presumeContext(name: string, datum: AbstractValue): AbstractValue {
  const isOpaque = datum.kind === "unknown" || (datum.kind === "external" && !datum.isModule);
  return isOpaque && CONTEXT_NAME.test(name)
    ? { kind: "object", type: "GlueContext", presumed: true, reads: [] }
    : datum;
}

/** Of several variables that hold a context, those of the innermost scope count. */
export function contextNameIn(run: InterpreterState): string | undefined {
  const { scope } = run.at;
  const names = run.contextNames.names().filter((name) => {
    const value = presumeContext(name, scope.find(name)?.value ?? { kind: "unbound" });
    return value.kind === "object" && value.type === "GlueContext";
  });
  const local = names.filter((name) => scope.findOwn(name));
  const [only, other] = local.length > 0 ? local : names;
  return other === undefined ? only : undefined;
}

/** The context that a call is made on, as `ctx` in `ctx.write_dynamic_frame.from_options(…)`. */
export function contextCalledOn(run: InterpreterState, callee: Expression): string | undefined {
  if (callee.kind !== "member") return undefined;
  return run.library.glueOnlyMembers.has(callee.name)
    ? pathOf(callee.object)
    : contextCalledOn(run, callee.object);
}

function pathOf(expression: Expression): string | undefined {
  if (expression.kind === "name") return expression.name;
  const owner = expression.kind === "member" ? pathOf(expression.object) : undefined;
  return expression.kind === "member" && owner !== undefined ? `${owner}.${expression.name}` : undefined;
}

export function hasConverter({ at, stars, library }: InterpreterState): boolean {
  const { global } = library.toDynamicFrame;
  const bound = at.scope.find(global)?.value;
  const isSurelyBound =
    bound?.kind === "external" ? implies(at.path, bound.importedIf ?? ALWAYS) : bound !== undefined;
  return isSurelyBound || stars.names().some((module) => library.starExports(module)?.includes(global));
}

export function readsOf(data: readonly AbstractValue[]): Origin[] {
  const reads: Origin[] = [];
  for (const datum of data) {
    if (datum.kind !== "object" && datum.kind !== "union") continue;
    for (const { value } of alternativesOf(datum)) {
      for (const read of value.kind === "object" ? value.reads : []) {
        if ((reads.length < MAX_READS || read === "elsewhere") && !reads.includes(read)) reads.push(read);
      }
    }
  }
  return reads;
}

/** These members lead to another frame of the same data, or show only its schema. */
const KEEPS_DATA = new Set([
  "getFrame",
  "getDynamicFrame",
  "getDataFrame",
  "setFormat",
  "printSchema",
  "schema",
]);

export function recordConsumed(run: InterpreterState, data: readonly AbstractValue[]): void {
  for (const read of readsOf(data)) run.trace.consumedReads.add(read);
}

export function objectOf(type: ObjectType, ...from: readonly AbstractValue[]): GlueObject {
  return { kind: "object", type, reads: readsOf(from) };
}

export function glueMember(member: Member, receiver: GlueObject | undefined): AbstractValue {
  if (member.kind === "call") return { kind: "glueMethod", signature: member, receiver };
  return member.returns
    ? { ...objectOf(member.returns), presumed: receiver?.presumed ?? receiver === undefined }
    : UNKNOWN;
}

export function recordMiss(
  run: InterpreterState,
  owner: ObjectType,
  site: MemberSite,
  presumed: boolean,
  onClass = false,
): void {
  const { trustOnly, enclosingTries } = run.at;
  const expected = enclosingTries.some(({ probesType }) => probesType);
  const { name, nameSpan: span, objectSpan, called, call, misuse } = site;
  const certain = !site.ambiguous && trustOnly === undefined && !expected;
  run.trace.unresolvedMembers.push({
    owner,
    onClass,
    name,
    span,
    objectSpan,
    called,
    call,
    misuse,
    certain,
    presumed,
    caught: enclosingTries.some(({ rethrows }) => !rethrows),
    contextName: contextNameIn(run),
    hasConverter: hasConverter(run),
  });
}

export function readObjectMember(run: InterpreterState, object: GlueObject, site: MemberSite): AbstractValue {
  const { type, presumed = false } = object;
  if (site.name === "count") for (const read of object.reads) run.trace.countedReads.add(read);
  else if (!KEEPS_DATA.has(site.name) && !DATA_FRAME_TRANSFORMS.has(site.name)) recordConsumed(run, [object]);
  const info = run.library.objects.get(type);
  if (info === undefined) return readSparkMember(run, object, site);
  // What is only presumed to be Glue's may be the script's own class.
  const member = presumed && run.ownMethods.has(site.name) ? undefined : info.members.get(site.name);
  if (member?.kind === "call") return { kind: "glueMethod", signature: member, receiver: object, site };
  if (member?.returns !== undefined && site.called && run.library.requiresParentheses === true) {
    recordMiss(run, type, { ...site, misuse: "called" }, presumed);
  }
  if (member !== undefined) return glueMember(member, object);
  if (!run.ownMethods.has(site.name) || !presumed) recordMiss(run, type, site, presumed);
  return UNKNOWN;
}

function readSparkMember(run: InterpreterState, object: GlueObject, site: MemberSite): AbstractValue {
  const { name, called } = site;
  const giving = (type: ObjectType): AbstractValue =>
    called ? { kind: "sparkMethod", result: objectOf(type, object) } : objectOf(type, object);
  const isFrame = object.type === "DataFrame";
  if ((isFrame || object.type === "DataFrameStep") && DATA_FRAME_STEPS.has(name))
    return giving("DataFrameStep");
  const givesFrame =
    object.type === "DataFrameStep" ||
    (isFrame && DATA_FRAME_TRANSFORMS.has(name)) ||
    (object.type === "SparkSession" && object.presumed !== true && SESSION_QUERIES.has(name));
  if (called && givesFrame) return giving("DataFrame");
  if (called && isFrame && name === "toPandas") return giving("pandas DataFrame");
  if (called && object.type === "Column" && COLUMN_TESTS.has(name)) return giving("Column");
  if (isFrame && called && !SPARK_CHAINS.has(name)) recordMiss(run, object.type, site, false);
  return UNKNOWN;
}

export function isA(datum: AbstractValue, type: ObjectType): boolean {
  return datum.kind === "object" && datum.type === type;
}

/** Spark's operators make a column of a column. */
export function columnAmong(operands: readonly AbstractValue[]): AbstractValue | undefined {
  return operands.find((operand) => isA(operand, "Column"));
}

export function readClassMember(
  run: InterpreterState,
  { statics, instances }: Global,
  site: MemberSite,
): AbstractValue {
  const signature = statics?.get(site.name);
  if (signature !== undefined) return { kind: "glueMethod", signature };
  if (instances === undefined) return UNKNOWN;
  const member = run.library.objects.get(instances)?.members.get(site.name);
  // An instance's method is right on the class when it is handed the instance, which the call decides.
  if (member?.kind === "call")
    return { kind: "glueMethod", signature: member, onClass: { type: instances, site } };
  if (member?.returns === undefined && member !== undefined) return UNKNOWN;
  recordMiss(run, instances, site, false, true);
  return member ? glueMember(member, undefined) : UNKNOWN;
}

/** An import or a free name, as Glue's class or function if it is one. */
export function resolveExternal(
  run: InterpreterState,
  external: Extract<SingleValue, { kind: "external" }>,
  span: Span,
): SingleValue {
  const { path } = external;
  run.trace.usedPaths.add(path);
  const global = run.library.globals.get(path.slice(path.lastIndexOf(".") + 1));
  if (global === undefined) return external;
  const stars =
    path === global.name ? run.stars.names().map((module) => run.library.starExports(module)) : undefined;
  const isExported =
    run.library.starExports(path.slice(0, -global.name.length - 1))?.includes(global.name) === true;
  const imported =
    stars?.some((names) => names?.includes(path)) ?? (isExported || path.startsWith(`${global.module}.`));
  // A star import that we don't know may bring in Glue's class, or another of its name.
  const mayBeOther = stars === undefined ? !imported : !imported && stars.includes(undefined);
  if (mayBeOther) return external;
  run.trace.globalUses.push({ global, span, imported });
  return { kind: "glueClass", global, span };
}
