import { listOfAll, listOfChoices } from "../../base/messages";
import type { Span } from "../../base/span";
import type { Expected, Library } from "../../catalog/calls/types";
import type { Value } from "../../interpreter/values/snapshot-value";
import type { Change, Literal } from "../../ir/change";
import { isAssignable, isFrame } from "../../semantic/calls/assignability";
import {
  type CallShapeError,
  type Placed,
  shapeErrorOf,
  shapeErrors,
} from "../../semantic/calls/shape-errors";
import { memberErrors } from "../../semantic/frames/member-errors";
import type { LibraryCall, UnresolvedMember } from "../../semantic/types";
import type { Fix, RuleDiagnostic } from "../diagnostic";
import { catalogRead } from "../helpers/examples";
import { type GivenArgument, givenArguments } from "../helpers/given-arguments";
import type { Rule } from "../rule";

export const wrongArgumentType: Rule = {
  name: "wrong-argument-type",
  summary: "An argument of the wrong kind, or a class where its instance is needed.",
  explanation:
    "Such as a number for `catalog_id`, two arguments in each other's place, a Spark type in a `ResolveOption`, " +
    "`Job(GlueContext)`, or a reader's method called on its class.",
  severities: ["error"],
  example: {
    wrong: catalogRead("orders", "catalog_id=111122223333"),
    right: catalogRead("orders", 'catalog_id="111122223333"'),
  },

  byCall: true,
  *check(model) {
    for (const argument of givenArguments(model)) {
      const finding = judge(argument);
      if (finding !== undefined) yield finding;
    }
    for (const [call, shapeError] of shapeErrors(model.calls, "swapped")) yield swapped(call, shapeError);
    for (const [miss] of memberErrors(model, "class")) yield onClass(model.library, miss);
  },
};

const KIND_NAMES: Readonly<Record<Exclude<Expected, readonly unknown[]>, string>> = {
  string: "a string",
  strings: "a list of field names",
  list: "a list",
  integer: "a whole number",
  function: "a function",
};

const TYPE_NAMES: Readonly<Record<string, string>> = {
  GlueType: "type from awsglue.gluetypes",
  SparkType: "Spark type",
};

function nameOf(value: Value): string {
  if (value.kind === "object")
    return value.isClass ? `the class ${value.type} itself` : `a ${TYPE_NAMES[value.type] ?? value.type}`;
  return value.kind === "list" ? `a ${value.shape}` : `a ${value.kind === "partial" ? "string" : value.kind}`;
}

function judge({ call, parameter, value, site }: GivenArgument): RuleDiagnostic | undefined {
  const { expects, name, holds } = parameter;
  if (expects === undefined || isAssignable(parameter, value) !== false || shapeErrorOf(call) !== undefined)
    return undefined;

  const wanted =
    typeof expects !== "string"
      ? `a ${listOfChoices(expects.map((type) => TYPE_NAMES[type] ?? type))}`
      : expects === "list" && holds !== undefined
        ? "a list of tuples"
        : KIND_NAMES[expects];
  const span = site.valueSpan;
  const replacement = replacementFor({ call, parameter, value, site });
  return {
    severity: "error",
    span,
    message: `${call.signature.name} takes ${wanted} for ${name}, not ${nameOf(value)}, so the call fails.`,
    fixes: replacement ? [replace(span, replacement.title, replacement.value, true)] : [],
  };
}

function swapped(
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
  const names = listOfAll(between.map(({ name }) => name));
  const message = `${signature.name} takes ${names}, in that order, so the call fails.`;
  // With others between them, one of the two may have to move past them all.
  if (between.length > 2) return { severity: "error", span, message };

  const put = (to: Placed, from: Placed): Change => ({
    kind: "replace",
    span: to.site.valueSpan,
    value: { kind: "code", span: from.site.valueSpan },
  });
  const isReady = ({ parameter: { expects } }: Placed, { value }: Placed): boolean =>
    typeof expects !== "object" || (value.kind === "object" && expects.some((type) => type === value.type));
  const certain = isReady(one, other) && isReady(other, one);
  const fix: Fix = { title: "Swap the arguments", certain, changes: [put(one, other), put(other, one)] };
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
}: GivenArgument): { title: string; value: Literal } | undefined {
  const isInline = "span" in value && value.span.start === site.valueSpan.start;
  if (expects === "string" && value.kind === "number" && isInline && role !== "context") {
    return { title: "Put it in quotes", value: String(value.value) };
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
  // A frame in the context's place is misplaced, and putting the context there would lose it.
  const wantsContext =
    expects.includes("GlueContext") && !isFrame(value.type) && value.type !== "pandas DataFrame";
  return wantsContext && contextName !== undefined
    ? { title: `Pass ${contextName}`, value: { kind: "name", name: contextName } }
    : undefined;
}

function onClass(
  library: Library,
  { owner, name, objectSpan, contextName }: UnresolvedMember,
): RuleDiagnostic {
  const attribute = library.objects.get(owner)?.onContext;
  const context: Literal | undefined =
    contextName === undefined ? undefined : { kind: "name", name: contextName };
  const instance: Literal | undefined =
    owner === "GlueContext"
      ? context
      : context && attribute
        ? { kind: "name", name: attribute, on: context }
        : undefined;
  const shown = [contextName, attribute].filter(Boolean).join(".");
  const className = owner.replace("transform ", "");
  const head = `${name} belongs to an instance of ${className}, so it fails on the class.`;
  if (className !== owner) {
    // The class may go by another name here, which a fix can't know.
    const isPlain = objectSpan.end - objectSpan.start === className.length;
    const made: Literal = { kind: "name", name: className, arguments: [] };
    return {
      severity: "error",
      span: objectSpan,
      message: `${head} Write ${className}().${name}.`,
      fixes: isPlain ? [replace(objectSpan, `Change to ${className}()`, made, true)] : [],
    };
  }
  return {
    severity: "error",
    span: objectSpan,
    message: `${head} ${instance ? `Write ${shown}.${name}.` : "Make an instance first."}`,
    fixes: instance ? [replace(objectSpan, `Change to ${shown}`, instance, true)] : [],
  };
}
