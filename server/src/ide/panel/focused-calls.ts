/** Finds the calls at the cursor, which may be in a call or in an options map that is passed to one. */
import { lineEnd, lineStart } from "../../base/line-index";
import { groupBy } from "../../base/multimap";
import { type Source, type Span, spanId, touches } from "../../base/span";
import type { LibraryCall, OptionsUse, SemanticModel } from "../../semantic/types";
import { isReadOrWrite, rootCallOf } from "./reads-and-writes";

export interface FocusedCall {
  readonly call: LibraryCall;
  /** The call and the calls that configure its result, such as `setFormat`. */
  readonly relatedCalls: readonly LibraryCall[];
  readonly uses: readonly OptionsUse[];
}

/** One dict may reach hundreds of calls. */
const MAX_CALLS = 4;

export function focusedCallsAt(model: SemanticModel, source: Source, offset: number): FocusedCall[] {
  const uses = groupBy(model.uses, ({ call }) => rootCallOf(call));
  const all = [...groupBy(model.calls, rootCallOf)]
    .map(([call, relatedCalls]): FocusedCall => ({ call, relatedCalls, uses: uses.get(call) ?? [] }))
    .filter((focus) => isReadOrWrite(focus.call) || focus.uses.some(({ optionIndex }) => optionIndex));

  const line = { start: lineStart(source.text, offset), end: lineEnd(source.text, offset) };
  const isOnLine = ({ document, start, end }: Span): boolean =>
    document === source.id && start <= line.end && end >= line.start;
  const inside = innermost(all, (span) => touches(span, source.id, offset));
  // A cursor elsewhere on the line also counts, such as on the assignment's target.
  const found = inside.length > 0 ? inside : innermost(all, isOnLine);

  // A call in a helper or a loop is recorded once for each invocation.
  const invocations = groupBy(found, (focus) => [spanId(focus.call.span), ...focus.uses.map(groupId)].join());
  return [...invocations.values()].slice(0, MAX_CALLS).flatMap((same) => same.slice(0, 1));
}

/** Identifies an options map within one version of the text. */
export function groupId({ call, parameter = "", title, containers }: OptionsUse): string {
  return `${call.nameSpan.start} ${containers[0]?.span.start ?? ""} ${parameter} ${title}`;
}

function innermost(all: readonly FocusedCall[], matches: (span: Span) => boolean): FocusedCall[] {
  const shortest = (size: number, { start, end }: Span): number => Math.min(size, end - start);
  const sizes = all.map((focus) => spansOf(focus).filter(matches).reduce(shortest, Infinity));
  const smallest = sizes.reduce((a, b) => Math.min(a, b), Infinity);
  return smallest === Infinity ? [] : all.filter((_, index) => sizes[index] === smallest);
}

function spansOf({ relatedCalls, uses }: FocusedCall): Span[] {
  return [
    ...relatedCalls.map(({ span }) => span),
    ...uses.flatMap(({ containers, entries }) => [
      ...containers.map(({ span }) => span),
      ...entries.map(({ site }) => site.span),
    ]),
  ];
}
