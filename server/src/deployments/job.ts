/** From a job's properties to the model. The formats differ only in how they spell the same names. */
import type { Span } from "../base/span";
import { BOOKMARK_MODES } from "../catalog/job-arguments";
import { argumentOf, type Job, type JobArgument, type JobValue } from "../ir/job";
import { type Data, textOf, valueAt } from "./data";

/** Takes the API's name for a property, such as `GlueVersion`. */
export type Spelling = (name: string) => string;

export interface Resource {
  /** Stands in for a name that is absent or computed. */
  readonly label: string;
  readonly span: Span;
  readonly properties: Data;
  readonly spelling: Spelling;
  readonly damaged: boolean;
}

const KINDS: ReadonlyMap<string, Job["kind"]> = new Map([
  ["glueetl", "batch"],
  ["gluestreaming", "streaming"],
  ["pythonshell", "shell"],
]);

export function toJob({ label, span, properties, spelling, damaged }: Resource): Job {
  const property = (name: string, of: Data | undefined): Data | undefined => valueAt(of, spelling(name));
  const setting = (name: string): JobValue | undefined => {
    const data = property(name, properties);
    return data && toValue(data);
  };
  const name = textOf(property("Name", properties)) ?? "";
  const command = property("Command", properties);
  const commandName = property("Name", command);
  const defaults = readArguments(property("DefaultArguments", properties));
  const fixed = readArguments(property("NonOverridableArguments", properties));
  const passed = [...(fixed.complete ? defaults.list : defaults.list.map(overridden)), ...fixed.list];
  return {
    name: name === "" ? label : name,
    span,
    kind: commandName === undefined ? "batch" : (KINDS.get(textOf(commandName) ?? "") ?? "unknown"),
    scriptTail: tailOf(property("ScriptLocation", command)),
    glueVersion: setting("GlueVersion"),
    workerType: setting("WorkerType"),
    workers: setting("NumberOfWorkers"),
    arguments: passed,
    argumentsComplete: defaults.complete && fixed.complete && !damaged,
    bookmarks: damaged ? "unknown" : bookmarksOf(passed),
    hasSyntaxError: damaged,
  };
}

function toValue(data: Data): JobValue {
  const { span } = data;
  return data.kind === "text"
    ? { text: data.text, literal: data.literal ? data.text : undefined, span }
    : { span };
}

function overridden(argument: JobArgument): JobArgument {
  return { ...argument, value: { ...argument.value, text: undefined } };
}

function readArguments(data: Data | undefined): { list: JobArgument[]; complete: boolean } {
  if (data?.kind !== "map") return { list: [], complete: data === undefined };
  const list = [...data.fields].flatMap(([key, { keySpan, value, unsure }]): JobArgument[] => {
    if (value.kind === "null") return [];
    const argument = { key, keySpan, value: toValue(value) };
    return [unsure === true ? overridden(argument) : argument];
  });
  return { list, complete: data.complete };
}

function tailOf(location: Data | undefined): string[] {
  if (location?.kind === "text")
    return location.text
      .trim()
      .replace(/^\w+:\/\/[^/]*\//, "")
      .split("/");
  // What comes before the first slash is only the end of a name.
  return location?.kind === "unknown" ? location.tail.trimEnd().split("/").slice(1) : [];
}

function bookmarksOf(passed: readonly JobArgument[]): Job["bookmarks"] {
  for (const { key, on, off } of BOOKMARK_MODES) {
    const argument = argumentOf({ arguments: passed }, key);
    if (argument === undefined) continue;
    return argument.value.text === on ? "on" : argument.value.text === off ? "off" : "unknown";
  }
  return "unknown";
}
