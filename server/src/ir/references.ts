import type { Span } from "../base/span";
import type { Expression, FunctionDefinition, Item, Script, Statement } from "./script";

/** A variable or field with the value that one statement assigns to it. */
export interface Binding {
  readonly name: string;
  readonly target: Span;
  readonly value: Span;
}

export interface References {
  readonly bindings: readonly Binding[];
  /** Every place that names a variable or a member, by that name. Scopes are not told apart. */
  readonly byName: ReadonlyMap<string, readonly Span[]>;
  /** Those that only read or store single entries, or print the whole. No copy comes of them. */
  readonly nonAliasing: ReadonlySet<Span>;
  readonly functions: readonly FunctionDefinition[];
  readonly loops: readonly Span[];
  /** The interpolated strings. */
  readonly templates: readonly Span[];
  /** Calls of the script's own functions and assignment expressions, which hand a value to other code. */
  readonly escapes: readonly Span[];
}

const ENTRY_METHOD = /^(?:get|update|pop|setdefault|contains)$/;
const OUTPUT = /^(?:print|println|debug|info)$/;

export function referencesIn({ statements }: Pick<Script, "statements">): References {
  const bindings: Binding[] = [];
  const byName = new Map<string, Span[]>();
  const inert = new Set<Span>();
  const nodes: Node[] = [];
  const pending: Node[] = [...statements];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    nodes.push(node);
    if (node.kind === "name" || node.kind === "member") {
      const places = byName.get(node.name) ?? [];
      places.push(node.span);
      byName.set(node.name, places);
    }
    for (const { span } of inertOperandsOf(node)) inert.add(span);
    const [target, other] = node.kind === "assign" ? node.targets : [];
    if (
      node.kind === "assign" &&
      other === undefined &&
      (target?.kind === "name" || target?.kind === "member")
    )
      bindings.push({ name: target.name, target: target.span, value: node.value.span });
    for (const child of childrenOf(node)) if (child !== undefined) pending.push(child);
  }
  const functions = nodes.flatMap((node) => (node.kind === "function" ? node.definition : []));
  const own = new Set(nodes.flatMap((node) => (node.kind === "class" ? node.name : [])));
  for (const { name } of functions) own.add(name);
  const spansOf = (test: (node: Node) => boolean): Span[] => nodes.filter(test).map(({ span }) => span);
  return {
    bindings,
    byName,
    nonAliasing: inert,
    functions,
    loops: spansOf(({ kind }) => kind === "loop"),
    templates: spansOf(({ kind }) => kind === "template"),
    escapes: spansOf(
      (node) =>
        node.kind === "bind" || (node.kind === "call" && "name" in node.callee && own.has(node.callee.name)),
    ),
  };
}

type Node = Statement | Expression;

function inertOperandsOf(node: Node): readonly Expression[] {
  if (node.kind === "index") return [node.object];
  if (node.kind === "assign") return node.targets;
  if (node.kind !== "call") return [];
  const { callee, items } = node;
  if (callee.kind === "member" && ENTRY_METHOD.test(callee.name)) return [callee.object];
  const isOutput = (callee.kind === "name" || callee.kind === "member") && OUTPUT.test(callee.name);
  return (isOutput ? items : []).flatMap(({ value }) =>
    value.kind === "template" ? value.parts.filter((part) => typeof part !== "string") : [value],
  );
}

export function childrenOf(node: Node): readonly (Node | undefined)[] {
  const ofItems = (items: readonly Item[]): Node[] =>
    items.flatMap((item) => (item.kind === "keyed" ? [item.key, item.value] : [item.value]));
  switch (node.kind) {
    case "template":
      return node.parts.filter((part) => typeof part !== "string");
    case "json":
      return [node.text];
    case "member":
      return [node.object];
    case "index":
      return [node.object, node.index];
    case "call":
      return [node.callee, ...ofItems(node.items)];
    case "list":
    case "map":
      return ofItems(node.items);
    case "binary":
      return [node.left, node.right];
    case "not":
      return [node.operand];
    case "conditional":
      return [node.condition, node.then, node.otherwise];
    case "function":
      return [...node.definition.parameters.map(({ defaultValue }) => defaultValue), ...node.definition.body];
    case "block":
      return [...node.body, node.result];
    case "bind":
    case "augment":
      return [node.target, node.value];
    case "opaque":
      return node.parts;
    case "expression":
    case "exit":
      return [node.value];
    case "assign":
      return [...node.targets, node.value];
    case "delete":
      return node.targets;
    case "scope":
      return node.body;
    case "class":
      return [...node.bases, ...node.body];
    case "branch":
      return node.arms.flatMap(({ condition, body }) => [condition, ...body]);
    case "loop":
      return [node.target, node.over, ...node.body];
    case "try":
      return [...node.body, ...node.handlers.flatMap(({ body }) => body), ...node.cleanup];
    default:
      return [];
  }
}
