/** Builds the span and related information of a diagnostic. */
import { contains, type Span } from "../../base/span";
import type { OptionsUse, ResolvedEntry } from "../../semantic/types";
import type { Related, RuleDiagnostic } from "../diagnostic";

/** Points to the call when the diagnostic lies outside it. */
function relatedCall({ call }: Pick<OptionsUse, "call">, span: Span): Related[] {
  return contains(call.span, span)
    ? []
    : [{ span: call.nameSpan, message: `Passed to ${call.signature.name} here.` }];
}

/** Locates a diagnostic at a value or keyword that a call receives. */
export function atSpan(use: Pick<OptionsUse, "call">, span: Span): Pick<RuleDiagnostic, "span" | "related"> {
  return { span, related: relatedCall(use, span) };
}

/** Locates a diagnostic at an entry's key, and lets the user declare a key that is not valid here. */
export function atKey(
  use: OptionsUse,
  { key, resolution }: ResolvedEntry,
): Pick<RuleDiagnostic, "span" | "related" | "declaration"> {
  const isDeclarable = resolution.kind === "parameter" ? !resolution.conflicts : resolution.kind !== "known";
  const declaration = isDeclarable ? { name: ownerOf(use), key: key.text } : undefined;
  return { span: key.span, related: relatedCall(use, key.span), declaration };
}

/** A call with no connection type or format accepts the keys that are declared under any name. */
function ownerOf({ kind, connector, format }: OptionsUse): string {
  return (
    (kind.of === "format" ? format?.name : kind.of === "connection" ? connector?.name : undefined) ?? "calls"
  );
}
