/** Proposes replacements for a value that has the wrong type or the wrong shape. */
import type { Span } from "../../base/span";
import type { TextShape, ValueType } from "../../catalog/types";
import { type ListValue, type MapValue, textOf, type Value } from "../../interpreter/values/snapshot-value";
import type { Literal } from "../../ir/change";
import { hasShape } from "./text-shapes";
import type { KnownValue, ValueFix } from "./type-check";

export function listReplacements(value: KnownValue, span: Span): ValueFix[] {
  if (value.kind === "map" || value.kind === "boolean") return [];
  const wrapped: Literal = { kind: "list", items: [{ kind: "code", span }] };
  const text =
    value.kind === "string" ? value.text : value.kind === "partial" ? value.prefix + value.suffix : "";
  // Text with commas or brackets may be intended as several items.
  if (!/[,[]/.test(text)) return [{ value: wrapped, certain: true, title: "Wrap in a list" }];
  const wrap: ValueFix = { value: wrapped, certain: false, title: "Wrap in a list" };
  if (value.kind !== "string") return [wrap];
  return [
    { value: { kind: "list", items: splitItems(text) }, certain: false, title: "Split into a list" },
    wrap,
  ];
}

export function scalarReplacements(value: ListValue | MapValue, type: ValueType): ValueFix[] {
  const span = value.kind === "list" ? value.soleItem : undefined;
  if (span !== undefined)
    return [{ value: { kind: "code", span }, certain: true, title: "Take it out of the list" }];
  const texts = value.kind === "list" && value.exact ? value.items.map(textOf) : [];
  if (texts.length < 2 || !texts.every((text) => text !== undefined)) return [];
  if (type.kind !== "string" || type.statements !== true)
    return [{ value: texts.join(","), certain: false, title: "Join the items with commas" }];
  const statements = texts.map((text) => text.trim().replace(/;$/, ""));
  return [{ value: statements.join("; "), certain: false, title: "Join the statements with semicolons" }];
}

function splitItems(text: string): string[] {
  const items = text.replace(/^\s*\[(.*)\]\s*$/s, "$1").split(/,(?![^{]*\})/);
  return items.map((item) => item.trim().replace(/^(["'])(.*)\1$/s, "$2")).filter((item) => item !== "");
}

function toJson(value: Value): string | undefined {
  if (value.kind === "string") return JSON.stringify(value.text);
  if (value.kind !== "list" && value.kind !== "map") return textOf(value);
  const parts =
    value.kind === "list"
      ? value.items.map(toJson)
      : value.entries.map(({ key, value: inner, pathCondition }) => {
          const json = pathCondition.length === 0 ? toJson(inner) : undefined;
          return json && `${JSON.stringify(key.text)}: ${json}`;
        });
  const isFullyKnown = value.kind === "list" ? value.exact : value.complete;
  if (!isFullyKnown || parts.includes(undefined)) return undefined;
  return value.kind === "list" ? `[${parts.join(", ")}]` : `{${parts.join(", ")}}`;
}

const JSON_TITLE = "Write it as JSON";

/** Replaces a list, a map or another non-string value with its JSON text. */
export function serializedReplacements(value: KnownValue): ValueFix[] {
  const json = toJson(value);
  return json === undefined ? [] : [{ value: json, certain: true, title: JSON_TITLE }];
}

/** Repairs text that does not parse as JSON. */
export function jsonReplacements(text: string, holds: string | undefined): ValueFix[] {
  const requoted = text.replaceAll("'", '"');
  if (hasShape(requoted, "json")) return [{ value: requoted, certain: true, title: JSON_TITLE }];
  if (holds !== "array") return [];
  const items = splitItems(text);
  const value = `[${items.map((item) => JSON.stringify(item)).join(", ")}]`;
  return [{ value, certain: items[0] === text, title: JSON_TITLE }];
}

const TIME_UNITS: Readonly<Record<string, string>> = {
  s: "seconds",
  m: "minutes",
  h: "hours",
  ms: "milliseconds",
};

export function shapeReplacements(text: string, shape: TextShape): ValueFix[] {
  if (shape === "jdbcUrl" && /^(?:mysql|postgresql|sqlserver|redshift):\/\//.test(text))
    return [{ value: `jdbc:${text}`, certain: false, title: 'Add "jdbc:"' }];
  if (shape === "s3aUrl" && text.startsWith("s3://"))
    return [{ value: text.replace("s3://", "s3a://"), certain: false }];
  const [, amount, unit] = /^\s*(\d+)\s*(ms|[smh])?[a-z]*\s*$/i.exec(text) ?? [];
  if (shape !== "duration" || amount === undefined) return [];
  const units = unit === undefined ? ["s", "m"] : [unit.toLowerCase()];
  return units.map((each) => ({ value: `${amount} ${TIME_UNITS[each] ?? ""}`, certain: false }));
}
