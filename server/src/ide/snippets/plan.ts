/** Selects the options of each connector's snippets. Each language renders the resulting plans. */
import { FORMATS } from "../../catalog/formats";
import { constraintsOf, optionsOf } from "../../catalog/lookup";
import type { Connector, Constraint, Direction, Format, Option, OptionGroup } from "../../catalog/types";
import { offered } from "../offered";
import { code, type TabStop, tabStop, type Template } from "./template";

export interface SnippetOption {
  readonly key: string;
  readonly text: string;
  /** The value is a single-item list. */
  readonly list: boolean;
  /** Any other value would break the call, so the value is not a tab stop. */
  readonly fixed: boolean;
}

export interface CallPlan {
  readonly connector: Connector;
  readonly direction: Direction;
  readonly options: readonly SnippetOption[];
  /** Absent if the connector takes no format. The format is `fixed` if the format options depend on it. */
  readonly format?: Pick<SnippetOption, "text" | "fixed">;
  readonly formatOptions: readonly SnippetOption[];
}

/** These keys are selected first, because they satisfy the requirements for an address, a user and a password. */
const STORED_CONNECTION: readonly string[] = ["useConnectionProperties", "connectionName"];

/** These keys are optional, but a stream or log source is of little use without them. */
const RECOMMENDED_KEYS: readonly string[] = ["inferSchema", "startingPosition", "startingOffsets", "logFormat"];

export function planCall(connector: Connector, direction: Direction, format?: Format): CallPlan {
  const plainFormat = formatsOf(connector, direction).find(
    ({ optionGroups }) => snippetOptionsOf(optionGroups, direction).length === 0,
  );
  return {
    connector,
    direction,
    options: snippetOptionsOf(connector.optionGroups, direction),
    format: format ? { text: format.name, fixed: true } : plainFormat && { text: plainFormat.name, fixed: false },
    formatOptions: snippetOptionsOf(format?.optionGroups ?? [], direction),
  };
}

export function formatsOf({ files }: Connector, direction: Direction): Format[] {
  return files === true ? offered(FORMATS).filter(({ directions }) => directions.includes(direction)) : [];
}

/** Selects the minimal options for a working call. */
export function snippetOptionsOf(optionGroups: readonly OptionGroup[], direction: Direction): SnippetOption[] {
  const options = offered(optionsOf(optionGroups, direction));
  const find = (keys: readonly string[]): Option[] =>
    keys.flatMap((key) => options.find((option) => option.key === key) ?? []);

  const chosen = find(STORED_CONNECTION);
  for (const constraint of constraintsOf(optionGroups, direction)) {
    chosen.push(...find(unmetKeys(constraint, chosen)).slice(0, 1));
  }
  if (!chosen.some(({ identifiesData }) => identifiesData === true)) {
    chosen.push(...options.filter(({ identifiesData, example }) => identifiesData === true && example !== undefined).slice(0, 1));
  }
  return [...chosen, ...find(RECOMMENDED_KEYS)].map(toSnippetOption);
}

/** Conditional requirements are skipped, because no snippet uses the values that trigger them. */
function unmetKeys(constraint: Constraint, chosen: readonly Option[]): readonly string[] {
  if (constraint.kind !== "required" || constraint.when !== undefined) return [];
  const satisfyingKeys = [...constraint.anyOf, ...(constraint.unless ?? []).map(({ key }) => key)];
  return chosen.some(({ key }) => satisfyingKeys.includes(key)) ? [] : constraint.anyOf;
}

export function toSnippetOption(option: Option): SnippetOption {
  const { key, type } = option;
  return { key, text: sampleOf(option), list: type.kind === "list", fixed: type.kind === "boolean" };
}

function sampleOf({ key, type, example, default: defaultValue }: Option): string {
  // A snippet includes a boolean option only to enable it.
  if (type.kind === "boolean") return "true";
  if (type.kind === "choice") {
    const values = offered(type.choices).map(({ value }) => value);
    return values.find((value) => value === defaultValue) ?? values[0] ?? "";
  }
  if (example === undefined) throw new Error(`A snippet needs ${key}, so give it an example in the catalog.`);
  return example;
}

/** The quotes are outside the tab stop, so that typing replaces only the text. */
export function literal({ text, fixed }: Pick<SnippetOption, "text" | "fixed">): Template {
  const escaped = JSON.stringify(text).slice(1, -1);
  return code`"${fixed ? escaped : tabStop(escaped)}"`;
}

export function transformationContext({ connector, direction }: CallPlan, frame: string): TabStop {
  return tabStop(`${frame}_${direction === "source" ? "from" : "to"}_${connector.name.replace(/\W/g, "_")}`);
}
