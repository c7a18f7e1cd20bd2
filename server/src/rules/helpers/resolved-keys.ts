import { quote } from "../../base/messages";
import type { OptionsUse, Resolution, ResolvedEntry, SemanticModel } from "../../semantic/types";
import type { RuleDiagnostic } from "../diagnostic";
import { relatedCall } from "./fixes";

export interface ResolvedKey<Kind extends Resolution["kind"]> {
  readonly use: OptionsUse;
  readonly entry: ResolvedEntry;
  readonly resolution: Extract<Resolution, { kind: Kind }>;
  /** The key in quotes, for a message. */
  readonly name: string;
  /** Spread into a finding to put it on the key. */
  readonly place: Pick<RuleDiagnostic, "span" | "related" | "declaration">;
}

function isKind<Kind extends Resolution["kind"]>(
  resolution: Resolution,
  kind: Kind,
): resolution is Extract<Resolution, { kind: Kind }> {
  return resolution.kind === kind;
}

export function placeOfKey(
  use: OptionsUse,
  { key }: Pick<ResolvedEntry, "key">,
): Pick<RuleDiagnostic, "span" | "related"> {
  return { span: key.span, related: relatedCall(use, key.span) };
}

/** A call with no type or format takes the keys that are declared under any name. */
function ownerOf({ kind, connector, format }: OptionsUse): string {
  return (
    (kind.of === "format" ? format?.name : kind.of === "connection" ? connector?.name : undefined) ?? "calls"
  );
}

export function* resolvedKeys<Kind extends Resolution["kind"]>(
  { uses }: SemanticModel,
  kind: Kind,
  only: (resolution: Extract<Resolution, { kind: Kind }>) => boolean = () => true,
): Iterable<ResolvedKey<Kind>> {
  for (const use of uses) {
    for (const entry of use.entries) {
      const { resolution } = entry;
      if (!isKind(resolution, kind) || !only(resolution)) continue;
      const isDeclarable =
        entry.resolution.kind === "parameter" ? !entry.resolution.clashes : kind !== "known";
      const declaration = isDeclarable ? { name: ownerOf(use), key: entry.key.text } : undefined;
      yield {
        use,
        entry,
        resolution,
        name: quote(entry.key.text),
        place: { ...placeOfKey(use, entry), declaration },
      };
    }
  }
}
