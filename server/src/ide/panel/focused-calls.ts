/** Which calls the cursor is working on: it is in one, or in options that reach one. */
import { lineEnd, lineStart } from "../../base/line-index";
import { type Source, type Span, spanId, touches } from "../../base/span";
import type { LibraryCall, OptionsUse, SemanticModel } from "../../semantic/types";
import { byHead, isTransfer } from "./reads-and-writes";

export interface Focus {
  readonly call: LibraryCall;
  /** The call and those that configure what it returns. */
  readonly family: readonly LibraryCall[];
  readonly uses: readonly OptionsUse[];
}

/** One dict may reach hundreds of calls. */
const MAX_CALLS = 4;

export function focusAt(model: SemanticModel, source: Source, offset: number): Focus[] {
  const uses = byHead(model.uses, ({ call }) => call);
  const all = [...byHead(model.calls, (call) => call)]
    .map(([call, family]): Focus => ({ call, family, uses: uses.get(call) ?? [] }))
    .filter((focus) => isTransfer(focus.call) || focus.uses.some(({ optionIndex }) => optionIndex));

  const line = { start: lineStart(source.text, offset), end: lineEnd(source.text, offset) };
  const inside = nearest(all, (span) => touches(span, source.id, offset));
  // Beside a call or dict, such as on the name that it is assigned to, is near enough.
  const found =
    inside.length > 0
      ? inside
      : nearest(
          all,
          ({ document, start, end }) => document === source.id && start <= line.end && end >= line.start,
        );

  // A call in a helper or a loop is recorded for each run.
  const distinct = new Map<string, Focus>();
  for (const focus of found) {
    const id = [spanId(focus.call.span), ...focus.uses.map(groupId)].join();
    if (!distinct.has(id)) distinct.set(id, focus);
  }
  return [...distinct.values()].slice(0, MAX_CALLS);
}

/** Names a map of options within one version of the text. */
export function groupId({ call, parameter = "", title, containers }: OptionsUse): string {
  return `${call.nameSpan.start} ${containers[0]?.span.start ?? ""} ${parameter} ${title}`;
}

function nearest(all: readonly Focus[], isHere: (span: Span) => boolean): Focus[] {
  const sizes = all.map((focus) =>
    spansOf(focus).reduce(
      (size, span) => (isHere(span) ? Math.min(size, span.end - span.start) : size),
      Infinity,
    ),
  );
  const smallest = sizes.reduce((a, b) => Math.min(a, b), Infinity);
  return smallest === Infinity ? [] : all.filter((_, index) => sizes[index] === smallest);
}

function spansOf({ family, uses }: Focus): Span[] {
  return [
    ...family.map(({ span }) => span),
    ...uses.flatMap(({ containers, entries }) => [
      ...containers.map(({ span }) => span),
      ...entries.map(({ site }) => site.span),
    ]),
  ];
}
