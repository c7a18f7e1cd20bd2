/** Words the uses of a member whose right form is known. */
import { listOfChoices } from "../../base/messages";
import type { Span } from "../../base/span";
import type { Attribute, Counterpart, Signature } from "../../catalog/calls/types";
import type { Literal } from "../../ir/change";
import type { SemanticModel, UnresolvedMember } from "../../semantic/types";
import type { Fix, RuleDiagnostic } from "../diagnostic";

export function foreign(
  { library }: SemanticModel,
  miss: UnresolvedMember,
  { name, isDropIn }: Counterpart,
): RuleDiagnostic {
  const { owner, span } = miss;
  const isAttribute = library.objects.get(owner)?.members.get(name)?.kind === "attribute";
  const replaced = isAttribute ? withEmptyBrackets(miss) : span;
  return {
    severity: "error",
    span,
    message: `${owner} has no ${miss.name} in this language, so this line fails. Write ${name}.`,
    fixes: isDropIn && replaced ? [change(replaced, name, true)] : [],
  };
}

export function uncalled(
  { name, span }: UnresolvedMember,
  { parameters, returns }: Signature,
): RuleDiagnostic {
  const value: Literal = { kind: "name", name, arguments: [] };
  const needsArguments = parameters.some(({ required }) => required);
  // Where the result is not known, neither is whether it has the member that follows.
  const fix: Fix = {
    title: "Call it",
    certain: returns !== undefined,
    changes: [{ kind: "replace", span, value }],
  };
  return {
    severity: "error",
    span,
    message: `${name} is a method, and it is not called, so this line fails. Write ${name}(${needsArguments ? "…" : ""}).`,
    fixes: needsArguments ? [] : [fix],
  };
}

export function calledAttribute(
  { library }: SemanticModel,
  miss: UnresolvedMember,
  { returns }: Attribute,
): RuleDiagnostic {
  const { name, span, call } = miss;
  const head = `${name} is not a method, so this call fails.`;
  const members = returns && library.objects.get(returns)?.members.values();
  const methods = [...(members ?? [])].filter((member) => member.kind === "call");
  if (methods.length === 0) {
    const replaced = withEmptyBrackets(miss);
    const fixes = replaced ? [change(replaced, name, true)] : [];
    return { severity: "error", span, message: `${head} Leave out the brackets.`, fixes };
  }
  const keywords = (call?.items ?? []).flatMap((item) =>
    item.kind === "keyed" && item.key.kind === "string" ? [item.key.text] : [],
  );
  const fitting = methods.filter(({ parameters }) =>
    keywords.every((keyword) => parameters.some((parameter) => parameter.name === keyword)),
  );
  const meant = (fitting.length > 0 ? fitting : methods).map((method) => `${name}.${method.name}`);
  return {
    severity: "error",
    span,
    message: `${head} Write ${listOfChoices(meant)}.`,
    fixes: meant.length === 1 ? meant.map((right) => change(span, right, false)) : [],
  };
}

/** The member's name with its brackets, unless they hold something. */
function withEmptyBrackets({ span, call }: UnresolvedMember): Span | undefined {
  if (call === undefined) return span;
  return call.items.length === 0 && !call.container.hasSyntaxError
    ? { ...span, end: call.span.end }
    : undefined;
}

function change(span: Span, name: string, certain: boolean): Fix {
  return {
    title: `Change to ${name}`,
    certain,
    changes: [{ kind: "replace", span, value: { kind: "name", name } }],
  };
}
