/** Whether an edit to a dict changes only the calls that it is meant for. */
import { contains, type Span, spanId } from "../../base/span";
import { referencesOf } from "../span-indexes";
import type { OptionsUse, SemanticModel } from "../types";

/** Whether an edit is meant for this other use too. */
export type UsePredicate = (other: OptionsUse) => boolean;

export function isSameCall(a: Pick<OptionsUse, "call">, b: Pick<OptionsUse, "call">): boolean {
  return spanId(a.call.span) === spanId(b.call.span);
}

/** A call in a helper or a loop has a use for each invocation. They count as one unless their options are written apart. */
export function isSameUse(a: OptionsUse, b: OptionsUse): boolean {
  const [first, second] = [a, b].map(({ containers: [own] }) => own && spanId(own.span));
  return isSameCall(a, b) && first === second;
}

/** Whether the container or entry at `span` reaches no use but `use` and those that `includes` accepts. */
export function isExclusive(
  model: SemanticModel,
  use: OptionsUse,
  span: Span,
  includes: UsePredicate,
): boolean {
  const isMeant = (other: OptionsUse): boolean => isSameUse(other, use) || includes(other);
  const receivers = model.receiversOf(span);
  if (!receivers.every(isMeant)) return false;
  if (contains(use.call.span, span)) return true;
  // Flow loses track of a dict in a comprehension, a filter and the like, so its variable's references are checked too.
  const { bindings, byName, nonAliasing } = referencesOf(model.script);
  const leadsToReceiver = (place: Span): boolean =>
    receivers.some(({ call }) => [call.span, ...call.callers].some((each) => contains(each, place)));
  const isAccountedFor = (place: Span, depth: number): boolean => {
    if (nonAliasing.has(place) || leadsToReceiver(place)) return true;
    const others = model.usesAround(place);
    // A call whose options are all known, and that is no receiver, has another value of the same name.
    if (others.length > 0) return others.every(({ complete }) => complete);
    return depth > 0 && (referencesAreAccountedFor(place, depth - 1) ?? false);
  };
  const referencesAreAccountedFor = (place: Span, depth: number): boolean | undefined => {
    const binding = bindings.find(({ value }) => contains(value, place));
    const references = binding && byName.get(binding.name);
    return (
      references &&
      references.length <= MAX_REFERENCES &&
      references.every((each) => isAccountedFor(each, depth))
    );
  };
  return referencesAreAccountedFor(span, MAX_ALIASES) ?? true;
}

const MAX_ALIASES = 2;
const MAX_REFERENCES = 200;
