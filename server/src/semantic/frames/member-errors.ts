/** Sorts the uses of members that are not there by what went wrong. */
import { nearMisses } from "../../base/spelling";
import { DATA_FRAME_STEPS, DATA_FRAME_TRANSFORMS, OTHER_DATA_FRAME_MEMBERS } from "../../catalog/calls/spark";
import type { Counterpart, FrameType, Member } from "../../catalog/calls/types";
import type { Analysis, Miss } from "../types";

export type Mistake =
  /** The member is an instance's, and was named on the class. */
  | { readonly kind: "class" }
  /** The member belongs to another kind of frame. */
  | { readonly kind: "frame"; readonly belongsTo: FrameType }
  | { readonly kind: "slip"; readonly meant: readonly string[] }
  /** The member is the other language's. */
  | { readonly kind: "foreign"; readonly counterpart: Counterpart }
  /** A method lacks its brackets, or an attribute has some. */
  | { readonly kind: "brackets"; readonly member: Member }
  /** The object is given to a DataFrame's method, which takes another DataFrame. */
  | { readonly kind: "argument" }
  /** A DataFrame's method is given the arguments of a DynamicFrame's. */
  | { readonly kind: "namesake" }
  | { readonly kind: "absent" };

function isDataFrameMember(name: string): boolean {
  const isListed = [DATA_FRAME_TRANSFORMS, DATA_FRAME_STEPS, OTHER_DATA_FRAME_MEMBERS].some((set) =>
    set.has(name),
  );
  return isListed || name === "write" || name === "[]";
}

/** DataFrames have these too. */
const SHARED = ["count", "show", "schema", "printSchema", "write", "map", "mapPartitions", "name"];

/** The imports that may add methods to Glue's classes. */
function foreignImports({ library, imports }: Analysis): string[] {
  return imports.filter((path) => library.inert?.test(path) === false);
}

/** Code that we can't see may have added members. An import that is never used is there for what it does. */
function isExtended(analysis: Analysis, owner: Miss["owner"]): boolean {
  const { library, imports, usedPaths, escapedClasses } = analysis;
  if (escapedClasses.has(owner)) return true;
  if (owner !== "DynamicFrame") return false;
  const isUsed = (path: string): boolean =>
    [...usedPaths].some((used) => used === path || path.startsWith(`${used}.`));
  return imports.some((path) => library.extension.test(path)) || !foreignImports(analysis).every(isUsed);
}

export function mistakeIn(analysis: Analysis, miss: Miss): Mistake | undefined {
  const { library, attached } = analysis;
  const { owner, name, onClass, presumed, misuse } = miss;
  if (!miss.certain || name.startsWith("_") || attached.has(name) || attached.has("*")) return undefined;
  const memberOf = (type: FrameType): Member | undefined => library.objects.get(type)?.members.get(name);
  if (misuse === "argument") return { kind: "argument" };
  if (misuse === "namesake") return { kind: "namesake" };
  if (misuse !== undefined) {
    const member = library.objects.get(owner)?.members.get(name);
    return member === undefined || presumed ? undefined : { kind: "brackets", member };
  }
  if (owner === "DataFrame") {
    const isGlues = memberOf("DynamicFrame") !== undefined && !SHARED.includes(name);
    return isGlues ? { kind: "frame", belongsTo: "DynamicFrame" } : undefined;
  }
  const info = library.objects.get(owner);
  if (info === undefined || info.keys !== undefined) return undefined;
  if (onClass && info.members.has(name)) return { kind: "class" };
  // Glue Studio's custom transforms add a method that is named after their module.
  if (owner === "DynamicFrame" && foreignImports(analysis).some((path) => path.split(".").includes(name)))
    return undefined;
  // What is only named like a context may be the JVM's, which has Scala's members.
  const counterpart = presumed && info.open === true ? undefined : info.counterparts?.get(name);
  if (counterpart !== undefined && !isExtended(analysis, owner)) return { kind: "foreign", counterpart };
  if (owner === "DynamicFrameCollection" && memberOf("DynamicFrame"))
    return { kind: "frame", belongsTo: "DynamicFrame" };
  if (owner === "DynamicFrame" && !onClass && isDataFrameMember(name))
    return { kind: "frame", belongsTo: "DataFrame" };

  const meant = nearMisses(name, info.members.keys(), info.open);
  if (meant.length > 0) return { kind: "slip", meant };
  // A mock has members of its own, but none that looks like a reader's or a writer's.
  const mayBeMock = presumed && !name.startsWith("from_");
  const mayBeUnlisted = info.open === true && info.lacks?.includes(name) !== true;
  if (mayBeUnlisted || isExtended(analysis, owner) || mayBeMock) return undefined;
  return owner === "DynamicFrame" && memberOf("DynamicFrameCollection")
    ? { kind: "frame", belongsTo: "DynamicFrameCollection" }
    : { kind: "absent" };
}

export function* mistakes<Kind extends Mistake["kind"]>(
  analysis: Analysis,
  ...kinds: Kind[]
): Iterable<readonly [Miss, Extract<Mistake, { kind: Kind }>]> {
  const isWanted = (mistake: Mistake): mistake is Extract<Mistake, { kind: Kind }> =>
    kinds.some((kind) => kind === mistake.kind);
  for (const miss of analysis.misses) {
    const mistake = mistakeIn(analysis, miss);
    if (mistake !== undefined && isWanted(mistake)) yield [miss, mistake];
  }
}
