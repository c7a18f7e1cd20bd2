/** Builds the span and related information of a diagnostic. */
import { contains, type Span } from "../../base/span";
import type { OptionsUse, ResolvedEntry } from "../../semantic/types";
import type { RuleDiagnostic } from "../diagnostic";

/** Locates a diagnostic at a value or keyword that a call receives, and points to the call if that lies elsewhere. */
export function atSpan(
  { call }: Pick<OptionsUse, "call">,
  span: Span,
): Pick<RuleDiagnostic, "span" | "related"> {
  if (contains(call.span, span)) return { span };
  return { span, related: [{ span: call.nameSpan, message: `Passed to ${call.signature.name} here.` }] };
}

/** Locates a diagnostic at an entry's key, and lets the user declare a key that is not valid here. */
export function atKey(
  use: OptionsUse,
  { key, resolution }: ResolvedEntry,
): Pick<RuleDiagnostic, "span" | "related" | "declaration"> {
  const isDeclarable = resolution.kind === "parameter" ? !resolution.conflicts : resolution.kind !== "known";
  const owner =
    use.kind.of === "format" ? use.format : use.kind.of === "connection" ? use.connector : undefined;
  // A call with no connection type or format accepts the keys that are declared under any name.
  const declaration = isDeclarable ? { name: owner?.name ?? "calls", key: key.text } : undefined;
  return { ...atSpan(use, key.span), declaration };
}
