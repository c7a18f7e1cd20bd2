import { quote } from "../../base/messages";
import type { Analysis, JudgedEntry, OptionsUse, Verdict } from "../../semantic/types";
import type { Finding } from "../diagnostic";
import { relatedCall } from "./fixes";

export interface JudgedKey<Kind extends Verdict["kind"]> {
  readonly use: OptionsUse;
  readonly entry: JudgedEntry;
  readonly verdict: Extract<Verdict, { kind: Kind }>;
  /** The key in quotes, for a message. */
  readonly name: string;
  /** Spread into a finding to put it on the key. */
  readonly place: Pick<Finding, "span" | "related" | "declaration">;
}

function isKind<Kind extends Verdict["kind"]>(
  verdict: Verdict,
  kind: Kind,
): verdict is Extract<Verdict, { kind: Kind }> {
  return verdict.kind === kind;
}

export function placeOfKey(
  use: OptionsUse,
  { key }: Pick<JudgedEntry, "key">,
): Pick<Finding, "span" | "related"> {
  return { span: key.span, related: relatedCall(use, key.span) };
}

/** A call with no type or format takes the keys that are declared under any name. */
function ownerOf({ kind, connector, format }: OptionsUse): string {
  return (
    (kind.of === "format" ? format?.name : kind.of === "connection" ? connector?.name : undefined) ?? "calls"
  );
}

export function* keysJudged<Kind extends Verdict["kind"]>(
  { uses }: Analysis,
  kind: Kind,
  only: (verdict: Extract<Verdict, { kind: Kind }>) => boolean = () => true,
): Iterable<JudgedKey<Kind>> {
  for (const use of uses) {
    for (const entry of use.entries) {
      const { verdict } = entry;
      if (!isKind(verdict, kind) || !only(verdict)) continue;
      const isDeclarable = entry.verdict.kind === "parameter" ? !entry.verdict.clashes : kind !== "known";
      const declaration = isDeclarable ? { name: ownerOf(use), key: entry.key.text } : undefined;
      yield {
        use,
        entry,
        verdict,
        name: quote(entry.key.text),
        place: { ...placeOfKey(use, entry), declaration },
      };
    }
  }
}
