/** Builders for signatures, parameters and object types. */
import { words } from "../define";
import type { OptionGroup } from "../types";
import type { ExpectedType, Member, ObjectInfo, OptionsKind, Parameter, Signature } from "./types";

export const CONNECTION: OptionsKind = { of: "connection" };
export const FORMAT: OptionsKind = { of: "format" };

export function callOptions(
  title: string,
  optionGroups: readonly OptionGroup[],
  anyConnector = false,
): OptionsKind {
  return { of: "call", title, optionGroups, anyConnector };
}

export function optional(
  name: string,
  expects: ExpectedType | undefined,
  description: string,
  details: Partial<Parameter> = {},
): Parameter {
  return { name, expects, description, ...details };
}

export function required(
  name: string,
  expects: ExpectedType | undefined,
  description: string,
  details: Partial<Parameter> = {},
): Parameter {
  return { name, expects, description, required: true, ...details };
}

export type CallFactory = (
  name: string,
  description: string,
  parameters: readonly Parameter[],
  details?: Partial<Signature>,
) => Signature;

/** Creates a factory for the calls that one page documents. */
export function callsFrom(source: string): CallFactory {
  return (name, description, parameters, details) => ({
    kind: "call",
    name,
    description,
    source,
    parameters,
    otherKeywords: "raise",
    ...details,
  });
}

export function byName<Named extends { readonly name: string }>(items: readonly Named[]): Map<string, Named> {
  return new Map(items.map((item) => [item.name, item]));
}

export function objectWith(members: readonly Member[], details: Partial<ObjectInfo> = {}): ObjectInfo {
  return { members: byName(members), ...details };
}

/** Members that exist but are not modeled. Completion omits them. */
export function hiddenMembers(names: string): Member[] {
  return words(names).map((name) => ({ kind: "attribute", name }));
}
