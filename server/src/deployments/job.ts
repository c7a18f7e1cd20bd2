/** Converts a job resource's properties to a `Job`. The formats differ only in their naming convention. */
import type { Span } from "../base/span";
import { BOOKMARK_MODES } from "../catalog/job-arguments";
import { argumentOf, type Job, type JobArgument, type JobValue } from "../ir/job";
import { type StaticValue, textOf, valueAt } from "./static-value";

/** Converts a property's API name, such as `GlueVersion`, to the format's name for it. */
export type NamingConvention = (name: string) => string;

export interface Resource {
  /** The fallback for a job name that is absent or unknown. */
  readonly label: string;
  readonly span: Span;
  readonly properties: StaticValue;
  readonly naming: NamingConvention;
  readonly hasSyntaxError: boolean;
}

const KINDS: ReadonlyMap<string, Job["kind"]> = new Map([
  ["glueetl", "batch"],
  ["gluestreaming", "streaming"],
  ["pythonshell", "shell"],
]);

export function toJob({ label, span, properties, naming, hasSyntaxError }: Resource): Job {
  const property = (name: string, parent: StaticValue | undefined): StaticValue | undefined =>
    valueAt(parent, naming(name));
  const setting = (name: string): JobValue | undefined => {
    const data = property(name, properties);
    return data && toValue(data);
  };
  const name = textOf(property("Name", properties)) ?? "";
  const command = property("Command", properties);
  const commandName = property("Name", command);
  const defaults = readArguments(property("DefaultArguments", properties));
  const nonOverridable = readArguments(property("NonOverridableArguments", properties));
  const jobArguments = [
    ...(nonOverridable.complete ? defaults.list : defaults.list.map(withUnknownValue)),
    ...nonOverridable.list,
  ];
  return {
    name: name === "" ? label : name,
    span,
    kind: commandName === undefined ? "batch" : (KINDS.get(textOf(commandName) ?? "") ?? "unknown"),
    scriptSuffix: knownPathSuffix(property("ScriptLocation", command)),
    glueVersion: setting("GlueVersion"),
    workerType: setting("WorkerType"),
    workers: setting("NumberOfWorkers"),
    arguments: jobArguments,
    argumentsComplete: defaults.complete && nonOverridable.complete && !hasSyntaxError,
    bookmarks: hasSyntaxError ? "unknown" : bookmarksOf(jobArguments),
    hasSyntaxError,
  };
}

function toValue(data: StaticValue): JobValue {
  const { span } = data;
  return data.kind === "string"
    ? { text: data.text, literal: data.literal ? data.text : undefined, span }
    : { span };
}

function withUnknownValue(argument: JobArgument): JobArgument {
  return { ...argument, value: { ...argument.value, text: undefined } };
}

function readArguments(data: StaticValue | undefined): { list: JobArgument[]; complete: boolean } {
  if (data?.kind !== "map") return { list: [], complete: data === undefined };
  const list = [...data.entries].flatMap(([key, { keySpan, value, mayBeOverridden }]): JobArgument[] => {
    if (value.kind === "null") return [];
    const argument = { key, keySpan, value: toValue(value) };
    return [mayBeOverridden === true ? withUnknownValue(argument) : argument];
  });
  return { list, complete: data.complete };
}

function knownPathSuffix(location: StaticValue | undefined): string[] {
  if (location?.kind === "string")
    return location.text
      .trim()
      .replace(/^\w+:\/\/[^/]*\//, "")
      .split("/");
  // The text before the first slash is an incomplete path segment.
  return location?.kind === "unknown" ? location.tail.trimEnd().split("/").slice(1) : [];
}

function bookmarksOf(jobArguments: readonly JobArgument[]): Job["bookmarks"] {
  for (const { key, on, off } of BOOKMARK_MODES) {
    const argument = argumentOf({ arguments: jobArguments }, key);
    if (argument === undefined) continue;
    return argument.value.text === on ? "on" : argument.value.text === off ? "off" : "unknown";
  }
  return "unknown";
}
