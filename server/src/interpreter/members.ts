/** Reads `object.name`, on the file's own classes and on Glue's. */
import type { Span } from "../base/span";
import { CHAIN_ENDS, CHAIN_STEPS, OTHER_CHAIN_ENDS, SPARK_CHAINS } from "../catalog/calls/spark";
import type { Variable } from "../ir/traversal";
import { invokeClosure, noArguments, readProperty } from "./calls/functions";
import { escape, isData, widenFields } from "./escape";
import {
  glueMember,
  type MemberSite,
  presumeContext,
  readClassMember,
  readObjectMember,
  recordMiss,
  resolveExternal,
} from "./objects";
import type { InterpreterState } from "./state";
import type { Cell } from "./store";
import {
  type AbstractValue,
  type ClassValue,
  type Instance,
  type SingleValue,
  unknownFrom,
} from "./values/abstract-value";
import { mapUnion, narrow } from "./values/unions";

const MAX_INHERITANCE = 20;

/** What a method has itself, or has once a test has put a mock in its place. */
const OF_FUNCTION = /^(?:_|assert|call|return_value$|side_effect$|method_calls$)|mock/;

export function cellAt(run: InterpreterState, place: Variable): Cell<AbstractValue> | undefined {
  if (place.kind === "name") return run.at.scope.find(place.name);
  const holder = place.object.kind === "name" ? run.at.scope.find(place.object.name)?.value : undefined;
  return holder?.kind === "instance" ? holder.fields.findOwn(place.name) : undefined;
}

export function readMember(run: InterpreterState, object: SingleValue, site: MemberSite): AbstractValue {
  const { name } = site;
  switch (object.kind) {
    case "object":
      return readObjectMember(run, object, site);
    case "glueClass":
      return readClassMember(run, object.global, site);
    case "glueMethod":
      // `frame.write.parquet(…)` takes a DynamicFrame's method for a DataFrame's writer.
      if (object.receiver && SPARK_CHAINS.has(object.signature.name) && isChainMember(name) && object.site) {
        recordMiss(run, object.receiver.type, object.site, false);
      } else if (
        object.receiver &&
        object.site &&
        run.library.requiresParentheses &&
        !OF_FUNCTION.test(name)
      ) {
        const { type, presumed = false } = object.receiver;
        recordMiss(run, type, { ...object.site, misuse: "uncalled" }, presumed);
      }
      return unknownFrom();
    case "map":
    case "list":
      // A method that is passed around may change it at any time.
      escape(run, object);
      return unknownFrom();
    case "instance":
      if (name === "__dict__") widenFields(run, object);
      return presumeContext(name, readFromInstance(run, object, name, site.nameSpan));
    case "class":
      return mapUnion(findInClass(object, name) ?? unknownFrom(), (found) =>
        found.kind === "function" && found.definition.binding === "class"
          ? { ...found, self: object }
          : readProperty(run, found, site.nameSpan),
      );
    case "external": {
      // A module's function of the same name is the user's own.
      const isOwn = object.isModule && run.library.glueOnlyMembers.get(name)?.kind === "call";
      const inside = { kind: "external", path: `${object.path}.${name}`, isModule: false } as const;
      return (isOwn ? undefined : giveaway(run, name)) ?? resolveExternal(run, inside, site.nameSpan);
    }
    case "unknown":
      return (run.ownMethods.has(name) ? undefined : giveaway(run, name)) ?? presumeContext(name, object);
    default:
      return unknownFrom();
  }
}

function isChainMember(name: string): boolean {
  return CHAIN_STEPS.has(name) || CHAIN_ENDS.has(name) || OTHER_CHAIN_ENDS.has(name);
}

function giveaway(run: InterpreterState, name: string): AbstractValue | undefined {
  const member = run.library.glueOnlyMembers.get(name);
  if (member === undefined) return undefined;
  return member.kind === "call"
    ? { kind: "glueMethod", signature: member, presumed: true }
    : glueMember(member, undefined);
}

function readFromInstance(
  run: InterpreterState,
  instance: Instance,
  name: string,
  span: Span,
): AbstractValue {
  const field = instance.above === undefined ? instance.fields.findOwn(name)?.value : undefined;
  const found =
    field ?? (instance.above ? findInBases(instance.above, name) : findInClass(instance.of, name));
  if (found === undefined) return giveaway(run, name) ?? { kind: "unknown", origin: name };
  const self: Instance = instance.above === undefined ? instance : { ...instance, above: undefined };
  const value = mapUnion(narrow(found, run.at.path), (member) => {
    if (member.kind !== "function" || field !== undefined || member.definition.binding === "static")
      return member;
    const bound = { ...member, self: member.definition.binding === "class" ? instance.of : self };
    return member.definition.binding === "property" ? invokeClosure(run, bound, noArguments(span)) : bound;
  });
  if (instance.of.hasHooks === true && isData(value)) {
    escape(run, value);
    return { kind: "unknown", origin: name };
  }
  // A subclass in another file may add to it.
  if (instance.standIn && value.kind !== "function") escape(run, value);
  return value;
}

export function findInClass(owner: ClassValue, name: string): AbstractValue | undefined {
  return owner.members.findOwn(name)?.value ?? findInBases(owner, name);
}

/** An unseen base that comes first may override what a later one declares. */
function findInBases(owner: ClassValue, name: string): AbstractValue | undefined {
  let mayBeOverridden = false;
  for (const base of ancestorsOf(owner, 0)) {
    const found = base.kind === "class" ? base.members.findOwn(name)?.value : undefined;
    if (found !== undefined) return mayBeOverridden ? unknownFrom() : found;
    mayBeOverridden ||= base.kind === "external" && !EMPTY_BASE.test(base.path);
  }
  return undefined;
}

const EMPTY_BASE = /(?:^|\.)(?:object|ABC|Generic|Protocol|Serializable)$/;

/** In the order in which members are resolved: a base that is inherited twice comes after both of its heirs. */
function ancestorsOf({ bases }: ClassValue, depth: number): AbstractValue[] {
  if (depth >= MAX_INHERITANCE) return [];
  const known = ancestors.get(bases);
  if (known !== undefined) return known;
  const all = bases.flatMap((base) => [base, ...(base.kind === "class" ? ancestorsOf(base, depth + 1) : [])]);
  const ordered = [...new Set(all.toReversed())].reverse();
  ancestors.set(bases, ordered);
  return ordered;
}

const ancestors = new WeakMap<ClassValue["bases"], AbstractValue[]>();
