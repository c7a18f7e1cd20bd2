/** Lowers values, functions, classes and objects, and picks the job's entry point. */
import type { Span } from "../../base/span";
import type { Expression, FunctionDefinition, FunctionParameter, Statement } from "../../ir/script";
import { child, childrenIn, type Syntax } from "../shared/syntax";
import { lowerBlock, lowerPiece, type Openness, type Piece, piecesOf } from "./blocks";
import { lowerControl } from "./control";
import { lambda, lower, lowerField } from "./expressions";
import { lambdaOf, namesBoundBy } from "./outline";
import { is, type Token } from "./tokens";
import {
  bareCall,
  declare,
  DISCARD,
  type Ending,
  type File,
  opaque,
  plain,
  reassign,
  RETURN,
  spanOf,
  textOf,
  tokensOf,
  type Unit,
} from "./unit";

/** Functions can be used above their definition. Of several with one name, we can't tell which a call means. */
export function hoist(statements: readonly Statement[]): Statement[] {
  const functions = statements.filter((statement) => statement.kind === "function");
  const counts = new Map<string, number>();
  for (const {
    definition: { name },
  } of functions)
    counts.set(name, (counts.get(name) ?? 0) + 1);
  const hoisted = functions.map((statement): Statement => {
    const { definition } = statement;
    const isPlain = counts.get(definition.name) === 1;
    return isPlain ? statement : { ...statement, definition: { ...definition, binding: "wrapped" } };
  });
  // In a notebook a function may take the name of an earlier cell's value, so it is defined again in its place.
  const values = new Set(statements.flatMap(namesDeclaredBy));
  const rest = statements.filter(
    (statement) => statement.kind !== "function" || values.has(statement.definition.name),
  );
  return [...hoisted, ...rest];
}

function namesDeclaredBy(statement: Statement): string[] {
  if (statement.kind !== "assign" || statement.existing === true) return [];
  return statement.targets.flatMap((target) => (target.kind === "name" ? target.name : []));
}

function define(
  name: string,
  span: Span,
  binding: FunctionDefinition["binding"],
  parameters: readonly FunctionParameter[],
  body: readonly Statement[],
): Statement {
  return { kind: "function", span, definition: { name, span, parameters, body, binding } };
}

function hasModifier(unit: Unit, node: Syntax, ...modifiers: string[]): boolean {
  const named = child(node, "name") ?? child(node, "pattern");
  return unit.tokens.slice(node.start, named?.start).some((token) => is(token, ...modifiers));
}

/** Nothing for a statement that defines nothing. */
export function lowerDefinition(unit: Unit, node: Syntax, open: Openness): Statement[] | undefined {
  if (!/_(?:definition|declaration)$/.test(node.type)) return undefined;
  const span = spanOf(unit, node);
  const name = textOf(unit, child(node, "name"));
  const isOpen = open(name || textOf(unit, child(node, "pattern")));
  const isReplaceable = isOpen && !hasModifier(unit, node, "private", "final");
  switch (node.type) {
    case "val_definition":
    case "var_definition":
      return lowerValue(unit, node, span, isReplaceable);
    case "function_definition":
      return [lowerFunction(unit, node, name, span, isReplaceable)];
    case "object_definition":
      // Like a lazy value, it is made at its first use.
      return [
        define(
          name,
          span,
          "property",
          [],
          [
            objectOf(unit, node, name, lowerMembers(unit.file, membersOf(unit, node))),
            RETURN({ kind: "name", span, name }),
          ],
        ),
      ];
    case "class_definition":
    case "trait_definition":
      return [lowerClass(unit, node, name, span)];
    default:
      return node.type === "type_definition" ? [] : [declare(name, span)];
  }
}

function lowerValue(unit: Unit, node: Syntax, span: Span, isReplaceable: boolean): Statement[] {
  const pattern = child(node, "pattern");
  const written = lowerField(unit, node, "value");
  const value = isReplaceable ? opaque(written.span, [written]) : written;
  if (pattern?.type === "identifier") {
    const target = lower(unit, pattern);
    if (!hasModifier(unit, node, "lazy")) return [{ kind: "assign", span, targets: [target], value }];
    // The first use puts the value in the function's place.
    return [
      define(textOf(unit, pattern), span, "property", [], [reassign(target, value, span), RETURN(target)]),
    ];
  }
  const names = pattern?.children.every(({ type }) => type === "identifier") ? pattern.children : [];
  if (pattern?.type === "tuple_pattern" && names.length > 0) {
    const items = names.map((part) => plain(lower(unit, part)));
    return [{ kind: "assign", span, targets: [{ kind: "list", shape: "tuple", span, items }], value }];
  }
  const bound = namesBoundBy(tokensOf(unit, pattern)).map(({ text }) => declare(text, span));
  return [handOver(span, [value]), ...bound];
}

/** The values go where we can't follow them. */
function handOver(span: Span, values: readonly Expression[]): Statement {
  return DISCARD(bareCall(span, opaque(span), values));
}

function parametersIn(unit: Unit, list: Syntax): FunctionParameter[] {
  return list.children.map((node) => {
    const fallback = child(node, "default_value");
    const kind = child(node, "type")?.type === "repeated_parameter_type" ? "restList" : "ordinary";
    return { name: textOf(unit, child(node, "name")), kind, fallback: fallback && lower(unit, fallback) };
  });
}

function bodyOf(unit: Unit, node: Syntax, ending: Ending): Statement[] {
  const body = child(node, "body");
  const inner = body?.type === "block" ? unit.tokens[body.start]?.inner : undefined;
  const isPlain = inner !== undefined && !is(inner[0], "case") && lambdaOf(inner) === undefined;
  return isPlain ? lowerBlock(unit.file, inner, ending) : lowerControl(unit, body, ending);
}

function lowerFunction(
  unit: Unit,
  node: Syntax,
  name: string,
  span: Span,
  isReplaceable: boolean,
): Statement {
  const lists = childrenIn(node, "parameters").filter(({ type }) => type === "parameters");
  const isImplicit = (list: Syntax): boolean => is(unit.tokens[list.start + 1], "implicit");
  const implicit = lists.filter(isImplicit).flatMap((list) => parametersIn(unit, list));
  const [first, ...later] = lists.filter((list) => !isImplicit(list)).map((list) => parametersIn(unit, list));
  const body = later.reduceRight(
    (inner, parameters) => [RETURN(lambda(span, parameters, inner))],
    [...implicit.map((parameter) => declare(parameter.name, span)), ...bodyOf(unit, node, RETURN)],
  );
  return define(name, span, isReplaceable ? "wrapped" : first ? "static" : "property", first ?? [], body);
}

function membersOf(unit: Unit, node: Syntax): readonly Token[] {
  const inner = tokensOf(unit, child(node, "body"))[0]?.inner ?? [];
  // It may open with a self type.
  return lambdaOf(inner)?.body ?? inner;
}

export function lowerMembers(file: File, tokens: readonly Token[], open?: Openness): Statement[] {
  return hoist(piecesOf(file, tokens).flatMap((piece) => lowerPiece(piece, DISCARD, open)));
}

function objectOf(unit: Unit, node: Syntax, name: string, members: readonly Statement[]): Statement {
  const span = spanOf(unit, node);
  const toBase = child(node, "extend")?.children.filter(({ type }) => type === "arguments") ?? [];
  const handed = toBase.map((list) =>
    handOver(
      span,
      list.children.map((value) => lower(unit, value)),
    ),
  );
  return {
    kind: "scope",
    span,
    name,
    body: [declare("this", span, { kind: "name", span, name }), ...handed, ...members],
  };
}

/** A class is a function that makes an object of its parameters and members. */
function lowerClass(unit: Unit, node: Syntax, name: string, span: Span): Statement {
  const parameters = childrenIn(node, "class_parameters").flatMap((list) => parametersIn(unit, list));
  const isBase = node.type === "trait_definition" || hasModifier(unit, node, "abstract");
  const open: Openness = (member) => isBase || unit.file.overridden.has(member);
  const members = membersOf(unit, node);
  const isOverloaded = members.some(({ text }, index) => text === "this" && is(members[index - 1], "def"));
  const fields = parameters.map((field) =>
    declare(field.name, span, { kind: "name", span, name: field.name }),
  );
  const instance = objectOf(unit, node, "(instance)", [...fields, ...lowerMembers(unit.file, members, open)]);
  return define(name, span, isOverloaded ? "wrapped" : "static", parameters, [
    declare("(instance)", span),
    instance,
    RETURN({ kind: "name", span, name: "(instance)" }),
  ]);
}

function isMain({ root, tokens }: Piece): boolean {
  return root?.type === "function_definition" && tokens[child(root, "name")?.start ?? -1]?.text === "main";
}

/** The body of the one object that has `main` or extends `App` runs as the script, so the order of its calls is true. */
export function lowerFile(file: File, tokens: readonly Token[]): Statement[] {
  const pieces = piecesOf(file, tokens);
  const entries = pieces.flatMap((piece) => {
    const { root } = piece;
    if (root?.type !== "object_definition") return [];
    const members = piecesOf(file, membersOf(piece, root));
    const isApp = tokensOf(piece, child(root, "extend")).some(({ text }) => text === "App");
    const mains = members.filter(isMain);
    return isApp || mains.length === 1 ? [{ piece, root, members, main: mains[0] }] : [];
  });
  const entry = entries.length === 1 ? entries[0] : undefined;
  const others = hoist(pieces.flatMap((piece) => (piece === entry?.piece ? [] : lowerPiece(piece, DISCARD))));
  if (entry === undefined) return others;

  const { piece, root, main } = entry;
  const members = hoist(
    entry.members.flatMap((member) => (member === main ? [] : lowerPiece(member, DISCARD))),
  );
  if (main?.root !== undefined) {
    const span = spanOf(main, main.root);
    const given = childrenIn(main.root, "parameters").flatMap((list) => parametersIn(main, list));
    const body = [...given.map(({ name }) => declare(name, span)), ...bodyOf(main, main.root, DISCARD)];
    members.push({ kind: "scope", span, body });
  }
  return [...others, objectOf(piece, root, textOf(piece, child(root, "name")), members)];
}
