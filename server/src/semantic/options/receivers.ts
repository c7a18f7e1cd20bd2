/** Maps the span of a container, an entry or an argument to the uses that an edit to it would affect. */
import { append } from "../../base/multimap";
import { isSameSpan, type Span } from "../../base/span";
import type { OptionsUse, SemanticModel } from "../types";

type ReceiversByStart = Map<number, { readonly span: Span; readonly use: OptionsUse }[]>;

/** The index is built on the first lookup, since only edits need it. */
export function receiverIndex(uses: readonly OptionsUse[]): SemanticModel["receiversOf"] {
  let index: ReceiversByStart | undefined;
  return (span) => {
    const receivers: OptionsUse[] = [];
    for (const each of (index ??= indexByStart(uses)).get(span.start) ?? [])
      if (isSameSpan(each.span, span) && each.use !== receivers.at(-1)) receivers.push(each.use);
    return receivers;
  };
}

function indexByStart(uses: readonly OptionsUse[]): ReceiversByStart {
  const index: ReceiversByStart = new Map();
  const add = (span: Span, use: OptionsUse): void => append(index, span.start, { span, use });
  for (const use of uses) {
    for (const { span } of use.containers) add(span, use);
    for (const { site } of use.entries) add(site.span, use);
    if (use.argument) add(use.argument.site.span, use);
  }
  return index;
}
