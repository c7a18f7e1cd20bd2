/** Shorthands that keep a signature to a few lines. */
import type { OptionGroup } from "../types";
import type { Expected, Member, ObjectInfo, OptionsKind, Parameter, Signature } from "./types";

export const CONNECTION: OptionsKind = { of: "connection" };
export const FORMAT: OptionsKind = { of: "format" };

export function own(title: string, optionGroups: readonly OptionGroup[], anyConnector = false): OptionsKind {
  return { of: "call", title, optionGroups, anyConnector };
}

export function optional(
  name: string,
  expects: Expected | undefined,
  description: string,
  more: Partial<Parameter> = {},
): Parameter {
  return { name, expects, description, ...more };
}

export function required(
  name: string,
  expects: Expected | undefined,
  description: string,
  more: Partial<Parameter> = {},
): Parameter {
  return { name, expects, description, required: true, ...more };
}

export type CallMaker = (
  name: string,
  description: string,
  parameters: readonly Parameter[],
  more?: Partial<Signature>,
) => Signature;

/** A maker for the calls that one page documents. */
export function callsFrom(source: string): CallMaker {
  return (name, description, parameters, more) => ({
    kind: "call",
    name,
    description,
    source,
    parameters,
    otherKeywords: "raise",
    ...more,
  });
}

export function byName<Named extends { readonly name: string }>(items: readonly Named[]): Map<string, Named> {
  return new Map(items.map((item) => [item.name, item]));
}

export function objectWith(members: readonly Member[], more: Partial<ObjectInfo> = {}): ObjectInfo {
  return { members: byName(members), ...more };
}

/** Members that exist and that nothing is known of. They are not offered. */
export function unlisted(...names: readonly string[]): Member[] {
  return names.map((name) => ({ kind: "attribute", name }));
}
