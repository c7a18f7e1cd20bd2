/** Builds the diagnostics for a member that is used incorrectly and whose correct form is known. */
import { joinWithOr } from "../../base/messages";
import type { Span } from "../../base/span";
import type { Attribute, Counterpart, Library, Signature } from "../../catalog/calls/types";
import type { Literal } from "../../ir/change";
import type { UnresolvedMember } from "../../semantic/types";
import type { Fix, RuleDiagnostic } from "../diagnostic";

export function otherLanguageMember(
  library: Library,
  member: UnresolvedMember,
  { name, isDropIn }: Counterpart,
): RuleDiagnostic {
  const { owner, span } = member;
  const isAttribute = library.objects.get(owner)?.members.get(name)?.kind === "attribute";
  const replaced = isAttribute ? withEmptyParentheses(member) : span;
  return {
    severity: "error",
    span,
    message: `${owner} has no ${member.name} in this language, so this line fails. Write ${name}.`,
    fixes: isDropIn && replaced ? [replaceMember(replaced, name, true)] : [],
  };
}

export function uncalledMethod(
  { name, span }: UnresolvedMember,
  { parameters, returns }: Signature,
): RuleDiagnostic {
  const value: Literal = { kind: "name", name, arguments: [] };
  const needsArguments = parameters.some(({ required }) => required);
  // With an unknown return type, the result may lack the member that is accessed next.
  const fix: Fix = {
    title: "Call the method",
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
  library: Library,
  member: UnresolvedMember,
  { returns }: Attribute,
): RuleDiagnostic {
  const { name, span, call } = member;
  const head = `${name} is not a method, so this call fails.`;
  const members = returns && library.objects.get(returns)?.members.values();
  const methods = [...(members ?? [])].filter((candidate) => candidate.kind === "call");
  if (methods.length === 0) {
    const replaced = withEmptyParentheses(member);
    const fixes = replaced ? [replaceMember(replaced, name, true)] : [];
    return { severity: "error", span, message: `${head} Remove the parentheses.`, fixes };
  }
  const keywords = (call?.items ?? []).flatMap((item) =>
    item.kind === "keyed" && item.key.kind === "string" ? [item.key.text] : [],
  );
  const matching = methods.filter(({ parameters }) =>
    keywords.every((keyword) => parameters.some((parameter) => parameter.name === keyword)),
  );
  const suggestions = (matching.length > 0 ? matching : methods).map((method) => `${name}.${method.name}`);
  return {
    severity: "error",
    span,
    message: `${head} Write ${joinWithOr(suggestions)}.`,
    fixes:
      suggestions.length === 1 ? suggestions.map((suggestion) => replaceMember(span, suggestion, false)) : [],
  };
}

/** The member's name with its parentheses, or `undefined` if they hold arguments. */
function withEmptyParentheses({ span, call }: UnresolvedMember): Span | undefined {
  if (call === undefined) return span;
  return call.items.length === 0 && !call.container.hasSyntaxError
    ? { ...span, end: call.span.end }
    : undefined;
}

export function replaceMember(span: Span, name: string, certain: boolean): Fix {
  return {
    title: `Change to ${name}`,
    certain,
    changes: [{ kind: "replace", span, value: { kind: "name", name } }],
  };
}
