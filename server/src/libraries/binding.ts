/** Binds the arguments of a call to the parameters of a catalog signature. */
import type { Span } from "../base/span";
import type { Signature } from "../catalog/calls/types";
import type { Call } from "../interpreter/calls/arguments";
import type { AbstractValue, MapState, SingleValue } from "../interpreter/values/abstract-value";
import { isUnconditional, withEntries } from "../interpreter/values/maps";
import type { Entry } from "../interpreter/values/snapshot-value";
import { unionOf } from "../interpreter/values/unions";
import type { EntrySite } from "../ir/change";
import type { LibraryCall, RecordedCall } from "./library-call";
import type { JobState } from "./state";

export interface BoundArgument {
  readonly value: AbstractValue;
  readonly site: EntrySite;
}

export interface Binding extends Pick<LibraryCall, "extraArguments"> {
  readonly bound: ReadonlyMap<string, BoundArgument>;
  readonly otherKeywords: MapState;
}

export function bindArguments(
  { parameters }: Signature,
  { positional, keywords, expression }: Call,
): Binding {
  const bound = new Map<string, BoundArgument>();
  const repeats: Binding["extraArguments"][number][] = [];
  let unmatched = keywords.entries;
  let position = 0;
  for (const { name, aliases, keywordOnly } of parameters) {
    const byPosition = keywordOnly ? undefined : positional[position++];
    const matches = ({ key }: Entry<AbstractValue>): boolean =>
      key.text === name || aliases?.includes(key.text) === true;
    const first = unmatched.length === 0 ? undefined : unmatched.find(matches);
    if (first !== undefined) {
      const byKeyword = unmatched.filter(matches);
      unmatched = unmatched.filter((entry) => !byKeyword.includes(entry));
      for (const { site } of byKeyword.filter(isUnconditional).slice(byPosition === undefined ? 1 : 0))
        repeats.push({ span: site.keySpan, isRepeat: true });
      bound.set(name, { value: unionOf(byKeyword), site: first.site });
    } else if (byPosition !== undefined) {
      const { value, span } = byPosition;
      bound.set(name, {
        value,
        site: { container: expression.container, span, keySpan: span, valueSpan: span },
      });
    }
  }
  const extra = positional.slice(position).map(({ span }) => ({ span, isRepeat: false }));
  return { bound, otherKeywords: withEntries(keywords, unmatched), extraArguments: extra.concat(repeats) };
}

/** Whether a method call can be recognized only by its name and arguments. */
export function isUnknownReceiver({ ownMethods }: JobState, receiver: SingleValue, method: string): boolean {
  const isFreeName = receiver.kind === "external" && !receiver.isModule && !receiver.path.includes(".");
  return (receiver.kind === "unknown" || isFreeName) && !ownMethods.has(method);
}

export function recordedCall(
  { context }: JobState,
  signature: Signature,
  span: Span,
  nameSpan: Span,
  bound: RecordedCall["arguments"],
): RecordedCall {
  const { path, callers, ordered, repeated, enclosingTries, enclosingHandlers } = context;
  const uncertain = context.trustedSpan !== undefined;
  return {
    path,
    callers,
    ordered,
    repeated,
    enclosingTries,
    enclosingHandlers,
    uncertain,
    signature,
    span,
    nameSpan,
    arguments: bound,
  };
}
