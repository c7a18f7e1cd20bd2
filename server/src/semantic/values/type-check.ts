/** Checks a value against a type of the catalog. */
import { listOfChoices, quote } from "../../base/messages";
import type { Severity } from "../../base/severity";
import type { Span } from "../../base/span";
import { meantBy } from "../../base/spelling";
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

export interface Mend {
  readonly value: Literal;
  /** The only thing that the author can have meant. */
  readonly plain: boolean;
  readonly title?: string;
}

export type Problem = { readonly value: Known; readonly mends: readonly Mend[] } & (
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
export function problemsOf(
  value: Value,
  type: ValueType,
  version: GlueVersion | undefined,
  written?: Span,
): Problem[] {
  return alternativesOf(value).flatMap(({ value: way, doubtful }) => {
    if (
      doubtful === true ||
      way.kind === "unknown" ||
      way.kind === "choice" ||
      way.kind === "null" ||
      way.kind === "object"
    )
      return [];
    // A set is refused before Glue sees it, which is a finding of its own.
    if (way.kind === "list" && way.shape === "set") return [];
    if (way.kind === "string" && isPlaceholder(way.text)) return [];
    return check(way, type, version, value.kind === "choice" ? way.span : (written ?? way.span));
  });
}

function check(value: Known, type: ValueType, version: GlueVersion | undefined, written: Span): Problem[] {
  switch (type.kind) {
    case "any":
      return [];
    case "list":
      if (value.kind !== "list") return [wrongType(value, "a list", asList(value, written))];
      return value.items
        .flatMap((item) => (type.items ? problemsOf(item, type.items, version) : []))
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
  mends: readonly Mend[] = [],
  severity: Severity = "warning",
): Problem {
  return { kind: "type", value, expected, mends, severity };
}

function isJsonText(value: Known): boolean {
  return value.kind === "partial" || (value.kind === "string" && hasShape(value.text, "json"));
}

function asList(value: Known, span: Span): Mend[] {
  if (value.kind === "map" || value.kind === "boolean") return [];
  const wrapped: Literal = { kind: "list", items: [{ kind: "code", span }] };
  const text = value.kind === "string" ? value.text : value.kind === "partial" ? value.start + value.end : "";
  // Text with commas or brackets may already be meant as several items.
  if (!/[,[]/.test(text)) return [{ value: wrapped, plain: true, title: "Wrap in a list" }];
  const wrap: Mend = { value: wrapped, plain: false, title: "Wrap in a list" };
  if (value.kind !== "string") return [wrap];
  return [
    { value: { kind: "list", items: splitItems(text) }, plain: false, title: "Split into a list" },
    wrap,
  ];
}

function splitItems(text: string): string[] {
  const items = text.replace(/^\s*\[(.*)\]\s*$/s, "$1").split(/,(?![^{]*\})/);
  return items.map((item) => item.trim().replace(/^(["'])(.*)\1$/s, "$2")).filter((item) => item !== "");
}

function onlyItem(value: ListValue | MapValue, type: ValueType): Mend[] {
  const span = value.kind === "list" ? value.soleItem : undefined;
  if (span !== undefined)
    return [{ value: { kind: "code", span }, plain: true, title: "Take it out of the list" }];
  const texts = value.kind === "list" && value.exact ? value.items.map(textOf) : [];
  if (texts.length < 2 || !texts.every((text) => text !== undefined)) return [];
  if (type.kind !== "string" || type.statements !== true)
    return [{ value: texts.join(","), plain: false, title: "Join the items with commas" }];
  const statements = texts.map((text) => text.trim().replace(/;$/, ""));
  return [{ value: statements.join("; "), plain: false, title: "Join the statements with semicolons" }];
}

function checkMap({ entries }: MapValue, type: TypeOf<"map">, version: GlueVersion | undefined): Problem[] {
  return entries.flatMap(({ key, value, doubtful, site }) => {
    if (doubtful === true) return [];
    const keyProblems = type.keys
      ? problemsOf(key, { kind: "choice", choices: type.keys, open: true }, version)
      : [];
    return [...keyProblems, ...(type.values ? problemsOf(value, type.values, version, site.valueSpan) : [])];
  });
}

function checkJson(value: Known, { holds }: TypeOf<"json">): Problem[] {
  const expected = `a JSON ${holds ?? "value"} written as a string`;
  const title = "Write it as JSON";
  if (value.kind === "partial") return [];
  if (value.kind !== "string") {
    const json = toJson(value);
    return [wrongType(value, expected, json === undefined ? [] : [{ value: json, plain: true, title }])];
  }
  const parsed = parseJson(value.text);
  if (parsed !== undefined && (holds === undefined || Array.isArray(parsed.value) === (holds === "array")))
    return [];
  const requoted = value.text.replaceAll("'", '"');
  const mends: Mend[] = [];
  if (hasShape(requoted, "json") && parsed === undefined) {
    mends.push({ value: requoted, plain: true, title });
  } else if (holds === "array" && parsed === undefined) {
    const items = splitItems(value.text);
    mends.push({
      value: `[${items.map((item) => JSON.stringify(item)).join(", ")}]`,
      plain: items[0] === value.text,
      title,
    });
  }
  const advice =
    requoted !== value.text && mends[0]?.value === requoted ? "JSON needs double quotes." : undefined;
  return [{ kind: "value", value, expected, mends, severity: "warning", hide: true, advice }];
}

function toJson(value: Value): string | undefined {
  if (value.kind === "string") return JSON.stringify(value.text);
  if (value.kind !== "list" && value.kind !== "map") return textOf(value);
  const parts =
    value.kind === "list"
      ? value.items.map(toJson)
      : value.entries.map(({ key, value: inner, guard }) => {
          const json = guard.length === 0 ? toJson(inner) : undefined;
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
): Problem[] {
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
): Problem[] {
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
  const mends: Mend[] = amount
    ? offered.map((name) => ({ value: `${amount[1] ?? ""} ${name ?? ""}`, plain: false }))
    : [];
  const lacksScheme = shape === "jdbcUrl" && /^(?:mysql|postgresql|sqlserver|redshift):\/\//.test(text ?? "");
  if (lacksScheme) mends.push({ value: `jdbc:${text ?? ""}`, plain: false, title: 'Add "jdbc:"' });
  if (shape === "s3aUrl" && text?.startsWith("s3://"))
    mends.push({ value: text.replace("s3://", "s3a://"), plain: false });
  const severity = shapeSeverity ?? "warning";
  return [{ kind: "value", value, expected: SHAPE_NAMES[shape], mends, severity, hide: shape === "jdbcUrl" }];
}

/** A replacement keeps the quotes of what it replaces. */
function like(original: Scalar, value: number | boolean): Literal {
  return original.kind === "string" ? String(value) : value;
}

const TRUTHS: readonly Choice[] = [
  { value: "true", wrongNames: ["yes", "y", "on", "1", "enabled"] },
  { value: "false", wrongNames: ["no", "n", "off", "0", "disabled"] },
];

function checkBoolean(value: Scalar, text: string): Problem[] {
  if (/^(?:true|false)$/i.test(text)) return [];
  const mends = meantBy(text, TRUTHS, (truth) => truth.value).map((truth) => ({
    value: like(value, truth.value === "true"),
    plain: true,
  }));
  return [wrongType(value, "true or false", mends)];
}

const PERCENT = 100;

function checkNumber(value: Scalar, text: string, type: TypeOf<"integer" | "number">): Problem[] {
  const { min = -Infinity, max = Infinity, fraction, doubtfulBelow } = type;
  const bounded = type.min !== undefined || type.max !== undefined;
  const expected = `${type.kind === "integer" ? "a whole number" : "a number"}${describeBounds(type)}`;
  const amount = /^\s*[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
  const share = fraction === true ? Number(text.replace(/%\s*$/, "")) / PERCENT : NaN;
  const mends =
    share >= min && share <= max ? [{ value: like(value, Number(share.toPrecision(10))), plain: true }] : [];

  if (Number.isNaN(amount) || (type.kind === "integer" && !Number.isInteger(amount))) {
    return [wrongType(value, expected, mends, bounded ? "error" : "warning")];
  }
  if (amount < min || amount > max) {
    const advice =
      fraction === true && amount > max ? "It is a share, not a percentage: 0.5 means half." : undefined;
    const bound: Mend = { value: like(value, amount < min ? min : max), plain: false };
    return [{ kind: "value", value, expected, mends: [...mends, bound], severity: "error", advice }];
  }
  if (doubtfulBelow === undefined || amount >= doubtfulBelow.limit || amount === 0) return [];
  return [{ kind: "value", value, expected: "", mends: [], severity: "info", advice: doubtfulBelow.advice }];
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
): Problem[] {
  const { choices, also = [], open } = type;
  const match =
    choices.find((choice) => choice.value.toLowerCase() === text.toLowerCase()) ??
    also.find(({ shape }) => hasShape(text, shape));
  if (match?.versions !== undefined && !inVersionRange(match.versions, version)) {
    return [{ kind: "version", value, versions: match.versions, mends: [] }];
  }
  if (match !== undefined) {
    const by = "replacedBy" in match ? match.replacedBy : undefined;
    return by === undefined ? [] : [{ kind: "replaced", value, by, mends: [{ value: by, plain: false }] }];
  }
  const usable = choices.filter(({ versions }) => inVersionRange(versions, version));
  const meant = meantBy(text, usable, (choice) => choice.value);
  if (open === true && meant.length === 0) return [];
  const offered = usable.filter(({ hidden }) => hidden !== true).map((choice) => choice.value);
  const replacements = meant.length > 0 ? meant.map((choice) => choice.replacedBy ?? choice.value) : offered;
  const distinct = [...new Set(replacements)];
  const mends = distinct
    .slice(0, MAX_OFFERED)
    .map((each) => ({ value: each, plain: meant.length > 0 && distinct.length === 1 }));
  const expected = open
    ? "one of its known names"
    : listOfChoices([...offered.map(quote), ...also.map(({ shape }) => SHAPE_NAMES[shape])]);
  const advice = meant.length > 0 ? `Did you mean ${listOfChoices(distinct.map(quote))}?` : undefined;
  return [{ kind: "value", value, expected, mends, severity: "warning", advice }];
}
