/** Checks a value against a type of the catalog. */
import { listOfChoices, quote } from "../../base/messages";
import type { Severity } from "../../base/severity";
import type { Span } from "../../base/span";
import { intendedAmong } from "../../base/spelling";
import type { Choice, GlueVersion, ValueType, VersionRange } from "../../catalog/types";
import { inVersionRange } from "../../catalog/versions";
import {
  alternativesOf,
  type ListValue,
  type MapValue,
  type Scalar,
  textOf,
  type Value,
} from "../../interpreter/values/snapshot-value";
import type { Literal } from "../../ir/change";
import { hasShape, isPlaceholder, mayHaveShape, parseJson, SHAPE_NAMES } from "./text-shapes";

export type Known = Scalar | ListValue | MapValue;

export interface Replacement {
  readonly value: Literal;
  /** The only thing that the author can have meant. */
  readonly certain: boolean;
  readonly title?: string;
}

export type ValueViolation = { readonly value: Known; readonly replacements: readonly Replacement[] } & (
  | {
      /** `type`: it is another kind of thing. `value`: it is the right kind, but not allowed. */
      readonly kind: "type" | "value";
      readonly severity: Severity;
      /** Completes "KEY takes …". */
      readonly expected: string;
      readonly advice?: string;
      /** The value is not to be repeated in a message. */
      readonly hide?: boolean;
    }
  | { readonly kind: "version"; readonly versions: VersionRange }
  | { readonly kind: "replaced"; readonly by: string }
);

type TypeOf<Kind extends ValueType["kind"]> = Extract<ValueType, { kind: Kind }>;

/** `written` is the code that gives the value, when that is not the value's own literal. */
export function checkValue(
  value: Value,
  type: ValueType,
  version: GlueVersion | undefined,
  written?: Span,
): ValueViolation[] {
  return alternativesOf(value).flatMap(({ value: way, uncertain }) => {
    if (
      uncertain === true ||
      way.kind === "unknown" ||
      way.kind === "union" ||
      way.kind === "null" ||
      way.kind === "object"
    )
      return [];
    // A set is refused before Glue sees it, which is a finding of its own.
    if (way.kind === "list" && way.shape === "set") return [];
    if (way.kind === "string" && isPlaceholder(way.text)) return [];
    return check(way, type, version, value.kind === "union" ? way.span : (written ?? way.span));
  });
}

function check(
  value: Known,
  type: ValueType,
  version: GlueVersion | undefined,
  written: Span,
): ValueViolation[] {
  switch (type.kind) {
    case "any":
      return [];
    case "list":
      if (value.kind !== "list") return [wrongType(value, "a list", asList(value, written))];
      return value.items
        .flatMap((item) => (type.items ? checkValue(item, type.items, version) : []))
        .map((problem) => (problem.kind === "type" ? { ...problem, expected: "a flat list" } : problem));
    case "map":
      return value.kind === "map"
        ? checkMap(value, type, version)
        : isJsonText(value)
          ? []
          : [wrongType(value, "a map")];
    case "json":
      return checkJson(value, type);
    default:
      return value.kind === "list" || value.kind === "map"
        ? [wrongType(value, "a single value", onlyItem(value, type))]
        : checkScalar(value, type, version);
  }
}

function wrongType(
  value: Known,
  expected: string,
  replacements: readonly Replacement[] = [],
  severity: Severity = "warning",
): ValueViolation {
  return { kind: "type", value, expected, replacements, severity };
}

function isJsonText(value: Known): boolean {
  return value.kind === "partial" || (value.kind === "string" && hasShape(value.text, "json"));
}

function asList(value: Known, span: Span): Replacement[] {
  if (value.kind === "map" || value.kind === "boolean") return [];
  const wrapped: Literal = { kind: "list", items: [{ kind: "code", span }] };
  const text = value.kind === "string" ? value.text : value.kind === "partial" ? value.start + value.end : "";
  // Text with commas or brackets may already be meant as several items.
  if (!/[,[]/.test(text)) return [{ value: wrapped, certain: true, title: "Wrap in a list" }];
  const wrap: Replacement = { value: wrapped, certain: false, title: "Wrap in a list" };
  if (value.kind !== "string") return [wrap];
  return [
    { value: { kind: "list", items: splitItems(text) }, certain: false, title: "Split into a list" },
    wrap,
  ];
}

function splitItems(text: string): string[] {
  const items = text.replace(/^\s*\[(.*)\]\s*$/s, "$1").split(/,(?![^{]*\})/);
  return items.map((item) => item.trim().replace(/^(["'])(.*)\1$/s, "$2")).filter((item) => item !== "");
}

function onlyItem(value: ListValue | MapValue, type: ValueType): Replacement[] {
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

function checkMap(
  { entries }: MapValue,
  type: TypeOf<"map">,
  version: GlueVersion | undefined,
): ValueViolation[] {
  return entries.flatMap(({ key, value, uncertain, site }) => {
    if (uncertain === true) return [];
    const keyProblems = type.keys
      ? checkValue(key, { kind: "choice", choices: type.keys, open: true }, version)
      : [];
    return [...keyProblems, ...(type.values ? checkValue(value, type.values, version, site.valueSpan) : [])];
  });
}

function checkJson(value: Known, { holds }: TypeOf<"json">): ValueViolation[] {
  const expected = `a JSON ${holds ?? "value"} written as a string`;
  const title = "Write it as JSON";
  if (value.kind === "partial") return [];
  if (value.kind !== "string") {
    const json = toJson(value);
    return [wrongType(value, expected, json === undefined ? [] : [{ value: json, certain: true, title }])];
  }
  const parsed = parseJson(value.text);
  if (parsed !== undefined && (holds === undefined || Array.isArray(parsed.value) === (holds === "array")))
    return [];
  const requoted = value.text.replaceAll("'", '"');
  const replacements: Replacement[] = [];
  if (hasShape(requoted, "json") && parsed === undefined) {
    replacements.push({ value: requoted, certain: true, title });
  } else if (holds === "array" && parsed === undefined) {
    const items = splitItems(value.text);
    replacements.push({
      value: `[${items.map((item) => JSON.stringify(item)).join(", ")}]`,
      certain: items[0] === value.text,
      title,
    });
  }
  const advice =
    requoted !== value.text && replacements[0]?.value === requoted ? "JSON needs double quotes." : undefined;
  return [{ kind: "value", value, expected, replacements, severity: "warning", hide: true, advice }];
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
  const certain = value.kind === "list" ? value.exact : value.complete;
  if (!certain || parts.includes(undefined)) return undefined;
  return value.kind === "list" ? `[${parts.join(", ")}]` : `{${parts.join(", ")}}`;
}

function checkScalar(
  value: Scalar,
  type: TypeOf<"string" | "choice" | "boolean" | "integer" | "number">,
  version: GlueVersion | undefined,
): ValueViolation[] {
  const text = textOf(value);
  if (type.kind === "string") return checkShape(value, text, type);
  if (text === undefined) return [];
  if (type.kind === "choice") return checkChoice(value, text, type, version);
  return type.kind === "boolean" ? checkBoolean(value, text) : checkNumber(value, text, type);
}

function checkShape(
  value: Scalar,
  text: string | undefined,
  { shape, shapeSeverity }: TypeOf<"string">,
): ValueViolation[] {
  if (shape === undefined) return [];
  const start = value.kind === "partial" ? value.start : "";
  if (text === undefined ? isPlaceholder(start) || mayHaveShape(start, shape) : hasShape(text, shape))
    return [];
  const amount = shape === "duration" ? /^\s*(\d+)\s*(ms|[smh])?[a-z]*\s*$/i.exec(text ?? "") : null;
  const units = ["seconds", "minutes", "hours", "milliseconds"];
  const unit = amount?.[2]?.toLowerCase();
  const offered =
    unit === undefined
      ? units.slice(0, 2)
      : [unit === "ms" ? units[3] : units.find((name) => name.startsWith(unit))];
  const replacements: Replacement[] = amount
    ? offered.map((name) => ({ value: `${amount[1] ?? ""} ${name ?? ""}`, certain: false }))
    : [];
  const lacksScheme = shape === "jdbcUrl" && /^(?:mysql|postgresql|sqlserver|redshift):\/\//.test(text ?? "");
  if (lacksScheme) replacements.push({ value: `jdbc:${text ?? ""}`, certain: false, title: 'Add "jdbc:"' });
  if (shape === "s3aUrl" && text?.startsWith("s3://"))
    replacements.push({ value: text.replace("s3://", "s3a://"), certain: false });
  const severity = shapeSeverity ?? "warning";
  return [
    { kind: "value", value, expected: SHAPE_NAMES[shape], replacements, severity, hide: shape === "jdbcUrl" },
  ];
}

/** A replacement keeps the quotes of what it replaces. */
function like(original: Scalar, value: number | boolean): Literal {
  return original.kind === "string" ? String(value) : value;
}

const TRUTHS: readonly Choice[] = [
  { value: "true", wrongNames: ["yes", "y", "on", "1", "enabled"] },
  { value: "false", wrongNames: ["no", "n", "off", "0", "disabled"] },
];

function checkBoolean(value: Scalar, text: string): ValueViolation[] {
  if (/^(?:true|false)$/i.test(text)) return [];
  const replacements = intendedAmong(text, TRUTHS, (truth) => truth.value).map((truth) => ({
    value: like(value, truth.value === "true"),
    certain: true,
  }));
  return [wrongType(value, "true or false", replacements)];
}

const PERCENT = 100;

function checkNumber(value: Scalar, text: string, type: TypeOf<"integer" | "number">): ValueViolation[] {
  const { min = -Infinity, max = Infinity, fraction, suspiciousBelow } = type;
  const bounded = type.min !== undefined || type.max !== undefined;
  const expected = `${type.kind === "integer" ? "a whole number" : "a number"}${describeBounds(type)}`;
  const amount = /^\s*[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
  const share = fraction === true ? Number(text.replace(/%\s*$/, "")) / PERCENT : NaN;
  const replacements =
    share >= min && share <= max
      ? [{ value: like(value, Number(share.toPrecision(10))), certain: true }]
      : [];

  if (Number.isNaN(amount) || (type.kind === "integer" && !Number.isInteger(amount))) {
    return [wrongType(value, expected, replacements, bounded ? "error" : "warning")];
  }
  if (amount < min || amount > max) {
    const advice =
      fraction === true && amount > max ? "It is a share, not a percentage: 0.5 means half." : undefined;
    const bound: Replacement = { value: like(value, amount < min ? min : max), certain: false };
    return [
      { kind: "value", value, expected, replacements: [...replacements, bound], severity: "error", advice },
    ];
  }
  if (suspiciousBelow === undefined || amount >= suspiciousBelow.limit || amount === 0) return [];
  return [
    {
      kind: "value",
      value,
      expected: "",
      replacements: [],
      severity: "info",
      advice: suspiciousBelow.advice,
    },
  ];
}

export function describeBounds({ min, max }: TypeOf<"integer" | "number">): string {
  if (min === undefined) return max === undefined ? "" : ` up to ${String(max)}`;
  return max === undefined ? ` of ${String(min)} or more` : ` from ${String(min)} to ${String(max)}`;
}

const MAX_OFFERED = 4;

function checkChoice(
  value: Scalar,
  text: string,
  type: TypeOf<"choice">,
  version: GlueVersion | undefined,
): ValueViolation[] {
  const { choices, also = [], open } = type;
  const match =
    choices.find((choice) => choice.value.toLowerCase() === text.toLowerCase()) ??
    also.find(({ shape }) => hasShape(text, shape));
  if (match?.versions !== undefined && !inVersionRange(match.versions, version)) {
    return [{ kind: "version", value, versions: match.versions, replacements: [] }];
  }
  if (match !== undefined) {
    const by = "replacedBy" in match ? match.replacedBy : undefined;
    return by === undefined
      ? []
      : [{ kind: "replaced", value, by, replacements: [{ value: by, certain: false }] }];
  }
  const usable = choices.filter(({ versions }) => inVersionRange(versions, version));
  const meant = intendedAmong(text, usable, (choice) => choice.value);
  if (open === true && meant.length === 0) return [];
  const offered = usable.filter(({ hidden }) => hidden !== true).map((choice) => choice.value);
  const candidates = meant.length > 0 ? meant.map((choice) => choice.replacedBy ?? choice.value) : offered;
  const distinct = [...new Set(candidates)];
  const replacements = distinct
    .slice(0, MAX_OFFERED)
    .map((each) => ({ value: each, certain: meant.length > 0 && distinct.length === 1 }));
  const expected = open
    ? "one of its known names"
    : listOfChoices([...offered.map(quote), ...also.map(({ shape }) => SHAPE_NAMES[shape])]);
  const advice = meant.length > 0 ? `Did you mean ${listOfChoices(distinct.map(quote))}?` : undefined;
  return [{ kind: "value", value, expected, replacements, severity: "warning", advice }];
}
