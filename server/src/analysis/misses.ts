/** Sorts the uses of members that are not there by what went wrong. */
import { DATA_FRAME_STEPS, DATA_FRAME_TRANSFORMS, OTHER_DATA_FRAME_MEMBERS } from "../catalog/calls/spark";
import type { FrameType, Member } from "../catalog/calls/types";
import { nearMisses } from "./suggest";
import type { Analysis, Miss } from "./types";

export type Mistake =
  /** The member is an instance's, and was named on the class. */
  | { readonly kind: "class" }
  /** The member belongs to another kind of frame. */
  | { readonly kind: "frame"; readonly belongsTo: FrameType }
  | { readonly kind: "slip"; readonly meant: readonly string[] }
  | { readonly kind: "absent" };

function isDataFrameMember(name: string): boolean {
  const isListed = [DATA_FRAME_TRANSFORMS, DATA_FRAME_STEPS, OTHER_DATA_FRAME_MEMBERS].some((set) =>
    set.has(name),
  );
  return isListed || name === "write" || name === "[]";
}

/** DataFrames have these too. */
const SHARED = ["count", "show", "schema", "printSchema", "write", "map", "mapPartitions", "name"];

export function mistakeIn({ library, attached, imports }: Analysis, miss: Miss): Mistake | undefined {
  const { owner, name, onClass, presumed } = miss;
  if (!miss.certain || name.startsWith("_") || attached.has(name) || attached.has("*")) return undefined;
  const memberOf = (type: FrameType): Member | undefined => library.objects.get(type)?.members.get(name);
  if (owner === "DataFrame") {
    const isGlues = memberOf("DynamicFrame") !== undefined && !SHARED.includes(name);
    return isGlues ? { kind: "frame", belongsTo: "DynamicFrame" } : undefined;
  }
  const info = library.objects.get(owner);
  if (info === undefined || info.keys !== undefined) return undefined;
  if (onClass && info.members.has(name)) return { kind: "class" };
  if (owner === "DynamicFrameCollection" && memberOf("DynamicFrame"))
    return { kind: "frame", belongsTo: "DynamicFrame" };
  if (owner === "DynamicFrame" && !onClass && isDataFrameMember(name))
    return { kind: "frame", belongsTo: "DataFrame" };

  const meant = nearMisses(name, info.members.keys(), info.open);
  if (meant.length > 0) return { kind: "slip", meant };
  const isExtended = owner === "DynamicFrame" && imports.some((path) => library.extension.test(path));
  // A mock has members of its own, but none that looks like a reader's or a writer's.
  const mayBeMock = presumed && !name.startsWith("from_");
  if (info.open === true || isExtended || mayBeMock) return undefined;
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
