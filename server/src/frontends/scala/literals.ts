/** Spells a `Literal` as Scala, or as JSON inside a Scala string. */
import type { Span } from "../../base/span";
import type { Literal, NewEntry } from "../../ir/change";
import { decode, encode, HOLE, quoteString } from "./strings";
import { is, type Quoting, scan, type Token, tokensAround } from "./tokens";

export interface Page {
  readonly text: string;
  readonly tokens: readonly Token[];
}

/** The string that an offset is in. Every span inside a string is one of its JSON. */
export function quotingAt({ tokens }: Page, offset: number): Quoting | undefined {
  return tokensAround(tokens, offset).string?.quoting;
}

function all(parts: readonly (string | undefined)[]): string | undefined {
  return parts.includes(undefined) ? undefined : parts.join(", ");
}

/** Nothing for code that can't be carried over to the place where it is wanted. */
export function spell(value: Literal, page: Page, within: Quoting | undefined): string | undefined {
  if (typeof value === "string") return within ? encode(JSON.stringify(value), within) : quoteString(value);
  if (typeof value !== "object") return String(value);
  if (value.kind === "code") return carry(value.span, page, within);
  if (value.kind === "name") {
    const given = all((value.arguments ?? []).map((item) => spell(item, page, within)));
    const owner = value.on === undefined ? "" : spell(value.on, page, within);
    if (within !== undefined || given === undefined || owner === undefined) return undefined;
    return (owner && `${asOperand(owner)}.`) + value.name + (value.arguments ? `(${given})` : "");
  }
  const isList = value.kind === "list";
  const items = all(
    isList
      ? value.items.map((item) => spell(item, page, within))
      : value.entries.map((entry) => spellEntry(entry, page, within)),
  );
  if (items === undefined) return undefined;
  if (within !== undefined) return isList ? `[${items}]` : `{${items}}`;
  return `${isList ? "Seq" : "Map"}(${items})`;
}

export function spellEntry(
  { key, value }: NewEntry,
  page: Page,
  within: Quoting | undefined,
): string | undefined {
  const written = spell(value, page, within);
  return (
    written && `${spell(key, page, within) ?? ""}${within ? `: ${written}` : ` -> ${asOperand(written)}`}`
  );
}

/** Brackets code that a dot or an arrow beside it would split. */
export function asOperand(code: string): string {
  let depth = 0;
  const isLoose = scan(code).tokens.some((token, index, tokens) => {
    depth += token.kind === "open" ? 1 : token.kind === "close" ? -1 : 0;
    if (depth > 0 || token.kind === "close" || is(token, ".") || is(tokens[index - 1], ".")) return false;
    return index > 0;
  });
  return isLoose ? `(${code})` : code;
}

function carry({ start, end }: Span, page: Page, to: Quoting | undefined): string | undefined {
  const code = page.text.slice(start, end);
  const from = quotingAt(page, start);
  if (from === to) return code;
  if (from === undefined) {
    const [only, second] = scan(code).tokens;
    if (second !== undefined) return undefined;
    if (only?.quoting === undefined) return /^(?:true|false|\d+(?:\.\d+)?)$/.test(code) ? code : undefined;
    const { characters } = decode(code, only.quoting);
    return characters.includes(HOLE) ? undefined : spell(characters, page, to);
  }
  if (/[\r\n]/.test(code)) return undefined;
  if (from.prefix === to?.prefix && from.quote === to.quote) return code;
  const holes = from.holes.filter((hole) => hole.start >= start);
  const { characters } = decode(page.text, { ...from, body: { start, end }, holes });
  const value = characters.includes(HOLE) || end > from.body.end ? undefined : fromJson(characters);
  return value === undefined ? undefined : spell(value, page, to);
}

function fromJson(json: string): Literal | undefined {
  const isScalar = (value: unknown): value is string | number | boolean => typeof value !== "object";
  try {
    const value: unknown = JSON.parse(json);
    if (isScalar(value)) return value;
    return Array.isArray(value) && value.every(isScalar) ? { kind: "list", items: value } : undefined;
  } catch {
    return undefined;
  }
}
