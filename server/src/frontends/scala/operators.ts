/** Lowers infix expressions. The grammar leaves their precedence to its user. */
import type { Span } from "../../base/span";
import type { Expression, Operator, Statement } from "../../ir/script";
import type { Syntax } from "../shared/syntax";
import { callWith, entryOf } from "./calls";
import { lower } from "./expressions";
import { withJoinedJson } from "./texts";
import type { Token } from "./tokens";
import { bareCall, deeper, DISCARD, opaque, plain, reassign, spanAt, type Unit } from "./unit";

const OPERATORS = new Map<string, Operator>([
  ["+", "add"],
  ["++", "merge"],
  [":::", "add"],
  ["&&", "and"],
  ["||", "or"],
  ["==", "equals"],
]);

/** By an operator's first character, loosest first. Assignments and words come before them all. */
const PRECEDENCE = ["|", "^", "&", "=!", "<>", ":", "+-", "*/%"];

function isAssignment(sign: string): boolean {
  return /^[^=].*=$/.test(sign) && !["<=", ">=", "!="].includes(sign);
}

function precedenceOf({ kind, text }: Token): number {
  if (kind === "word") return -1;
  if (isAssignment(text)) return -2;
  const level = PRECEDENCE.findIndex((firsts) => firsts.includes(text.charAt(0)));
  return level < 0 ? PRECEDENCE.length : level;
}

/** The two halves of `key -> value` or `(key, value)`. */
export function pairOf(value: Expression): readonly [Expression, Expression] | undefined {
  const [first, second, third] = value.kind === "list" && value.shape === "tuple" ? value.items : [];
  return first && second && !third ? [first.value, second.value] : undefined;
}

export function lowerInfix(unit: Unit, node: Syntax, span: Span): Expression {
  const operands: Syntax[] = [];
  const signs: Token[] = [];
  const pending = [node];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const sign = next.field === "operator" ? unit.tokens[next.start] : undefined;
    if (sign !== undefined) signs.push(sign);
    else if (next.type === "infix_expression") pending.push(...next.children.toReversed());
    else operands.push(next);
  }
  const joined = deeper(unit.file, signs.length, () => associate(unit, operands, signs));
  if (joined === undefined)
    return opaque(
      span,
      operands.map((operand) => lower(unit, operand)),
    );
  return signs.every(({ text }) => text === "+") ? withJoinedJson(unit, joined, operands) : joined;
}

function associate(unit: Unit, operands: readonly Syntax[], signs: readonly Token[]): Expression | undefined {
  const [first] = operands;
  if (first === undefined || signs.length === 0) return first && lower(unit, first);
  const levels = signs.map(precedenceOf);
  const loosest = Math.min(...levels);
  const toTheRight = signs[levels.indexOf(loosest)]?.text.endsWith(":") === true;
  const at = toTheRight ? levels.indexOf(loosest) : levels.lastIndexOf(loosest);
  const left = associate(unit, operands.slice(0, at + 1), signs.slice(0, at));
  const span = spanAt(unit.file, unit.tokens[first.start], unit.tokens[(operands.at(-1)?.end ?? 0) - 1]);
  const [sign, list] = [signs[at], at === signs.length - 1 ? operands.at(-1) : undefined];
  // In `sink setFormat (a, b)` the brackets hold arguments, and no tuple.
  if (left && sign?.kind === "word" && list && /^(?:tuple|parenthesized)_expression$/.test(list.type)) {
    const nameSpan = spanAt(unit.file, sign);
    return callWith(unit, { kind: "member", span, object: left, name: sign.text, nameSpan }, list, span);
  }
  const right = associate(unit, operands.slice(at + 1), signs.slice(at + 1));
  return left && right && sign && operate(unit, sign, left, right, span);
}

/** The entries that `map + ("a" -> 1, "b" -> 2)` adds. */
function asEntries(added: Expression): Expression | undefined {
  if (added.kind !== "list" || added.shape !== "tuple") return undefined;
  const values = added.items.map(({ value }) => value);
  const pairs = values.every(pairOf) ? values : [added];
  return { kind: "map", span: added.span, items: pairs.map((pair) => entryOf(pair, pair.span)) };
}

function operate(unit: Unit, sign: Token, left: Expression, right: Expression, span: Span): Expression {
  const { text } = sign;
  const binary = (operator: Operator, a = left, b = right): Expression => ({
    kind: "binary",
    span,
    operator,
    left: a,
    right: b,
  });
  const listOf = (item: Expression): Expression => ({
    kind: "list",
    shape: "list",
    span,
    items: [plain(item)],
  });
  if (isAssignment(text)) {
    // `map += a += b` goes on with the same collection.
    const [before, target] = left.kind === "block" && left.result ? [left.body, left.result] : [[], left];
    const result = target.kind === "name" || target.kind === "member" ? target : undefined;
    return { kind: "block", span, body: [...before, compound(unit, sign, target, right, span)], result };
  }
  if (text === "->") return { kind: "list", shape: "tuple", span, items: [plain(left), plain(right)] };
  if (text === "!=") return { kind: "not", span, operand: binary("equals") };
  if (text === ":+") return binary("add", left, listOf(right));
  if (text === "::" || text === "+:") return binary("add", listOf(left), right);
  if (text === "+=:" || text === "++=:") return methodCall(unit, sign, right, left, span);
  if (text === "contains") return binary("in", right, left);
  if (text === "+" && isSet(unit, left)) {
    const items = right.kind === "list" && right.shape === "tuple" ? right.items : [plain(right)];
    return binary("merge", left, { kind: "list", shape: "list", span, items });
  }
  const entries = text === "+" && left.kind !== "string" ? asEntries(right) : undefined;
  if (entries !== undefined) return binary("merge", left, entries);
  const operator = OPERATORS.get(text);
  return operator ? binary(operator) : methodCall(unit, sign, left, right, span);
}

function isSet(unit: Unit, value: Expression): boolean {
  if (value.kind === "binary") return value.operator === "merge" && isSet(unit, value.left);
  if (value.kind === "list") return value.shape === "set";
  const name = value.kind === "name" || value.kind === "member" ? value.name : "";
  return name === "toSet" || unit.file.sets.has(name);
}

function methodCall(
  unit: Unit,
  sign: Token,
  object: Expression,
  argument: Expression,
  span: Span,
): Expression {
  const nameSpan = spanAt(unit.file, sign);
  return bareCall(span, { kind: "member", span, object, name: sign.text, nameSpan }, [argument]);
}

/** On a `var`, `+=` makes a new value. On anything else it changes a mutable collection in place. */
function compound(unit: Unit, sign: Token, target: Expression, value: Expression, span: Span): Statement {
  const isVariable =
    (target.kind === "name" || target.kind === "member") && unit.file.variables.has(target.name);
  if (isVariable) {
    const text = sign.text.slice(0, -1);
    // `list ::= item` is `list = item :: list`.
    const [left, right] = text.endsWith(":") ? [value, target] : [target, value];
    return reassign(target, operate(unit, { ...sign, text }, left, right, span), span);
  }
  const entries = sign.text === "++=" ? value : sign.text === "+=" ? asEntries(value) : undefined;
  if (entries === undefined) return DISCARD(methodCall(unit, sign, target, value, span));
  const container = { form: "keywords", span, items: [], hasSyntaxError: false } as const;
  const callee: Expression = {
    kind: "member",
    span,
    object: target,
    name: "update",
    nameSpan: spanAt(unit.file, sign),
  };
  return DISCARD({ kind: "call", span, callee, items: [plain(entries)], container });
}
