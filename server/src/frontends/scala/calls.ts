/** Lowers calls and members. Those of the standard collections become maps and lists. */
import type { Span } from "../../base/span";
import type { Expression, Item, ListShape } from "../../ir/script";
import { child, childOfType, type Syntax } from "../shared/syntax";
import { valueOfStatements } from "./blocks";
import { lowerMembers } from "./definitions";
import { lambda, lower, lowerField } from "./expressions";
import { pairOf } from "./operators";
import { is } from "./tokens";
import {
  bareCall,
  containerOf,
  DISCARD,
  opaque,
  plain,
  RETURN,
  spanOf,
  textOf,
  tokensOf,
  type Unit,
} from "./unit";

export const MAP_NAME = /^(?:Hash|List|LinkedHash|Sorted|Tree)?Map$/;
const LIST_NAME = /^(?:Seq|List|Array|Vector|IndexedSeq|ListBuffer|ArrayBuffer|Set)$/;

/** They hand the same contents on in another kind of collection. */
const CONVERSIONS = new Set(["toArray", "toSeq", "toList", "toVector", "asJava", "asScala"]);

/** Methods of Glue's and Spark's that are often written without their brackets. */
const BARE_METHODS = new Set(
  "getDynamicFrame getDataFrame getSparkSession errorsAsDynamicFrame toDF commit load save".split(" "),
);

/** The last name in `a.b.Name`. Empty for anything else. */
function constructorName(unit: Unit, node: Syntax | undefined): string {
  const tokens = node === undefined ? [] : unit.tokens.slice(node.start, Math.min(node.end, node.start + 40));
  return tokens.every((token) => token.kind === "word" || is(token, ".")) ? (tokens.at(-1)?.text ?? "") : "";
}

function shapeOf(name: string): ListShape | undefined {
  return LIST_NAME.test(name) ? (name === "Set" ? "set" : "list") : undefined;
}

function memberOf(unit: Unit, node: Syntax, span: Span): Expression {
  const [first, last] = node.children;
  if (first === undefined || last === undefined) return opaque(span);
  const [object, name] = [lower(unit, first), textOf(unit, last)];
  // `f _` is the function itself, and an empty name was made up by a repair.
  if (name === "_" || name === "") return name === "" ? opaque(span, [object]) : object;
  return { kind: "member", span, object, name, nameSpan: spanOf(unit, last) };
}

export function lowerMember(unit: Unit, node: Syntax, span: Span): Expression {
  const name = textOf(unit, node.children[1]);
  if (name === "empty") {
    const owner = constructorName(unit, node.children[0]);
    const shape = shapeOf(owner);
    if (shape !== undefined) return { kind: "list", shape, span, items: [] };
    if (MAP_NAME.test(owner)) return { kind: "map", span, items: [] };
    // An entry is added to it by writing it anew.
    if (owner === "JsonOptions")
      return {
        kind: "map",
        span,
        items: [],
        container: { form: "pairs", span, items: [], hasSyntaxError: unit.damaged },
      };
  }
  const member = memberOf(unit, node, span);
  if (member.kind !== "member") return member;
  const { object } = member;
  if (CONVERSIONS.has(name)) return object;
  if (name === "toMap")
    return { kind: "binary", span, operator: "merge", left: object, right: { kind: "map", span, items: [] } };
  return BARE_METHODS.has(name) ? bareCall(span, member, []) : member;
}

export function lowerCall(unit: Unit, node: Syntax, span: Span): Expression | undefined {
  const [written, list] = [child(node, "function"), child(node, "arguments")];
  if (written === undefined || list === undefined) return undefined;
  const name = constructorName(unit, written);
  if (name === "Try" || isCatching(unit, written)) return lowerAttempt(unit, list, span);
  const collection = list.type === "arguments" ? lowerCollection(unit, name, list, span) : undefined;
  if (collection !== undefined) return collection;

  const callee = written.type === "field_expression" ? lowerCallee(unit, written) : lower(unit, written);
  if (list.type !== "arguments") {
    const values = deferred(unit, callee, [plain(lower(unit, list))]).map(({ value }) => value);
    return bareCall(span, callee, values);
  }
  return callWith(unit, callee, list, span);
}

/** `list` is the round brackets with the arguments. */
export function callWith(unit: Unit, callee: Expression, list: Syntax, span: Span): Expression {
  const items = deferred(unit, callee, lowerArguments(unit, list));
  const container = containerOf(unit, list, "keywords");
  const call: Expression = { kind: "call", span, callee, items, container };
  return callee.kind === "member" ? (standardMethod(call, callee) ?? call) : call;
}

/** `allCatch.opt` and its kin. */
function isCatching(unit: Unit, callee: Syntax): boolean {
  return (
    /^(?:allCatch|nonFatalCatch|catching|failAsValue|ignoring)$/.test(textOf(unit, callee)) &&
    callee.children.length > 0
  );
}

/** The argument of a by-name parameter runs where the function names it. */
function deferred({ file }: Unit, callee: Expression, items: readonly Item[]): readonly Item[] {
  let [head, list] = [callee, 0];
  for (; head.kind === "call"; list++) head = head.callee;
  const places = head.kind === "name" || head.kind === "member" ? file.byName.get(head.name) : undefined;
  if (places === undefined) return items;
  return items.map((item, position): Item => {
    const isNamed = item.kind === "keyed" && item.key.kind === "string";
    if (!places.has(isNamed ? item.key.text : `${String(list)}.${String(position)}`)) return item;
    const { span } = item.value;
    const definition = {
      name: "",
      span,
      parameters: [],
      body: [RETURN(item.value)],
      binding: "property",
    } as const;
    return { ...item, value: { kind: "function", span, definition } };
  });
}

/** As in `list.toArray(0)`, brackets after a conversion belong to its result. */
function lowerCallee(unit: Unit, node: Syntax): Expression {
  const span = spanOf(unit, node);
  const isConversion = CONVERSIONS.has(textOf(unit, node.children[1]));
  return isConversion ? opaque(span, [lower(unit, node)]) : memberOf(unit, node, span);
}

function standardMethod(
  call: Extract<Expression, { kind: "call" }>,
  callee: Extract<Expression, { kind: "member" }>,
): Expression | undefined {
  const { span, items } = call;
  const [first, second] = items;
  const { object, name } = callee;
  if (first === undefined) return undefined;
  if (name === "contains") return { kind: "binary", span, operator: "in", left: first.value, right: object };
  // Its result is an Option.
  if (name === "get") return opaque(span, [call]);
  if (name === "format" && (object.kind === "string" || object.kind === "json"))
    return {
      kind: "binary",
      span,
      operator: "format",
      left: object,
      right: { kind: "list", shape: "tuple", span, items },
    };
  if (second === undefined) return undefined;
  if (name === "append") {
    const all = plain({ kind: "list", shape: "list", span, items });
    return { ...call, callee: { ...callee, name: "extend" }, items: [all] };
  }
  if (name === "getOrElse") {
    // The default is passed by name, so it may never be computed.
    const value: Expression = {
      kind: "block",
      span: second.value.span,
      body: [],
      result: second.value,
      deferred: true,
    };
    return { ...call, callee: { ...callee, name: "get" }, items: [first, { ...second, value }] };
  }
  if (name === "put")
    return {
      kind: "bind",
      span,
      target: { kind: "index", span, object, index: first.value },
      value: second.value,
    };
  if (name !== "updated" || first.value.kind !== "string") return undefined;
  const entry: Item = { kind: "keyed", span: call.container.span, key: first.value, value: second.value };
  return {
    kind: "binary",
    span,
    operator: "merge",
    left: object,
    right: { kind: "map", span, items: [entry] },
  };
}

/** What is in a `Try` may fail, and whether the failure is swallowed depends on what is done with the result. */
function lowerAttempt(unit: Unit, list: Syntax, span: Span): Expression {
  const body = (list.type === "arguments" ? list.children : [list]).map((part) => DISCARD(lower(unit, part)));
  const handlers = [{ catches: ["IllegalArgumentException", "NoSuchElementException"], body: [] }];
  return valueOfStatements(span, () => [{ kind: "try", span, body, handlers, cleanup: [] }]);
}

function isSpread(unit: Unit, node: Syntax): boolean {
  return node.type === "ascription_expression" && is(unit.tokens[node.end - 1], "*");
}

function lowerItem(unit: Unit, node: Syntax): Item {
  return {
    kind: isSpread(unit, node) ? "spreadList" : "plain",
    span: spanOf(unit, node),
    value: lower(unit, node),
  };
}

function lowerCollection(unit: Unit, name: string, list: Syntax, span: Span): Expression | undefined {
  const shape = shapeOf(name);
  if (shape !== undefined) {
    const items = list.children.map((item) => lowerItem(unit, item));
    return { kind: "list", shape, span, items, container: containerOf(unit, list, "items") };
  }
  if (!MAP_NAME.test(name)) return undefined;
  const items = list.children.map((item) => entryOf(lower(unit, item), spanOf(unit, item)));
  return { kind: "map", span, items, container: containerOf(unit, list, "pairs") };
}

export function entryOf(value: Expression, span: Span): Item {
  const pair = pairOf(value);
  return pair ? { kind: "keyed", span, key: pair[0], value: pair[1] } : { kind: "spreadMap", span, value };
}

function lowerArguments(unit: Unit, list: Syntax): Item[] {
  const isNamed = (node: Syntax): boolean =>
    node.type === "assignment_expression" && child(node, "left")?.type === "identifier";
  // A name before an unnamed argument must stand in its parameter's own position.
  const lastUnnamed = unit.damaged ? -1 : list.children.findLastIndex((node) => !isNamed(node));
  return list.children.map((node, index): Item => {
    const left = child(node, "left");
    if (!isNamed(node) || left === undefined) return lowerItem(unit, node);
    const value = lowerField(unit, node, "right");
    if (index < lastUnnamed) return plain(value);
    const key: Expression = { kind: "string", span: spanOf(unit, left), text: textOf(unit, left) };
    return { kind: "keyed", span: spanOf(unit, node), key, value };
  });
}

export function lowerNew(unit: Unit, node: Syntax, span: Span): Expression | undefined {
  const [type] = node.children;
  const [list, body] = [child(node, "arguments"), childOfType(node, "template_body")];
  const items = list === undefined ? [] : lowerArguments(unit, list);
  const members = tokensOf(unit, body)[0]?.inner;
  if (type === undefined || members !== undefined) {
    const inside = lambda(span, [], lowerMembers(unit.file, members ?? []));
    return bareCall(span, opaque(span), [...items.map(({ value }) => value), inside]);
  }
  const name = constructorName(unit, type);
  if (MAP_NAME.test(name) && items.length === 0) return { kind: "map", span, items: [] };
  const tokens = tokensOf(unit, type);
  const path = tokens.slice(0, tokens.findIndex(({ text }) => text === name) + 1);
  const callee =
    path.reduce<Expression | undefined>((object, { kind, text, start, end }) => {
      const nameSpan = { ...span, start, end };
      if (kind !== "word") return object;
      return object
        ? { kind: "member", span: nameSpan, object, name: text, nameSpan }
        : { kind: "name", span: nameSpan, name: text };
    }, undefined) ?? opaque(span);
  if (list === undefined) return bareCall(span, callee, []);
  return { kind: "call", span, callee, items, container: containerOf(unit, list, "keywords") };
}
