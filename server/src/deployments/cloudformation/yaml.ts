/** Reads YAML and JSON, and works out those of CloudFormation's functions whose value is sure. */
import type * as Yaml from "yaml";
import { MAX_NESTING } from "../../base/limits";
import type { Source, Span } from "../../base/span";
import {
  concatenate,
  type Data,
  join,
  MapBuilder,
  text,
  textOf,
  unknown,
  valueAt,
  withLineFeeds,
} from "../data";

/** Passed in, so that it stays off the start-up path. */
export type YamlLibrary = typeof Yaml;

export interface Tree {
  readonly root: Data;
  readonly damaged: boolean;
}

/** Merge keys copy their maps, so a chain of them costs far more than its length. */
const MAX_MERGED_FIELDS = 200_000;

interface Reading {
  readonly yaml: YamlLibrary;
  readonly source: Source;
  /** An alias shares its anchor's value and is never expanded, so a tower of aliases costs nothing. */
  readonly anchors: Map<string, Data>;
  merged: number;
}

export function readTrees(yaml: YamlLibrary, source: Source): Tree[] {
  // The failsafe schema keeps `4.0` as it is written. The check for repeated keys is quadratic.
  const documents = yaml.parseAllDocuments(withLineFeeds(source.text), {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
  });
  return documents.map(({ contents, errors }) => ({
    root: lower(contents, { yaml, source, anchors: new Map(), merged: 0 }, 0),
    damaged: errors.length > 0,
  }));
}

function lower(node: unknown, reading: Reading, depth: number): Data {
  const { yaml } = reading;
  const [start = 0, end = 0] = (yaml.isNode(node) ? node.range : undefined) ?? [];
  const span = { document: reading.source.id, start, end };
  if (!yaml.isNode(node) || depth > MAX_NESTING) return unknown(span);
  if (yaml.isAlias(node)) return reading.anchors.get(node.source) ?? unknown(span);
  const name = /^!(\w+)$/.exec(node.tag ?? "")?.[1];
  const data = lowerPlain(node, span, reading, depth);
  const value = name === undefined ? data : applyFunction(name, data, span);
  if (node.anchor !== undefined) reading.anchors.set(node.anchor, value);
  return value;
}

/** What `Fn::Sub` needs of a string that `text` takes for unknown. */
const TEMPLATES = new WeakMap<Data, string>();

function lowerPlain(node: Yaml.Node, span: Span, reading: Reading, depth: number): Data {
  const { yaml } = reading;
  if (yaml.isMap(node)) return lowerMap(node, span, reading, depth);
  if (yaml.isSeq(node))
    return { kind: "list", items: node.items.map((item) => lower(item, reading, depth + 1)), span };
  if (!yaml.isScalar(node) || typeof node.value !== "string") return unknown(span);
  // Tools disagree on what these mean.
  if (node.type === "PLAIN" && /^(|~|null|yes|no|on|off)$/i.test(node.value)) return unknown(span);
  const data = text(node.value, span, node.type?.startsWith("BLOCK") !== true);
  if (data.kind === "unknown") TEMPLATES.set(data, node.value);
  return data;
}

function lowerMap(node: Yaml.YAMLMap, span: Span, reading: Reading, depth: number): Data {
  const pairs = node.items.map(({ key, value }) => ({
    key: lower(key, reading, depth + 1),
    value: lower(value, reading, depth + 1),
  }));
  const [only] = pairs;
  const name = /^(?:Fn::(\w+)|(Ref))$/
    .exec(textOf(only?.key) ?? "")
    ?.slice(1)
    .join("");
  if (only !== undefined && pairs.length === 1 && name !== undefined)
    return applyFunction(name, only.value, span);

  const map = new MapBuilder();
  // A map's own keys win over merged ones, and earlier merged ones over later.
  for (const { value } of pairs.filter(({ key }) => textOf(key) === "<<")) {
    for (const other of value.kind === "list" ? value.items.toReversed() : [value]) {
      reading.merged += other.kind === "map" ? other.fields.size : 1;
      map.merge(reading.merged > MAX_MERGED_FIELDS ? unknown(span) : other);
    }
  }
  // A macro or a loop adds keys of its own.
  if (pairs.some(({ key }) => textOf(key)?.startsWith("Fn::"))) map.merge(unknown(span));
  for (const { key, value } of pairs) if (!/^(<<$|Fn::)/.test(textOf(key) ?? "")) map.set(key, value);
  return map.build(span);
}

/** A parameter's default is not sure, so `Ref` is unknown. */
function applyFunction(name: string, argument: Data, span: Span): Data {
  const [first, second] = argument.kind === "list" ? argument.items : [argument];
  if (name === "Ref" && textOf(argument) === "AWS::NoValue") return { kind: "null", span };
  if (name === "Join") return join(first, second, span);
  return name === "Sub" && first !== undefined ? substitute(first, second, span) : unknown(span);
}

function substitute(template: Data, variables: Data | undefined, span: Span): Data {
  const pieces = TEMPLATES.get(template)?.split(/\$\{([^{}]*)\}/);
  if (pieces === undefined) return concatenate([template], span);
  const parts = pieces.map((piece, index) =>
    index % 2 === 0 ? text(piece, span) : (valueAt(variables, piece) ?? unknown(span)),
  );
  return concatenate(parts, span);
}
