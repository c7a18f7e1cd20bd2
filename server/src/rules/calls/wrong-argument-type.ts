import { joinWithAnd, joinWithOr } from "../../base/messages";
import type { Span } from "../../base/span";
import type { ExpectedType, Library } from "../../catalog/calls/types";
import type { Value } from "../../interpreter/values/snapshot-value";
import type { Change, Literal } from "../../ir/change";
import { isAssignable, isFrame } from "../../semantic/calls/assignability";
import { type CallShapeError, type PassedArgument, shapeErrorOf } from "../../semantic/calls/shape-errors";
import type { LibraryCall, UnresolvedMember } from "../../semantic/types";
import type { Fix, RuleDiagnostic } from "../diagnostic";
import type { BoundArgument } from "../facts";
import { catalogRead } from "../helpers/examples";
import type { Rule } from "../rule";

export const wrongArgumentType: Rule = {
  name: "wrong-argument-type",
  summary: "An argument of the wrong type, or a class where its instance is needed.",
  explanation:
    "Examples are a number for `catalog_id`, two swapped arguments, a Spark type in a `ResolveOption`, " +
    "`Job(GlueContext)`, and a reader's method called on its class.",
  severities: ["error"],
  example: {
    wrong: catalogRead("orders", "catalog_id=111122223333"),
    right: catalogRead("orders", 'catalog_id="111122223333"'),
  },

  argument(argument, { report }) {
    const diagnostic = checkArgument(argument);
    if (diagnostic !== undefined) report(diagnostic);
  },

  shapeError({ call, error }, { report }) {
    if (error.kind === "swapped") report(swappedArguments(call, error));
  },

  member: {
    class({ member }, { library, report }) {
      report(instanceMemberOnClass(library, member));
    },
  },
};

const KIND_NAMES: Readonly<Record<Exclude<ExpectedType, readonly unknown[]>, string>> = {
  string: "a string",
  strings: "a list of field names",
  list: "a list",
  integer: "an integer",
  function: "a function",
};

const TYPE_NAMES: Readonly<Record<string, string>> = {
  GlueType: "type from awsglue.gluetypes",
  SparkType: "Spark type",
};

function describeType(value: Value): string {
  if (value.kind === "object")
    return value.isClass ? `the class ${value.type} itself` : `a ${TYPE_NAMES[value.type] ?? value.type}`;
  return value.kind === "list" ? `a ${value.shape}` : `a ${value.kind === "partial" ? "string" : value.kind}`;
}

function checkArgument({ call, parameter, value, site }: BoundArgument): RuleDiagnostic | undefined {
  const { expects, name, structure } = parameter;
  if (expects === undefined || isAssignable(parameter, value) !== false || shapeErrorOf(call) !== undefined)
    return undefined;

  const expected =
    typeof expects !== "string"
      ? `a ${joinWithOr(expects.map((type) => TYPE_NAMES[type] ?? type))}`
      : expects === "list" && structure !== undefined
        ? "a list of tuples"
        : KIND_NAMES[expects];
  const span = site.valueSpan;
  const replacement = replacementFor({ call, parameter, value, site });
  return {
    severity: "error",
    span,
    message: `${call.signature.name} takes ${expected} for ${name}, not ${describeType(value)}, so the call fails.`,
    fixes: replacement ? [replace(span, replacement.title, replacement.value, true)] : [],
  };
}

function swappedArguments(
  { signature }: LibraryCall,
  { pair }: Extract<CallShapeError, { kind: "swapped" }>,
): RuleDiagnostic {
  const [one, other] = pair;
  const span = one.site.valueSpan;
  const { parameters } = signature;
  const between = parameters.slice(
    parameters.indexOf(one.parameter),
    parameters.indexOf(other.parameter) + 1,
  );
  const names = joinWithAnd(between.map(({ name }) => name));
  const message = `${signature.name} takes ${names}, in that order, so the call fails.`;
  // With other arguments between the two, the fix may be a move instead of a swap.
  if (between.length > 2) return { severity: "error", span, message };

  const replaceWith = (to: PassedArgument, from: PassedArgument): Change => ({
    kind: "replace",
    span: to.site.valueSpan,
    value: { kind: "code", span: from.site.valueSpan },
  });
  const needsNoConversion = (
    { parameter: { expects } }: PassedArgument,
    { value }: PassedArgument,
  ): boolean =>
    typeof expects !== "object" || (value.kind === "object" && expects.some((type) => type === value.type));
  const certain = needsNoConversion(one, other) && needsNoConversion(other, one);
  const fix: Fix = {
    title: "Swap the arguments",
    certain,
    changes: [replaceWith(one, other), replaceWith(other, one)],
  };
  return { severity: "error", span, message: `${message} Swap them.`, fixes: [fix] };
}

function replace(span: Span, title: string, value: Literal, certain: boolean): Fix {
  return { title, certain, changes: [{ kind: "replace", span, value }] };
}

function replacementFor({
  call,
  parameter: { expects, role },
  value,
  site,
}: BoundArgument): { title: string; value: Literal } | undefined {
  const isInline = "span" in value && value.span.start === site.valueSpan.start;
  if (expects === "string" && value.kind === "number" && isInline && role !== "context") {
    return { title: "Add quotes", value: String(value.value) };
  }
  if (expects === "integer" && value.kind === "string" && isInline && /^\d+$/.test(value.text)) {
    return { title: "Remove the quotes", value: Number(value.text) };
  }
  if (role === "names" && value.kind === "string" && !value.text.includes(",")) {
    return {
      title: "Wrap in a list",
      value: { kind: "list", items: [{ kind: "code", span: site.valueSpan }] },
    };
  }
  const { contextName } = call;
  if (typeof expects !== "object" || value.kind !== "object") return undefined;
  if (value.isClass && value.type === "SparkContext" && expects.includes(value.type)) {
    const on: Literal = { kind: "code", span: site.valueSpan };
    return { title: "Call getOrCreate()", value: { kind: "name", name: "getOrCreate", on, arguments: [] } };
  }
  // A frame passed as the context is misplaced, and replacing it with the context would lose it.
  const expectsContext =
    expects.includes("GlueContext") && !isFrame(value.type) && value.type !== "pandas DataFrame";
  return expectsContext && contextName !== undefined
    ? { title: `Pass ${contextName}`, value: { kind: "name", name: contextName } }
    : undefined;
}

function instanceMemberOnClass(
  library: Library,
  { owner, name, objectSpan, contextName }: UnresolvedMember,
): RuleDiagnostic {
  const attribute = library.objects.get(owner)?.contextAttribute;
  const context: Literal | undefined =
    contextName === undefined ? undefined : { kind: "name", name: contextName };
  const instance: Literal | undefined =
    owner === "GlueContext"
      ? context
      : context && attribute
        ? { kind: "name", name: attribute, on: context }
        : undefined;
  const label = [contextName, attribute].filter(Boolean).join(".");
  const className = owner.replace("transform ", "");
  const head = `${name} belongs to an instance of ${className}, so it fails on the class.`;
  if (className !== owner) {
    // The class may be imported under an alias, which the fix cannot reproduce.
    const isUnaliased = objectSpan.end - objectSpan.start === className.length;
    const construction: Literal = { kind: "name", name: className, arguments: [] };
    return {
      severity: "error",
      span: objectSpan,
      message: `${head} Write ${className}().${name}.`,
      fixes: isUnaliased ? [replace(objectSpan, `Change to ${className}()`, construction, true)] : [],
    };
  }
  return {
    severity: "error",
    span: objectSpan,
    message: `${head} ${instance ? `Write ${label}.${name}.` : "Create an instance first."}`,
    fixes: instance ? [replace(objectSpan, `Change to ${label}`, instance, true)] : [],
  };
}
