/** Lowers what is an expression in Scala and a statement in a `Script`. The `ending` takes its value. */
import type { Span } from "../../base/span";
import type { Arm, Expression, Handler, Statement } from "../../ir/script";
import { child, childOfType, type Syntax } from "../shared/syntax";
import { lowerBlock, lowerBlockValue } from "./blocks";
import { lower, lowerField, namesOfLambda } from "./expressions";
import { type Case, casesOf, lambdaOf, namesBoundBy, outermost, splitStatements } from "./outline";
import { is, type Token } from "./tokens";
import {
  declare,
  deeper,
  DISCARD,
  type Ending,
  type File,
  opaque,
  reassign,
  scoped,
  spanAt,
  spanOf,
  textOf,
  tokensOf,
  type Unit,
} from "./unit";

const CONTROL = /^(?:if|match|try|for|while|do_while|return|throw|assignment)_expression$/;
const ENDS_THE_PROGRAM = /^(?:sys\.(?:exit|error)|System\.exit)\(/;

/** It holds one value at most, so `foreach` on it is no loop. */
const OPTIONAL = /\b(?:get|find|lift)\(|\b(?:Some|Try)\b|Opt(?:ion(?:al)?)?\b|\b(?:opt|maybe)/;

export function isControl(node: Syntax): boolean {
  return CONTROL.test(node.type);
}

export function lowerControl(unit: Unit, node: Syntax | undefined, ending: Ending): Statement[] {
  if (node === undefined) return [];
  const span = spanOf(unit, node);
  return (
    deeper(unit.file, 1, () => lowerKnown(unit, node, span, ending) ?? [ending(lower(unit, node))]) ?? []
  );
}

function lowerKnown(unit: Unit, node: Syntax, span: Span, ending: Ending): Statement[] | undefined {
  const { file } = unit;
  const [first] = node.children;
  switch (node.type) {
    case "block": {
      const inner = innerOf(unit, node);
      const isFunction = lambdaOf(inner) !== undefined || casesOf(inner).length > 0;
      return isFunction ? undefined : scoped(span, lowerBlock(file, inner, ending));
    }
    case "if_expression":
      return [{ kind: "branch", span, arms: armsOf(unit, node, ending) }];
    case "match_expression":
      return lowerMatch(
        file,
        lowerField(unit, node, "value"),
        casesOf(innerOf(unit, child(node, "body"))),
        span,
        ending,
      );
    case "try_expression": {
      const body = lowerControl(unit, child(node, "body"), ending);
      const handlers = handlersOf(unit, childOfType(node, "catch_clause"), ending);
      const cleanup = lowerControl(unit, childOfType(node, "finally_clause")?.children[0], DISCARD);
      return [{ kind: "try", span, body, handlers, cleanup }];
    }
    case "while_expression":
    case "do_while_expression":
      return [
        {
          kind: "loop",
          span,
          over: lowerField(unit, node, "condition"),
          body: lowerControl(unit, child(node, "body"), DISCARD),
        },
      ];
    case "for_expression": {
      const generators = splitStatements(unit.tokens[node.start + 1]?.inner ?? []);
      const body = lowerControl(unit, node.children.at(-1), DISCARD);
      const loop = deeper(file, generators.length, () =>
        generators.reduceRight((inside, tokens) => generate(file, tokens, inside, span), body),
      );
      return [{ kind: "scope", span, body: loop ?? [] }];
    }
    case "return_expression":
    case "throw_expression":
      return [
        {
          kind: "exit",
          span,
          how: node.type === "throw_expression" ? "throw" : "return",
          value: first && lower(unit, first),
        },
      ];
    case "assignment_expression": {
      const left = lowerField(unit, node, "left");
      const index = left.kind === "call" ? left.items[0]?.value : undefined;
      const target: Expression =
        left.kind === "call" && index ? { kind: "index", span: left.span, object: left.callee, index } : left;
      return [reassign(target, lowerField(unit, node, "right"), span)];
    }
    case "call_expression":
      if (!ENDS_THE_PROGRAM.test(file.text.slice(span.start, span.start + 20)))
        return lowerForEach(unit, node, span);
      return [{ kind: "exit", span, how: "throw", value: lower(unit, node) }];
    default:
      return undefined;
  }
}

function innerOf(unit: Unit, node: Syntax | undefined): readonly Token[] {
  return unit.tokens[node?.start ?? -1]?.inner ?? [];
}

function armsOf(unit: Unit, node: Syntax, ending: Ending): Arm[] {
  const arms: Arm[] = [];
  let rest: Syntax | undefined = node;
  for (; rest?.type === "if_expression"; rest = child(rest, "alternative")) {
    const condition = lowerField(unit, rest, "condition");
    arms.push({ condition, body: lowerControl(unit, child(rest, "consequence"), ending) });
  }
  return rest === undefined ? arms : [...arms, { body: lowerControl(unit, rest, ending) }];
}

function bodyOfCase(file: File, { keyword, pattern, body }: Case, ending: Ending): Statement[] {
  const bound = namesBoundBy(pattern).map((name) => declare(name.text, spanAt(file, name)));
  return scoped(spanAt(file, keyword, body.at(-1) ?? keyword), [...bound, ...lowerBlock(file, body, ending)]);
}

export function lowerMatch(
  file: File,
  value: Expression,
  cases: readonly Case[],
  span: Span,
  ending: Ending,
): Statement[] {
  const subject: Expression =
    value.kind === "name" ? value : { kind: "name", span: value.span, name: "(subject)" };
  const arms = cases.map((option): Arm => ({
    condition: conditionOf(file, subject, option),
    body: bodyOfCase(file, option, ending),
  }));
  const kept = subject === value ? [] : [declare("(subject)", value.span, value)];
  return scoped(span, [...kept, { kind: "branch", span, arms }]);
}

const MAX_LITERALS = 20;

function conditionOf(
  file: File,
  subject: Expression,
  { keyword, pattern, guard }: Case,
): Expression | undefined {
  const span = spanAt(file, keyword, guard.at(-1) ?? pattern.at(-1) ?? keyword);
  if (guard.length > 0) return opaque(span, [subject, lowerBlockValue(file, guard, span)]);
  if (pattern.length === 1 && (is(pattern[0], "_") || namesBoundBy(pattern).length === 1)) return undefined;
  const literals = pattern.filter((token) => !is(token, "|"));
  if (
    literals.length === 0 ||
    literals.length > MAX_LITERALS ||
    literals.some(({ kind }) => kind !== "string")
  )
    return opaque(span, [subject]);
  return literals
    .map((token): Expression => ({
      kind: "binary",
      span,
      operator: "equals",
      left: subject,
      right: lowerBlockValue(file, [token], span),
    }))
    .reduce((left, right) => ({ kind: "binary", span, operator: "or", left, right }));
}

function handlersOf(unit: Unit, clause: Syntax | undefined, ending: Ending): Handler[] {
  const cases = casesOf(innerOf(unit, clause?.children[0]));
  // A handler that is defined elsewhere may catch anything, and may throw it again.
  if (clause !== undefined && cases.length === 0)
    return [{ catches: ["IllegalArgumentException"], body: [] }];
  return cases.map((option) => {
    const types = option.pattern.map(({ text }) => text).filter((text) => /^\p{Lu}/u.test(text));
    const catches =
      option.guard.length > 0
        ? ["IllegalArgumentException"]
        : types.length === 0 || types[0] === "NonFatal"
          ? [""]
          : types;
    return { catches, body: bodyOfCase(unit.file, option, ending) };
  });
}

function repeat(
  file: File,
  names: readonly string[],
  over: Expression,
  body: readonly Statement[],
  span: Span,
): Statement[] {
  const [name = "", second] = names;
  const unknowns = names.map((each) => declare(each, span));
  if (OPTIONAL.test(file.text.slice(Math.max(over.span.start, over.span.end - 200), over.span.end)))
    return [
      {
        kind: "branch",
        span,
        arms: [{ condition: opaque(over.span, [over]), body: [...unknowns, ...body] }],
      },
    ];
  const nameOf = (text: string): Expression => ({ kind: "name", span, name: text });
  // A spread keeps the parts of a pattern unknown, while they still change with each turn.
  const items = names.map((each) => ({ kind: "spreadList" as const, span, value: nameOf(each) }));
  const target: Expression =
    second === undefined ? nameOf(name) : { kind: "list", shape: "tuple", span, items };
  return [{ kind: "loop", span, target, over, body }];
}

/** The names of a pattern. Where there is more to it than one name, an empty one is added to say so. */
function loopNames(pattern: readonly Token[]): string[] {
  return [...namesBoundBy(pattern).map(({ text }) => text), ...(pattern.length > 1 ? [""] : [])];
}

/** One of `pattern <- values if test`, `name = value` and `if test`. */
function generate(file: File, tokens: readonly Token[], body: readonly Statement[], span: Span): Statement[] {
  const [test = tokens.length] = outermost(tokens, "if");
  const [sign] = outermost(tokens.slice(0, test), "<-", "=");
  const condition = lowerBlockValue(file, tokens.slice(test + 1), span);
  const inside: Statement[] =
    test < tokens.length ? [{ kind: "branch", span, arms: [{ condition, body }] }] : [...body];
  if (sign === undefined) return inside;
  const names = loopNames(tokens.slice(0, sign));
  const value = lowerBlockValue(file, tokens.slice(sign + 1, test), span);
  if (is(tokens[sign], "<-")) return repeat(file, names, value, inside, span);
  return [...names.map((name) => declare(name, span, names.length === 1 ? value : undefined)), ...inside];
}

function lowerForEach(unit: Unit, node: Syntax, span: Span): Statement[] | undefined {
  const { file } = unit;
  const [callee, list] = node.children;
  if (callee?.type !== "field_expression" || textOf(unit, child(callee, "field")) !== "foreach")
    return undefined;
  const given = list?.type === "arguments" ? list.children[0] : list;
  const loop = (names: readonly string[], body: readonly Statement[]): Statement[] => [
    { kind: "scope", span, body: repeat(file, names, lowerField(unit, callee, "value"), body, span) },
  ];
  if (given?.type === "lambda_expression")
    return loop(namesOfLambda(unit, given), lowerControl(unit, given.children.at(-1), DISCARD));
  const inner = tokensOf(unit, given).length === 1 ? innerOf(unit, given) : [];
  const [only, other] = casesOf(inner);
  if (only !== undefined && other === undefined && only.guard.length === 0)
    return loop(loopNames(only.pattern), scoped(span, lowerBlock(file, only.body, DISCARD)));
  const block = only === undefined ? lambdaOf(inner) : undefined;
  return block && loop(block.names, scoped(span, lowerBlock(file, block.body, DISCARD)));
}
