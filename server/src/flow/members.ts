/** Reads `object.name`, on the file's own classes and on Glue's. */
import type { Member } from "../catalog/calls/types";
import type { Span } from "../model/span";
import { mapChoice, narrow } from "./choices";
import {
  unknownFrom,
  type ClassDatum,
  type Datum,
  type GlueObject,
  type Instance,
  type Plain,
} from "./datum";
import { escape } from "./escape";
import { invokeClosure, noArguments } from "./functions";
import type { Place } from "./names";
import type { Run } from "./run";
import type { Cell } from "./store";

const MAX_INHERITANCE = 20;

export function cellAt(run: Run, place: Place): Cell<Datum> | undefined {
  if (place.kind === "name") return run.at.environment.find(place.name);
  const holder = place.object.kind === "name" ? run.at.environment.find(place.object.name)?.value : undefined;
  return holder?.kind === "instance" ? holder.fields.findOwn(place.name) : undefined;
}

export function readMember(run: Run, object: Plain, name: string, span: Span): Datum {
  switch (object.kind) {
    case "object": {
      const member = run.library.members.get(object.type)?.get(name);
      return member === undefined ? unknownFrom() : glueMember(member, object);
    }
    case "instance":
      return readFromInstance(run, object, name, span);
    case "class":
      return mapChoice(findInClass(object, name) ?? unknownFrom(), (found) =>
        found.kind === "function" && found.definition.binding === "class"
          ? { ...found, self: object }
          : found,
      );
    case "external":
      // A module's function of the same name is the user's own.
      if (object.isModule && run.library.giveaways.get(name)?.kind !== "attribute") {
        return { kind: "external", path: `${object.path}.${name}`, isModule: false };
      }
      return giveaway(run, name) ?? { kind: "external", path: `${object.path}.${name}`, isModule: false };
    case "unknown":
      return (run.ownMethods.has(name) ? undefined : giveaway(run, name)) ?? object;
    default:
      return unknownFrom();
  }
}

function giveaway(run: Run, name: string): Datum | undefined {
  const member = run.library.giveaways.get(name);
  return member && glueMember(member, undefined);
}

function glueMember(member: Member, receiver: GlueObject | undefined): Datum {
  return member.kind === "call"
    ? { kind: "glueMethod", signature: member, receiver }
    : { kind: "object", type: member.returns };
}

function readFromInstance(run: Run, instance: Instance, name: string, span: Span): Datum {
  const field = instance.above === undefined ? instance.fields.findOwn(name)?.value : undefined;
  const found =
    field ?? (instance.above ? findInBases(instance.above, name, 0) : findInClass(instance.of, name));
  if (found === undefined) return giveaway(run, name) ?? { kind: "unknown", origin: name };
  const self: Instance = instance.above === undefined ? instance : { ...instance, above: undefined };
  const value = mapChoice(narrow(found, run.at.path), (member) => {
    if (member.kind !== "function" || field !== undefined || member.definition.binding === "static")
      return member;
    const bound = { ...member, self: member.definition.binding === "class" ? instance.of : self };
    return member.definition.binding === "property" ? invokeClosure(run, bound, noArguments(span)) : bound;
  });
  // A subclass in another file may add to it.
  if (instance.standIn && value.kind !== "function") escape(run, value);
  return value;
}

export function findInClass(owner: ClassDatum, name: string, depth = 0): Datum | undefined {
  return owner.members.findOwn(name)?.value ?? findInBases(owner, name, depth);
}

function findInBases(owner: ClassDatum, name: string, depth: number): Datum | undefined {
  for (const base of depth < MAX_INHERITANCE ? new Set(owner.bases) : []) {
    const found = base.kind === "class" ? findInClass(base, name, depth + 1) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}
