/** Parses YAML or JSON into values, and evaluates the CloudFormation intrinsic functions that are statically known. */
import type * as Yaml from "yaml";
import { MAX_NESTING } from "../../base/limits";
import type { Source, Span } from "../../base/span";
import { withLineFeeds } from "../../frontends/shared/syntax";
import {
  concatenate,
  join,
  MapBuilder,
  type StaticValue,
  stringValue,
  textOf,
  unknown,
  valueAt,
} from "../static-value";

/** The library is a parameter, so that it is not loaded at startup. */
export type YamlLibrary = typeof Yaml;

export interface YamlDocument {
  readonly root: StaticValue;
  readonly hasSyntaxError: boolean;
}

/** Limits merge keys, because each one copies a map and a chain of them takes quadratic time. */
const MAX_MERGED_ENTRIES = 200_000;

interface YamlContext {
  readonly yaml: YamlLibrary;
  readonly source: Source;
  /** An alias shares its anchor's value and is never expanded, so nested aliases cannot grow exponentially. */
  readonly anchors: Map<string, StaticValue>;
  mergedEntries: number;
}

export function readDocuments(yaml: YamlLibrary, source: Source): YamlDocument[] {
  // The failsafe schema keeps `4.0` as it is written. The check for duplicate keys is quadratic.
  const documents = yaml.parseAllDocuments(withLineFeeds(source.text), {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
  });
  return documents.map(({ contents, errors }) => ({
    root: lower(contents, { yaml, source, anchors: new Map(), mergedEntries: 0 }, 0),
    hasSyntaxError: errors.length > 0,
  }));
}

function lower(node: unknown, context: YamlContext, depth: number): StaticValue {
  const { yaml } = context;
  const [start = 0, end = 0] = (yaml.isNode(node) ? node.range : undefined) ?? [];
  const span = { document: context.source.id, start, end };
  if (!yaml.isNode(node) || depth > MAX_NESTING) return unknown(span);
  if (yaml.isAlias(node)) return context.anchors.get(node.source) ?? unknown(span);
  const name = /^!(\w+)$/.exec(node.tag ?? "")?.[1];
  const data = lowerUntagged(node, span, context, depth);
  const value = name === undefined ? data : applyFunction(name, data, span);
  if (node.anchor !== undefined) context.anchors.set(node.anchor, value);
  return value;
}

function lowerUntagged(node: Yaml.Node, span: Span, context: YamlContext, depth: number): StaticValue {
  const { yaml } = context;
  if (yaml.isMap(node)) return lowerMap(node, span, context, depth);
  if (yaml.isSeq(node))
    return { kind: "list", items: node.items.map((item) => lower(item, context, depth + 1)), span };
  if (!yaml.isScalar(node) || typeof node.value !== "string") return unknown(span);
  // YAML parsers disagree on the types of these scalars.
  if (node.type === "PLAIN" && /^(|~|null|yes|no|on|off)$/i.test(node.value)) return unknown(span);
  const data = stringValue(node.value, span, node.type?.startsWith("BLOCK") !== true);
  return data.kind === "unknown" ? { ...data, template: node.value } : data;
}

function lowerMap(node: Yaml.YAMLMap, span: Span, context: YamlContext, depth: number): StaticValue {
  const pairs = node.items.map(({ key, value }) => ({
    key: lower(key, context, depth + 1),
    value: lower(value, context, depth + 1),
  }));
  const [only] = pairs;
  const name = /(?<=^Fn::)\w+$|^Ref$/.exec(textOf(only?.key) ?? "")?.[0];
  if (only !== undefined && pairs.length === 1 && name !== undefined)
    return applyFunction(name, only.value, span);

  const map = new MapBuilder();
  // A map's own keys override merged keys, and an earlier merged map overrides a later one.
  for (const { value } of pairs.filter(({ key }) => textOf(key) === "<<")) {
    for (const other of value.kind === "list" ? value.items.toReversed() : [value]) {
      context.mergedEntries += other.kind === "map" ? other.entries.size : 1;
      map.merge(context.mergedEntries > MAX_MERGED_ENTRIES ? unknown(span) : other);
    }
  }
  // A macro or a loop may add unknown keys.
  if (pairs.some(({ key }) => textOf(key)?.startsWith("Fn::"))) map.merge(unknown(span));
  for (const { key, value } of pairs) if (!/^(<<$|Fn::)/.test(textOf(key) ?? "")) map.set(key, value);
  return map.build(span);
}

/** A deployment may override a parameter's default, so `Ref` is unknown. */
function applyFunction(name: string, argument: StaticValue, span: Span): StaticValue {
  const [first, second] = argument.kind === "list" ? argument.items : [argument];
  if (name === "Ref" && textOf(argument) === "AWS::NoValue") return { kind: "null", span };
  if (name === "Join") return join(first, second, span);
  return name === "Sub" && first !== undefined ? substitute(first, second, span) : unknown(span);
}

function substitute(input: StaticValue, variables: StaticValue | undefined, span: Span): StaticValue {
  const pieces = input.kind === "unknown" ? input.template?.split(/\$\{([^{}]*)\}/) : undefined;
  if (pieces === undefined) return concatenate([input], span);
  const parts = pieces.map((piece, index) =>
    index % 2 === 0 ? stringValue(piece, span) : (valueAt(variables, piece) ?? unknown(span)),
  );
  return concatenate(parts, span);
}
