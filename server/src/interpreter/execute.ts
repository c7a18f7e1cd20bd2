/** Runs statements in order. */
import type { Span } from "../base/span";
import type { Arm, Statement, StatementOf } from "../ir/script";
import { assign, assignName, augment, remove } from "./assign";
import { branch } from "./control-flow/branches";
import { executeLoop } from "./control-flow/loops";
import { leave, perhaps, type Reaches, speculate } from "./control-flow/regions";
import { executeTry } from "./control-flow/try";
import { escape } from "./escape";
import { defineFunction, evaluate } from "./evaluate";
import { findInClass } from "./members";
import { noteObject } from "./notes";
import { Scope } from "./scope";
import { type InterpreterState, within } from "./state";
import type { AbstractValue, ClassValue } from "./values/abstract-value";
import { partial, updateMap } from "./values/maps";
import { UNKNOWN } from "./values/snapshot-value";

const MAX_ARMS = 100;

/** The special methods that may change an instance, apart from its constructor. */
const HOOK = /^__(?!(?:init|post_init|repr|str|eq|hash|len|bool)__)\w+__$/;

export function executeBlock(run: InterpreterState, block: readonly Statement[]): Reaches {
  const last = block.findIndex((statement) => !execute(run, statement));
  if (last >= 0) checkUnreachable(run, block.slice(last + 1));
  return last < 0;
}

/** Code that can't be reached is still checked, on what it says itself. */
export function checkUnreachable(run: InterpreterState, block: readonly Statement[]): void {
  const [first] = block;
  if (first === undefined) return;
  speculate(run, { trustOnly: spanOfBlock(block, first.span), targets: {} }, () => {
    for (const statement of block) execute(run, statement);
    return true;
  });
}

export function spanOfBlock(block: readonly Statement[], otherwise: Span): Span {
  const first = block[0]?.span ?? otherwise;
  return { ...first, end: block.at(-1)?.span.end ?? first.end };
}

export function execute(run: InterpreterState, statement: Statement): Reaches {
  const { scope } = run.at;
  switch (statement.kind) {
    case "expression":
      evaluate(run, statement.value);
      break;
    case "assign": {
      const value = evaluate(run, statement.value);
      for (const target of statement.targets) {
        // The other targets read the same value.
        if (statement.targets.length > 1 && target.kind === "index" && target.index.kind === "string")
          run.trace.readKeys.add(target.index);
        if (statement.existing === true && target.kind === "name")
          assignName(run, target.name, value, scope.holderOf(target.name));
        else assign(run, target, value, statement.span, statement.value.span);
      }
      break;
    }
    case "scope":
      return executeScope(run, statement);
    case "augment":
      augment(run, statement);
      break;
    case "delete":
      for (const target of statement.targets) remove(run, target);
      break;
    case "import": {
      const { name, path, isModule } = statement;
      run.trace.imports.push(path);
      run.trace.boundNames.add(name);
      if (name === "*") importEverything(run, path);
      else scope.assign(name, { kind: "external", path, isModule, importedIf: run.at.path });
      break;
    }
    case "outer":
      for (const name of statement.names) {
        const outer = statement.global ? undefined : scope.parent?.find(name);
        scope.share(name, outer ?? run.module.own(name));
      }
      break;
    case "function":
      scope.assign(statement.definition.name, defineFunction(run, statement.definition, scope));
      break;
    case "class":
      scope.assign(statement.name, defineClass(run, statement));
      break;
    case "branch":
      return executeArms(run, statement.arms, statement.span);
    case "loop":
      executeLoop(run, statement);
      break;
    case "try":
      return executeTry(run, statement);
    case "exit": {
      const result = statement.value ? evaluate(run, statement.value) : UNKNOWN;
      if (statement.how === "throw") run.throws++;
      else leave(run, run.at.targets[statement.how], result);
      return false;
    }
    case "broken":
      for (const name of statement.names) {
        // It may be an import, or a commit.
        run.trace.boundNames.add(name);
        run.trace.unknownMethods.add(name);
        const value = scope.find(name)?.value;
        // What a dict is known to hold stays checked, so that its findings do not flicker during typing.
        if (value?.kind === "map") updateMap(run, value, partial);
        else if (value !== undefined && value.kind !== "function") escape(run, value);
      }
      if (statement.assigns !== undefined) scope.assign(statement.assigns, UNKNOWN);
      break;
  }
  return true;
}

function importEverything(run: InterpreterState, module: string): void {
  run.stars.set(module, true);
  const exported = run.library.starExports(module);
  if (exported === undefined) run.at.scope.forgetData();
  for (const name of exported ?? []) run.trace.boundNames.add(name);
}

function executeScope(run: InterpreterState, { name, body }: StatementOf<"scope">): Reaches {
  const members = new Scope(run.store, run.at.scope);
  if (name !== undefined) {
    run.at.scope.holderOf(name).assign(name, { kind: "class", members, bases: [UNKNOWN] });
    noteObject(run, members);
    for (const member of body)
      if (member.kind === "function") run.ownMethods.set(member.definition.name, true);
  }
  return within(run, { scope: members }, () => executeBlock(run, body));
}

function defineClass(run: InterpreterState, { bases, body }: StatementOf<"class">): ClassValue {
  const { scope } = run.at;
  const members = new Scope(run.store, scope);
  const parents = bases.map((base) => evaluate(run, base));
  const hasHooks =
    parents.some((parent) => parent.kind === "class" && parent.hasHooks === true) ||
    body.some((member) => member.kind === "function" && HOOK.test(member.definition.name));
  const owner: ClassValue = { kind: "class", members, bases: parents, hasHooks };
  within(run, { scope: members }, () => {
    for (const statement of body) {
      if (statement.kind !== "function") {
        execute(run, statement);
        continue;
      }
      // A method sees the names around its class, not those in it.
      members.assign(statement.definition.name, defineFunction(run, statement.definition, scope, owner));
      run.ownMethods.set(statement.definition.name, true);
    }
  });
  // A decorator, a metaclass or `__init_subclass__` may replace what the class declares.
  if (
    parents.some(
      (parent) =>
        parent.kind === "unknown" || (parent.kind === "class" && findInClass(parent, "__init_subclass__")),
    )
  )
    escape(run, owner);
  return owner;
}

function executeArms(run: InterpreterState, [first, ...rest]: readonly Arm[], span: Span): Reaches {
  if (first?.condition === undefined) return executeBlock(run, first?.body ?? []);
  if (rest.length > MAX_ARMS) {
    for (const arm of [first, ...rest]) perhaps(run, () => executeArms(run, [arm], span));
    return true;
  }
  const valueIf = (reaches: Reaches): AbstractValue | undefined => (reaches ? UNKNOWN : undefined);
  const own = spanOfBlock(first.body, first.condition.span);
  const result = branch(
    run,
    first.condition,
    evaluate(run, first.condition),
    { span: own, run: () => valueIf(executeBlock(run, first.body)) },
    { span: { ...span, start: own.end }, run: () => valueIf(executeArms(run, rest, span)) },
  );
  return result !== undefined;
}
