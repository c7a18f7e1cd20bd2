/** Indexes a script's assignments, functions and calls by name, regardless of control flow. */
import { append } from "../../base/multimap";
import { parseJsonObject } from "../../embedded/json";
import { childrenOf } from "../../ir/references";
import type { Expression, ExpressionOf, FunctionDefinition, Script, Statement } from "../../ir/script";
import { writtenSegments } from "../../ir/string-expressions";

/** Keys, indexes and field names, outermost first. `undefined` is a computed key, which matches any other. */
export type AccessPath = readonly (string | undefined)[];

/** The assignment `name[path] = value[selector]`. */
export interface PathBinding {
  readonly name: string;
  readonly path: AccessPath;
  readonly value: Expression;
  readonly selector: AccessPath;
  /** The enclosing functions, innermost first. Empty for globals and fields. */
  readonly scopes: readonly FunctionDefinition[];
  /** The call that passes the value, when `name` is a parameter. */
  readonly call?: Expression;
}

export interface BindingIndex {
  readonly expressions: readonly Expression[];
  readonly bindings: readonly PathBinding[];
  /** The bindings that a variable or a field may refer to. References to one variable get the same array. */
  bindingsOf(reference: ExpressionOf<"name" | "member">): readonly PathBinding[];
  /** The map that a string gives when it is parsed as JSON. */
  jsonIn(string: Expression): Expression | undefined;
  functionsNamed(name: string): readonly FunctionDefinition[];
  resultsOf(definition: FunctionDefinition): readonly Expression[];
}

interface Visit {
  readonly node: Statement | Expression;
  /** The enclosing functions, innermost first. */
  readonly scopes: readonly FunctionDefinition[];
  /** The node is in the body of a class or an object, where an assignment defines a field. */
  readonly isMember?: boolean;
  /** The node is an operand of a concatenation, so only a part of a string. */
  readonly isOperand?: boolean;
}

/** Each call is matched with every function of its name, which is quadratic in generated code. */
const MAX_OVERLOADS = 20;

const MERGE_METHOD = /^(?:update|addAll)$/;

export function indexBindings({ statements }: Script): BindingIndex {
  const scopesOf = new Map<Expression, Visit["scopes"]>();
  const bindings: PathBinding[] = [];
  const jsonValues = new Map<Statement | Expression, Expression>();
  const functions = new Map<string, FunctionDefinition[]>();
  const results = new Map<FunctionDefinition, Expression[]>();

  /** The names in `global` and `nonlocal` statements, which are treated as globals everywhere. */
  const outerNames = new Set<string>();

  function declare(name: string, value: Expression, scopes: Visit["scopes"], path: AccessPath = []): void {
    bindings.push({ name, path, value, selector: [], scopes });
  }

  function bind(target: Expression, value: Expression, visit: Visit, selector: AccessPath = []): void {
    const { scopes, isMember = false } = visit;
    if (target.kind === "list") {
      for (const [index, item] of target.items.entries())
        bind(item.value, value, visit, [...selector, String(index)]);
      return;
    }
    const path: (string | undefined)[] = [];
    let root: Expression = target;
    for (; root.kind === "index"; root = root.object) path.unshift(keyOf(root.index));
    if (root.kind !== "name" && root.kind !== "member") return;
    const isLocal = root.kind === "name" && !isMember && !outerNames.has(root.name);
    bindings.push({ name: root.name, path, value, selector, scopes: isLocal ? scopes : [] });
    if (value.kind === "function") append(functions, root.name, value.definition);
  }

  const pending = statements.toReversed().map((node): Visit => ({ node, scopes: [] }));
  for (let visit = pending.pop(); visit !== undefined; visit = pending.pop()) {
    const { node, scopes } = visit;
    if (isExpression(node)) scopesOf.set(node, scopes);
    if (node.kind === "assign") for (const target of node.targets) bind(target, node.value, visit);
    else if (node.kind === "bind" || node.kind === "augment") bind(node.target, node.value, visit);
    else if (node.kind === "call" && node.callee.kind === "member" && MERGE_METHOD.test(node.callee.name))
      for (const { value } of node.items.filter(({ kind }) => kind === "plain"))
        bind(node.callee.object, value, visit);
    else if (node.kind === "outer") for (const name of node.names) outerNames.add(name);
    else if (node.kind === "loop" && node.target) bind(node.target, node.iterable, visit, [undefined]);
    else if (node.kind === "exit" && node.keyword === "return" && node.value && scopes[0])
      append(results, scopes[0], node.value);
    else if (node.kind === "function") {
      const owner = node.definition;
      append(functions, owner.name, owner);
      for (const { name, defaultValue } of owner.parameters)
        if (defaultValue) declare(name, defaultValue, [owner]);
    } else if (node.kind === "class") {
      for (const member of node.body) {
        if (member.kind === "function" && member.definition.name === "__init__")
          append(functions, node.name, member.definition);
        // An enum's members are also read by a computed key, as in `Env[name].value`.
        const [target] = member.kind === "assign" ? member.targets : [];
        if (member.kind === "assign" && target?.kind === "name")
          declare(node.name, member.value, [], [target.name, "value"]);
      }
    }
    const inner = node.kind === "function" ? [node.definition, ...scopes] : scopes;
    const isMember = node.kind === "class" || (node.kind === "scope" && node.name !== undefined);
    const isConcatenation = node.kind === "binary" && node.operator === "add";
    const isString = isConcatenation || node.kind === "string" || node.kind === "template";
    const json = isString && !visit.isOperand ? parseJsonObject(writtenSegments(node))?.value : undefined;
    if (json !== undefined) jsonValues.set(node, json);
    for (const child of [...childrenOf(node), ...(json ? [json] : [])].reverse())
      pending.push({ node: child, scopes: inner, isMember, isOperand: isConcatenation });
  }

  const functionsNamed = (name: string): FunctionDefinition[] =>
    functions.get(name)?.slice(0, MAX_OVERLOADS) ?? [];
  const expressions = [...scopesOf.keys()];
  for (const call of expressions) {
    if (call.kind !== "call" || !("name" in call.callee)) continue;
    for (const callee of functionsNamed(call.callee.name)) bindings.push(...argumentsOf(call, callee));
  }
  const variables = new Map<FunctionDefinition | undefined, Map<string, PathBinding[]>>();
  const scopeOf = (name: string, scopes: Visit["scopes"]): FunctionDefinition | undefined =>
    scopes.find((scope) => variables.get(scope)?.has(name));
  const add = (scope: FunctionDefinition | undefined, binding: PathBinding): void => {
    const locals = variables.get(scope) ?? new Map<string, PathBinding[]>();
    variables.set(scope, locals);
    append(locals, binding.name, binding);
  };
  // A store into a container declares no variable, so it is resolved after the assignments.
  for (const binding of bindings) if (binding.path.length === 0) add(binding.scopes[0], binding);
  for (const binding of bindings)
    if (binding.path.length > 0) add(scopeOf(binding.name, binding.scopes), binding);

  return {
    expressions,
    bindings,
    bindingsOf(reference) {
      const scopes = reference.kind === "name" ? (scopesOf.get(reference) ?? []) : [];
      return variables.get(scopeOf(reference.name, scopes))?.get(reference.name) ?? [];
    },
    jsonIn: (string) => jsonValues.get(string),
    functionsNamed,
    resultsOf: (definition) => results.get(definition) ?? [],
  };
}

export function keyOf(key: Expression | undefined): string | undefined {
  return key?.kind === "string" ? key.text : key?.kind === "number" ? String(key.value) : undefined;
}

function argumentsOf(call: ExpressionOf<"call">, owner: FunctionDefinition): PathBinding[] {
  const parameters = owner.parameters.filter(({ name }) => !/^(?:self|cls|this)$/.test(name));
  return call.items.flatMap((item, index) => {
    const name = item.kind === "keyed" ? keyOf(item.key) : parameters[index]?.name;
    const isSpread = item.kind === "spreadList" || item.kind === "spreadMap";
    return name === undefined || isSpread
      ? []
      : { name, path: [], value: item.value, selector: [], scopes: [owner], call };
  });
}

const STATEMENT_KIND =
  /^(?:expression|assign|scope|augment|delete|import|outer|function|class|branch|loop|try|exit|unparsed)$/;

function isExpression(node: Statement | Expression): node is Expression {
  return !STATEMENT_KIND.test(node.kind);
}
