import { quote } from "../../base/messages";
import { contains } from "../../base/span";
import { UNSPLIT_CODEC } from "../../catalog/calls/library-facts";
import { alternativesOf, type ListValue, type Value } from "../../interpreter/values/snapshot-value";
import type { Literal } from "../../ir/change";
import {
  discardReasonOf,
  hasNoFormat,
  readsWithCodec,
} from "../../semantic/options/discarded-format-options";
import type { OptionsUse } from "../../semantic/types";
import { parseJson } from "../../semantic/values/text-shapes";
import type { Fix, RuleDiagnostic } from "../diagnostic";
import { INPUT_PATHS, read } from "../helpers/examples";
import { liftEntry, relatedCall, removeArgument, removeEntry } from "../helpers/fixes";
import { resolvedKeys } from "../helpers/resolved-keys";
import { describeValue } from "../helpers/value-diagnostics";
import type { Rule } from "../rule";

export const rejectedOptions: Rule = {
  name: "rejected-options",
  summary: "Options on which the Python library raises before Glue sees them.",
  explanation:
    "The library expands a dict of options into keywords and sends it on as JSON. So it raises on options that " +
    "are not a dict, on a key that is also a parameter (`format`, `transformation_ctx`), on a set, and on LZO " +
    "input with no format.",
  severities: ["error"],
  example: {
    wrong: read("s3", `${INPUT_PATHS}, "format": "json"`),
    right: read("s3", INPUT_PATHS, 'format="json"'),
  },

  byCall: true,
  *check(model) {
    if (model.library.typedOptions === true) return;
    for (const { use, entry, name, place } of resolvedKeys(model, "parameter", ({ clashes }) => clashes)) {
      if (use.kind.of === "format" && discardReasonOf(use.call) !== undefined) continue;
      const message = `${name} is a parameter of the call, so as a key of ${use.parameter ?? "the options"} it raises a TypeError. Pass it as an argument.`;
      yield {
        ...place,
        severity: "error",
        message,
        fixes: [...liftEntry(use, entry), ...removeEntry(use, entry)],
      };
    }
    for (const use of model.uses) {
      const isSent =
        use.kind.of !== "format" || (use.format !== undefined && discardReasonOf(use.call) === undefined);
      if (isSent && use.call.signature.spark !== true) yield* unsendable(use);
    }
  },
};

/** The start of an option's key in braces is a set only until its colon is typed. */
function isUnfinishedDict(value: Value, { optionIndex }: OptionsUse): boolean {
  const [item, other] = value.kind === "list" && value.shape === "set" ? value.items : [];
  if (item?.kind !== "string" || other !== undefined) return false;
  return optionIndex?.options.some(({ key }) => key.startsWith(item.text)) ?? /^[\w.-]*$/.test(item.text);
}

function* unsendable(use: OptionsUse): Iterable<RuleDiagnostic> {
  const { call, argument, parameter = "", kind } = use;
  const value = argument?.value;
  if (
    argument &&
    value &&
    value.kind !== "map" &&
    value.kind !== "unknown" &&
    value.kind !== "union" &&
    !isUnfinishedDict(value, use)
  ) {
    const given =
      value.kind === "null"
        ? "None"
        : value.kind === "list"
          ? describeValue(value, true)
          : value.kind === "string" || value.kind === "partial"
            ? "a string"
            : "this value";
    const fixes = value.kind === "null" ? removeArgument(argument, parameter) : asMap(value, use);
    const span = argument.site.valueSpan;
    yield {
      severity: "error",
      span,
      message: `${parameter} must be a dict, not ${given}, so the call fails.`,
      fixes,
    };
  }
  for (const entry of use.entries) {
    for (const set of entry.uncertain === true ? [] : setsIn(entry.value)) {
      const message = `The options are sent as JSON, which has no sets, so ${quote(entry.key.text)} raises a TypeError. Write a list.`;
      const inside = { ...set.span, start: set.span.start + 1, end: set.span.end - 1 };
      const list: Literal = { kind: "list", items: [{ kind: "code", span: inside }] };
      const fix: Fix = {
        title: "Change to a list",
        certain: true,
        changes: [{ kind: "replace", span: set.span, value: list }],
      };
      yield { severity: "error", span: set.span, message, related: relatedCall(use, set.span), fixes: [fix] };
    }
  }
  const codec = use.entries.find(({ key }) => key.text === UNSPLIT_CODEC.key);
  const checksCodec =
    call.signature.direction === "source" && call.signature.parameters.some(({ role }) => role === "format");
  if (codec && checksCodec && kind.of === "connection" && hasNoFormat(call) && readsWithCodec(call)) {
    const message = `The library raises on ${UNSPLIT_CODEC.value} input unless the call names its format.`;
    yield {
      severity: "error",
      span: codec.site.valueSpan,
      message,
      related: relatedCall(use, codec.site.valueSpan),
    };
  }
}

function setsIn(value: Value): ListValue[] {
  return alternativesOf(value).flatMap(({ value: way, uncertain }) =>
    way.kind === "list" && way.shape === "set" && uncertain !== true ? [way] : [],
  );
}

function asMap(value: Value, { argument }: OptionsUse): Fix[] {
  if (value.kind !== "string" || argument === undefined || !contains(argument.site.valueSpan, value.span))
    return [];
  const literal = literalOf(parseJson(value.text)?.value);
  if (typeof literal !== "object" || literal.kind !== "map") return [];
  return [
    {
      title: "Write it as a dict",
      changes: [{ kind: "replace", span: value.span, value: literal }],
    },
  ];
}

function literalOf(json: unknown): Literal | undefined {
  if (typeof json === "string" || typeof json === "number" || typeof json === "boolean") return json;
  if (typeof json !== "object" || json === null) return undefined;
  const parts = Object.entries(json).map(([key, value]) => ({ key, value: literalOf(value) }));
  const entries = parts.flatMap(({ key, value }) => (value === undefined ? [] : [{ key, value }]));
  if (entries.length < parts.length) return undefined;
  return Array.isArray(json)
    ? { kind: "list", items: entries.map(({ value }) => value) }
    : { kind: "map", entries };
}
