/** Collects the references, assignments, functions and loops in a list of statements, by syntax alone. */
import { append } from "../base/multimap";
import type { Span } from "../base/span";
import type { Expression, ExpressionOf, FunctionDefinition, Item, Script, Statement } from "./script";

type Node = Statement | Expression;

/** A variable or field with the value that one statement assigns to it. */
export interface Binding {
  readonly name: string;
  readonly target: Span;
  readonly value: Span;
}

const ENTRY_METHOD = /^(?:get|update|pop|setdefault|contains)$/;
const OUTPUT_FUNCTION = /^(?:print|println|debug|info)$/;

export function referencesIn({ statements }: Pick<Script, "statements">): References {
  return new References(statements);
}

/** In each list, an outer node precedes the nodes inside it. The getters are computed on demand. */
export class References {
  readonly bindings: Binding[] = [];
  readonly functions: FunctionDefinition[] = [];
  readonly loops: Span[] = [];
  /** The interpolated strings. */
  readonly templates: Span[] = [];
  private readonly names: ExpressionOf<"name" | "member">[] = [];
  private readonly calls: ExpressionOf<"call">[] = [];
  private readonly assignmentExpressions: Span[] = [];
  private readonly classNames: string[] = [];
  /** Subscripted objects and assignment targets. */
  private readonly accessed: Expression[] = [];
  private spansByName?: Map<string, Span[]>;
  private nonAliasingSpans?: Set<Span>;

  constructor(statements: readonly Statement[]) {
    // The walk is iterative because a long chain of operators would overflow the call stack.
    const pending: Node[] = [...statements];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      this.record(node);
      for (const child of childrenOf(node)) if (child !== undefined) pending.push(child);
    }
  }

  /** The references to each variable or member name, regardless of scope. */
  get byName(): ReadonlyMap<string, readonly Span[]> {
    if (this.spansByName === undefined) {
      this.spansByName = new Map();
      for (const { name, span } of this.names) append(this.spansByName, name, span);
    }
    return this.spansByName;
  }

  /** The references that create no alias: they read or store one entry, or print the value. */
  get nonAliasing(): ReadonlySet<Span> {
    return (this.nonAliasingSpans ??= new Set(
      this.accessed.concat(this.calls.flatMap(nonAliasingOperandsOf)).map(({ span }) => span),
    ));
  }

  /** The expressions that pass a value to other code: calls of the script's own functions, and assignment expressions. */
  get escapes(): Span[] {
    const defined = new Set(this.functions.map(({ name }) => name).concat(this.classNames));
    const calls = this.calls.filter(({ callee }) => "name" in callee && defined.has(callee.name));
    return calls.map(({ span }) => span).concat(this.assignmentExpressions);
  }

  private record(node: Node): void {
    const { kind } = node;
    if (kind === "name" || kind === "member") this.names.push(node);
    else if (kind === "call") this.calls.push(node);
    else if (kind === "index") this.accessed.push(node.object);
    else if (kind === "template") this.templates.push(node.span);
    else if (kind === "function") this.functions.push(node.definition);
    else if (kind === "loop") this.loops.push(node.span);
    else if (kind === "bind") this.assignmentExpressions.push(node.span);
    else if (kind === "class") this.classNames.push(node.name);
    else if (kind === "assign") {
      for (const each of node.targets) this.accessed.push(each);
      const target = node.targets.length === 1 ? node.targets[0] : undefined;
      if (target?.kind === "name" || target?.kind === "member")
        this.bindings.push({ name: target.name, target: target.span, value: node.value.span });
    }
  }
}

function nonAliasingOperandsOf({ callee, items }: ExpressionOf<"call">): Expression[] {
  if (callee.kind === "member" && ENTRY_METHOD.test(callee.name)) return [callee.object];
  if (!("name" in callee) || !OUTPUT_FUNCTION.test(callee.name)) return [];
  return items.flatMap(({ value }) =>
    value.kind === "template" ? value.parts.filter((part) => typeof part !== "string") : [value],
  );
}

/** The children in source order. An absent optional child is `undefined`. */
export function childrenOf(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "name":
    case "string":
      return NO_CHILDREN;
    case "member":
      return [node.object];
    case "call":
      return withItems([node.callee], node.items);
    case "list":
    case "map":
      return withItems([], node.items);
    case "template":
      return node.parts.filter((part) => typeof part !== "string");
    case "json":
      return [node.text];
    case "index":
      return [node.object, node.index];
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
      return NO_CHILDREN;
  }
}

const NO_CHILDREN: readonly Node[] = [];

function withItems(children: Node[], items: readonly Item[]): Node[] {
  for (const item of items) {
    if (item.kind === "keyed") children.push(item.key);
    children.push(item.value);
  }
  return children;
}
