/** Finds the calls at the cursor, which may be in a call or in an options map that is passed to one. */
import { lineEnd, lineStart } from "../../base/line-index";
import { type Source, type Span, spanId, touches } from "../../base/span";
import type { LibraryCall, OptionsUse, SemanticModel } from "../../semantic/types";
import { groupByRootCall, isReadOrWrite } from "./reads-and-writes";

export interface FocusedCall {
  readonly call: LibraryCall;
  /** The call and the calls that configure its result, such as `setFormat`. */
  readonly relatedCalls: readonly LibraryCall[];
  readonly uses: readonly OptionsUse[];
}

/** One dict may reach hundreds of calls. */
const MAX_CALLS = 4;

export function focusedCallsAt(model: SemanticModel, source: Source, offset: number): FocusedCall[] {
  const uses = groupByRootCall(model.uses, ({ call }) => call);
  const all = [...groupByRootCall(model.calls, (call) => call)]
    .map(([call, relatedCalls]): FocusedCall => ({ call, relatedCalls, uses: uses.get(call) ?? [] }))
    .filter((focus) => isReadOrWrite(focus.call) || focus.uses.some(({ optionIndex }) => optionIndex));

  const line = { start: lineStart(source.text, offset), end: lineEnd(source.text, offset) };
  const inside = innermost(all, (span) => touches(span, source.id, offset));
  // A cursor elsewhere on the line also counts, such as on the assignment's target.
  const found =
    inside.length > 0
      ? inside
      : innermost(
          all,
          ({ document, start, end }) => document === source.id && start <= line.end && end >= line.start,
        );

  // A call in a helper or a loop is recorded once for each invocation.
  const distinct = new Map<string, FocusedCall>();
  for (const focus of found) {
    const id = [spanId(focus.call.span), ...focus.uses.map(groupId)].join();
    if (!distinct.has(id)) distinct.set(id, focus);
  }
  return [...distinct.values()].slice(0, MAX_CALLS);
}

/** Identifies an options map within one version of the text. */
export function groupId({ call, parameter = "", title, containers }: OptionsUse): string {
  return `${call.nameSpan.start} ${containers[0]?.span.start ?? ""} ${parameter} ${title}`;
}

function innermost(all: readonly FocusedCall[], matches: (span: Span) => boolean): FocusedCall[] {
  const sizes = all.map((focus) =>
    spansOf(focus).reduce(
      (size, span) => (matches(span) ? Math.min(size, span.end - span.start) : size),
      Infinity,
    ),
  );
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
