/** Builds the edits that insert one option into a map, and locates the new value so that the editor can select it. */
import type { Span, TextEdit } from "../../base/span";
import { applyEdits } from "../../base/text-edits";
import type { Option } from "../../catalog/types";
import type { Change, Literal } from "../../ir/change";
import { sampleValue } from "../../rules/helpers/fixes";
import type { OptionsUse } from "../../semantic/types";
import type { DocumentSession } from "../document-sessions";

export interface PanelEdit {
  readonly edits: readonly TextEdit[];
  /** The new value without its quotes, in the text after the edits. */
  readonly selection?: Span;
}

/** A number or a character with no example starts at its default, since an empty string is no valid value for it. */
export function initialValue(option: Option): Literal {
  const isNumber = ["integer", "number"].includes(option.type.kind) && /^[\d.]+$/.test(option.default ?? "");
  return sampleValue(
    isNumber || option.default?.length === 1 ? { example: option.default, ...option } : option,
  );
}

/** Says why the changes cannot be made, or returns `undefined` if they can. */
export function whyCannotApply(
  session: DocumentSession,
  use: OptionsUse,
  changes: readonly Change[] | undefined,
): string | undefined {
  if (changes?.every((change) => session.frontend.write(change, session.source) !== undefined))
    return undefined;
  if ([use.call.container, ...use.containers].some(({ hasSyntaxError }) => hasSyntaxError))
    return "The call or its options have a syntax error.";
  if (use.containers.length === 0) return "The options are built by code that Glue Lens cannot analyze.";
  return use.containers.every((container) => use.conditionalContainers.includes(container))
    ? "The options are built on several branches, and cannot be extended at this call."
    : "Other code uses these options too, and they cannot be overridden at this call.";
}

export function insertOption(
  session: DocumentSession,
  key: string,
  changes: readonly Change[],
): PanelEdit | undefined {
  const { frontend, source } = session;
  const written = changes.map((change) => frontend.write(change, source));
  if (!written.every((edits) => edits !== undefined)) return undefined;
  const edits = written.flat();
  if (edits.length === 0) return { edits };
  const text = applyEdits(source.text, edits);
  const from = Math.min(...edits.map(({ span }) => span.start));
  return { edits, selection: valueAfter(session.modelOf({ ...source, text }).uses, key, from, text) };
}

function valueAfter(uses: readonly OptionsUse[], key: string, from: number, text: string): Span | undefined {
  const [entry] = uses
    .flatMap(({ entries }) => entries)
    .filter((candidate) => candidate.key.text === key && candidate.site.valueSpan.end >= from)
    .sort((a, b) => a.site.valueSpan.start - b.site.valueSpan.start);
  if (entry === undefined) return undefined;
  const value = entry.value.kind === "list" ? entry.value.items[0] : entry.value;
  const span = value?.kind === "string" ? value.span : entry.site.valueSpan;
  // The quotes of JSON inside a string may be escaped.
  const opening = /^(?:"""(?=.)|\\?["'{]|\w+\((?=\)))/.exec(text.slice(span.start, span.end))?.[0] ?? "";
  const closing = opening.endsWith("(") ? 1 : opening.length;
  return { ...span, start: span.start + opening.length, end: span.end - closing };
}
