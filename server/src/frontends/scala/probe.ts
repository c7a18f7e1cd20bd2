/** Reads what is being typed at the cursor, and writes what a completion puts there. */
import { CURSOR, type Insertion, type Probe, type Source } from "../../model/frontend";
import { MAX_NAME, memberProbes } from "../shared/probe";
import { MAP_NAME } from "./calls";
import { splitBlank, type Page } from "./literals";
import { placeOf, type Place } from "./place";
import { jsonProbes } from "./probe-json";
import { encode } from "./strings";
import { endOfLine, endsValue, is, tokensAround, type Range, type Scanned, type Token } from "./tokens";
import { importOptions } from "./write";

/** The string or word that the cursor is in. It may be empty. */
interface Slot extends Range {
  readonly string?: Token["quoting"];
}

/** `first` is the key in `.option(key, value)` and in a tuple. */
type Role = "key" | "keyword" | "first" | "value";

const SEPARATORS: Readonly<Record<Role, string>> = { key: " -> ", keyword: " = ", first: ", ", value: "" };

export function probe(source: Source, { tokens, comments }: Scanned, offset: number): Probe[] {
  const { text } = source;
  const inComment = comments.some(
    ({ start, end }) => start < offset && (offset < end || (offset === end && text[start + 1] === "/")),
  );
  if (inComment) return [];
  const { string } = tokensAround(tokens, offset);
  const json = string && jsonProbes(source, string, offset);
  if (json !== undefined) return json;
  const slot = string ? stringSlot(text, string, offset) : wordSlot(text, offset);
  if (slot === undefined) return [];
  const place = text[slot.start] === "." ? undefined : placeOf(text, slot);
  const probes = place
    ? rolesAt(place, slot).map((role) => probeFor(source, { text, tokens }, slot, place, role))
    : [];
  return [...probes, ...(string ? [] : memberProbes(source, offset))];
}

function endOfName(text: string, from: number): number {
  return from + (/^[\w.-]*/.exec(text.slice(from, from + MAX_NAME))?.[0].length ?? 0);
}

function wordSlot(text: string, offset: number): Slot {
  const head = /[\w.]*$/.exec(text.slice(Math.max(offset - MAX_NAME, 0), offset))?.[0] ?? "";
  const tail = /^[\w.]*/.exec(text.slice(offset, offset + MAX_NAME))?.[0] ?? "";
  return { start: offset - head.length, end: offset + tail.length };
}

function stringSlot(text: string, { start, end, quoting }: Token, offset: number): Slot | undefined {
  if (quoting === undefined || endOfLine(text, start) < (quoting.closed ? end : offset)) return undefined;
  // In `Map("pa|, "recurse" -> true)` the quote that seems to close the string opens the next one.
  const rest = text.slice(end, endOfLine(text, end));
  const opensNext =
    /^\w/.test(rest) || (/[\s,)]/.test(text.slice(offset, end)) && rest.split('"').length % 2 === 0);
  return { start, end: quoting.closed && !opensNext ? end : endOfName(text, offset), string: quoting };
}

function holdsEntries(owner: Token | undefined): boolean {
  return is(owner, "+", "+=") || (owner?.kind === "word" && MAP_NAME.test(owner.text));
}

function rolesAt({ previous, owners }: Place, slot: Slot): Role[] {
  const owner = owners.at(-1);
  const startsItem = is(previous, "(", ",");
  const followsItem = owners.length > 0 && endsValue(previous) && previous?.end !== slot.start;
  if (is(previous, "+=") || (holdsEntries(owner) && (startsItem || followsItem))) return ["key"];
  const isTuple = is(owner, "(", ",") && holdsEntries(owners.at(-2));
  if (is(previous, "(") && (isTuple || owner?.text === "option")) return ["first"];
  if (slot.string === undefined && !isTuple && (startsItem || followsItem))
    return startsItem ? ["keyword", "value"] : ["keyword"];
  return startsItem || is(previous, "=", "->", "=>", "else", "return", ")") ? ["value"] : [];
}

function probeFor({ id: document, text }: Source, page: Page, slot: Slot, place: Place, role: Role): Probe {
  const { previous, next } = place;
  const hasValue = role !== "value" && is(next, SEPARATORS[role].trim());
  const needsValue = role !== "value" && !hasValue;
  const marker = (role === "keyword" ? CURSOR : `"${CURSOR}"`) + (needsValue ? `${SEPARATORS[role]}_` : "");
  const startsItem = next?.kind === "string" || (next?.kind === "word" && next.indent !== undefined);
  const ending = hasValue ? "" : place.closers + (startsItem && place.owners.length > 0 ? "," : "");
  const commaAt = role !== "value" && endsValue(previous) ? previous?.end : undefined;
  const comma =
    commaAt === undefined ? [] : [{ span: { document, start: commaAt, end: commaAt }, text: "," }];

  // Inside a string the replaced stretch starts after the opening quote, which is what editors filter on.
  const quoted = (name: string): string =>
    slot.string ? encode(name, slot.string) + slot.string.quote : `"${encode(name)}"`;
  const done = (written: string): Insertion => ({ text: [written, ending], onValue: false });
  const optionsClass =
    role === "keyword" && importOptions(page, document).length > 0
      ? "com.amazonaws.services.glue.util.JsonOptions"
      : "JsonOptions";

  return {
    source: { id: document, text: text.slice(0, slot.start) + marker + ending + text.slice(slot.end) },
    span: { document, start: slot.string?.body.start ?? slot.start, end: slot.end },
    extraEdits: comma,
    // Spark's options and many maps take strings alone, and Glue reads "true" as it does true.
    writeValue: (value) =>
      done(
        typeof value === "string" || slot.string || !/^[tf]/.test(text.slice(slot.start, slot.end))
          ? quoted(String(value))
          : String(value),
      ),
    writeKey: (key, blank): Insertion => {
      const name = role === "keyword" ? key : quoted(key);
      if (!needsValue) return done(name);
      const [before, after] = splitBlank(blank);
      const [open, close] = role === "keyword" && before === "Map(" ? [`${optionsClass}(`, ")"] : ["", ""];
      return { text: [name + SEPARATORS[role] + open + before, after + close + ending], onValue: true };
    },
  };
}
