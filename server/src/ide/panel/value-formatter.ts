/** The script's values as a view may show them: on one line, short, and with no secret. */
import { maskText } from "../../base/secrets/masking";
import type { Span } from "../../base/span";
import { alternativesOf, type Value } from "../../interpreter/values/snapshot-value";
import type { ResolvedEntry, SemanticModel } from "../../semantic/types";
import { isSecret, maskScript } from "../secrets";

/** Of one length, since a password's length is worth hiding too. */
const MASK = "••••••";
const MAX_LENGTH = 200;
const MAX_ITEMS = 10;

export class ValueFormatter {
  private readonly masked: string;

  constructor(
    model: SemanticModel,
    private readonly source: string,
  ) {
    this.masked = maskScript(source, model);
  }

  /** As it would be written, or the code itself where the value is unknown. */
  entry(entry: ResolvedEntry): string {
    if (isSecret(entry)) return MASK;
    return shorten(this.known(entry.value, '"') ?? this.code(entry.site.valueSpan));
  }

  /** Without quotes. Nothing when no part of it is known. */
  name(value: Value): string | undefined {
    const text = this.known(value, "");
    return text === undefined ? undefined : shorten(text);
  }

  /** A message may quote the value that it is about. */
  message(text: string, about: ResolvedEntry | undefined): string {
    const values = about !== undefined && isSecret(about) ? alternativesOf(about.value) : [];
    const hidden = values.flatMap(({ value }) => (value.kind === "string" && value.text ? value.text : []));
    return hideInString(hidden.reduce((rest, secret) => rest.replaceAll(secret, MASK), text));
  }

  code({ start, end }: Span): string {
    return collapse(this.source.slice(start, end), this.masked.slice(start, end));
  }

  /** Whether the code at `span` is one literal, all of which is masked. */
  private isMasked({ start, end }: Span): boolean {
    const code = this.masked.slice(start, end);
    return code !== this.source.slice(start, end) && /^[a-z]{0,3}[\\"'*\s]+$/i.test(code);
  }

  private known(value: Value, quote: string): string | undefined {
    if ((value.kind === "string" || value.kind === "number") && this.isMasked(value.span)) return MASK;
    switch (value.kind) {
      case "string":
        return quote + hideInString(value.text) + quote;
      case "partial":
        return quote === "" ? hideInPartial(value.prefix, value.suffix) : undefined;
      case "number":
        return String(value.value);
      case "list": {
        const items = value.items.slice(0, MAX_ITEMS).map((item) => this.known(item, quote));
        if (!value.complete || items.includes(undefined)) return undefined;
        const list = [...items, ...(value.items.length > MAX_ITEMS ? ["…"] : [])].join(", ");
        return quote === "" ? list : `[${list}]`;
      }
      case "union": {
        const ways = value.alternatives.map((way) => this.known(way.value, quote));
        return ways.includes(undefined) ? undefined : [...new Set(ways)].join(" or ");
      }
      default:
        return undefined;
    }
  }
}

export function hideInString(text: string): string {
  return collapse(text, maskText(text));
}

/** The unknown middle may hold what marks either end as a secret, such as the `@` after a password. */
function hideInPartial(start: string, end: string): string | undefined {
  const safeStart = /:\/\/[^/]*:[^/]*$|^jdbc:oracle/.test(start) ? `${start.split("/")[0] ?? ""}/` : start;
  const safeEnd = end.slice(Math.max(end.lastIndexOf("@"), 0));
  return start + end === "" ? undefined : hideInString(`${safeStart}…${safeEnd}`);
}

function collapse(text: string, masked: string): string {
  return masked.replace(/\*+/g, (run, at: number) => (text.startsWith(run, at) ? run : MASK));
}

export function shorten(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH).replace(/[\ud800-\udbff]$/, "")}…` : line;
}
