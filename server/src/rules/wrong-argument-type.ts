import { mistakes } from "../analysis/misses";
import type { Miss } from "../analysis/types";
import { listOfChoices } from "../analysis/words";
import type { Expected, Library } from "../catalog/calls/types";
import type { Finding, Fix, Literal } from "../model/finding";
import type { Span } from "../model/span";
import type { Value } from "../model/value";
import { catalogRead } from "./examples";
import { isFrame } from "./frames";
import { givenArguments, type GivenArgument } from "./given-arguments";
import type { Rule } from "./rule";

export const wrongArgumentType: Rule = {
  name: "wrong-argument-type",
  summary: "An argument of the wrong kind, or a class where its instance is needed.",
  explanation:
    "Such as a number for `catalog_id`, a condition string for `filter`, a Spark type in a `ResolveOption`, " +
    "`Job(GlueContext)`, or a reader's method called on its class.",
  severities: ["error"],
  example: {
    wrong: catalogRead("orders", "catalog_id=111122223333"),
    right: catalogRead("orders", 'catalog_id="111122223333"'),
  },

  *check(analysis) {
    for (const argument of givenArguments(analysis)) {
      const finding = judge(argument);
      if (finding !== undefined) yield finding;
    }
    for (const [miss] of mistakes(analysis, "class")) yield onClass(analysis.library, miss);
  },
};

const KINDS: Readonly<
  Record<Exclude<Expected, readonly unknown[]>, { name: string; kinds: readonly Value["kind"][] }>
> = {
  string: { name: "a string", kinds: ["string", "partial"] },
  strings: { name: "a list of field names", kinds: ["string", "partial", "list"] },
  list: { name: "a list", kinds: ["list", "map"] },
  integer: { name: "a whole number", kinds: ["number"] },
  function: { name: "a function", kinds: [] },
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

function judge({ call, parameter, value, site }: GivenArgument): Finding | undefined {
  const { expects, name } = parameter;
  if (expects === undefined || value.kind === "unknown" || value.kind === "choice" || value.kind === "null")
    return undefined;
  const takesObjects = typeof expects !== "string";
  const fits = takesObjects
    ? value.kind === "object" &&
      (value.isClass
        ? false
        : expects.some((type) => type === value.type) || (isFrame(value.type) && expects.some(isFrame)))
    : KINDS[expects].kinds.includes(value.kind) || (parameter.role === "format" && value.kind === "map");
  if (fits) return undefined;

  const wanted = takesObjects
    ? `a ${listOfChoices(expects.map((type) => TYPE_NAMES[type] ?? type))}`
    : KINDS[expects].name;
  const span = site.valueSpan;
  const replacement = replacementFor({ call, parameter, value, site });
  return {
    severity: "error",
    span,
    message: `${call.signature.name} takes ${wanted} for ${name}, not ${nameOf(value)}, so the call fails.`,
    fixes: replacement
      ? [replace(span, replacement.title, replacement.value, call.signature.destructive !== true)]
      : [],
  };
}

function replace(span: Span, title: string, value: Literal, safe: boolean): Fix {
  return { title, safe, changes: [{ kind: "replace", span, value }] };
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
  const wantsContext =
    typeof expects === "object" && expects.includes("GlueContext") && value.kind === "object";
  return wantsContext && contextName !== undefined
    ? { title: `Pass ${contextName}`, value: { kind: "name", name: contextName } }
    : undefined;
}

function onClass(library: Library, { owner, name, objectSpan, contextName }: Miss): Finding {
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
  return {
    severity: "error",
    span: objectSpan,
    message: `${name} belongs to an instance of ${className}, so it fails on the class. ${instance ? `Write ${shown}.${name}.` : "Make an instance first."}`,
    fixes: instance ? [replace(objectSpan, `Change to ${shown}`, instance, true)] : [],
  };
}
