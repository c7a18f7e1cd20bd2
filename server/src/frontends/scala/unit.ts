/** What lowering goes by, and the small pieces of a `Script` that all of it builds. */
import type { Span } from "../../base/span";
import type { Container, Expression, Item, Statement } from "../../ir/script";
import type { Syntax } from "../shared/syntax";
import type { ParseStatement } from "./parse-statement";
import type { Survey } from "./survey";
import type { Range, Token } from "./tokens";

export interface File extends Survey {
  readonly document: string;
  readonly text: string;
  readonly parse: ParseStatement;
  /** How deep lowering is just now. */
  depth: number;
}

/** One statement in its file. */
export interface Unit {
  readonly file: File;
  readonly tokens: readonly Token[];
  readonly damaged: boolean;
}

/** What becomes of the value of a block's last statement. */
export type Ending = (value: Expression) => Statement;

export const DISCARD: Ending = (value) => ({ kind: "expression", span: value.span, value });
export const RETURN: Ending = (value) => ({ kind: "exit", how: "return", span: value.span, value });

/** Chains of operators or calls have no limit in Scala. Past this depth they are not followed. */
const MAX_DEPTH = 400;

export function deeper<Result>(file: File, levels: number, lower: () => Result): Result | undefined {
  if (file.depth + levels > MAX_DEPTH) return undefined;
  file.depth += levels;
  const result = lower();
  file.depth -= levels;
  return result;
}

export function spanAt({ document }: File, first: Range | undefined, last = first): Span {
  return { document, start: first?.start ?? 0, end: last?.end ?? 0 };
}

export function spanOf({ file, tokens }: Unit, first: Syntax, last = first): Span {
  return spanAt(file, tokens[first.start], tokens[last.end - 1]);
}

export function tokensOf({ tokens }: Unit, node: Syntax | undefined): Token[] {
  return node === undefined ? [] : tokens.slice(node.start, node.end);
}

/** The text of its first token. */
export function textOf({ tokens }: Unit, node: Syntax | undefined): string {
  return tokens[node?.start ?? -1]?.text ?? "";
}

export function containerOf(unit: Unit, list: Syntax, form: Container["form"]): Container {
  const items = list.children.map((item) => spanOf(unit, item));
  return { form, span: spanOf(unit, list), items, hasSyntaxError: unit.damaged };
}

export function opaque(span: Span, parts: readonly Expression[] = []): Expression {
  return { kind: "opaque", span, parts };
}

export function plain(value: Expression): Item {
  return { kind: "plain", span: value.span, value };
}

/** A call that has no brackets of its own, so nothing can be added to it. */
export function bareCall(span: Span, callee: Expression, values: readonly Expression[]): Expression {
  const container: Container = {
    form: "keywords",
    span: { ...span, start: span.end },
    items: [],
    hasSyntaxError: true,
  };
  return { kind: "call", span, callee, items: values.map(plain), container };
}

export function declare(name: string, span: Span, value: Expression = opaque(span)): Statement {
  return { kind: "assign", span, targets: [{ kind: "name", span, name }], value };
}

export function reassign(target: Expression, value: Expression, span: Span): Statement {
  return { kind: "assign", span, targets: [target], value, existing: true };
}

/** Keeps what the statements declare to themselves. */
export function scoped(span: Span, body: readonly Statement[]): Statement[] {
  const declares = body.some((statement) =>
    statement.kind === "assign"
      ? statement.existing !== true
      : statement.kind === "function" || statement.kind === "import",
  );
  return declares ? [{ kind: "scope", span, body }] : [...body];
}
