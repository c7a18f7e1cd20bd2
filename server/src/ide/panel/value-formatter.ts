/** Formats a script's values for the panel: on one line, truncated, and with secrets masked. */
import { maskText } from "../../base/secrets/masking";
import type { Span } from "../../base/span";
import { alternativesOf, type Value } from "../../interpreter/values/snapshot-value";
import type { ResolvedEntry, SemanticModel } from "../../semantic/types";
import { isSecret, maskScript } from "../secrets";

/** The mask has a fixed length, so that it also hides a password's length. */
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

  /** Formats the value as a literal, or shows its source code if it is unknown. */
  entry(entry: ResolvedEntry): string {
    if (isSecret(entry)) return MASK;
    return truncate(this.format(entry.value, '"') ?? this.code(entry.site.valueSpan));
  }

  /** Formats the value without quotes. The result is `undefined` if no part of it is known. */
  name(value: Value): string | undefined {
    const text = this.format(value, "");
    return text === undefined ? undefined : truncate(text);
  }

  /** Masks a diagnostic's message, which may quote the entry's secret value. */
  message(text: string, entry: ResolvedEntry | undefined): string {
    const values = entry !== undefined && isSecret(entry) ? alternativesOf(entry.value) : [];
    const secrets = values.flatMap(({ value }) => (value.kind === "string" && value.text ? value.text : []));
    return maskString(secrets.reduce((rest, secret) => rest.replaceAll(secret, MASK), text));
  }

  code({ start, end }: Span): string {
    return collapseMasks(this.source.slice(start, end), this.masked.slice(start, end));
  }

  /** Whether the code at `span` is one literal, all of which is masked. */
  private isMasked({ start, end }: Span): boolean {
    const code = this.masked.slice(start, end);
    return code !== this.source.slice(start, end) && /^[a-z]{0,3}[\\"'*\s]+$/i.test(code);
  }

  private format(value: Value, quote: string): string | undefined {
    if ((value.kind === "string" || value.kind === "number") && this.isMasked(value.span)) return MASK;
    switch (value.kind) {
      case "string":
        return quote + maskString(value.text) + quote;
      case "partial":
        return quote === "" ? maskPartialString(value.prefix, value.suffix) : undefined;
      case "number":
        return String(value.value);
      case "list": {
        const items = value.items.slice(0, MAX_ITEMS).map((item) => this.format(item, quote));
        if (!value.complete || items.includes(undefined)) return undefined;
        const list = [...items, ...(value.items.length > MAX_ITEMS ? ["…"] : [])].join(", ");
        return quote === "" ? list : `[${list}]`;
      }
      case "union": {
        const alternatives = value.alternatives.map((alternative) => this.format(alternative.value, quote));
        return alternatives.includes(undefined) ? undefined : [...new Set(alternatives)].join(" or ");
      }
      default:
        return undefined;
    }
  }
}

export function maskString(text: string): string {
  return collapseMasks(text, maskText(text));
}

/** The unknown middle may contain the text that marks either end as a secret, such as the `@` after a password. */
function maskPartialString(start: string, end: string): string | undefined {
  const safeStart = /:\/\/[^/]*:[^/]*$|^jdbc:oracle/.test(start) ? `${start.split("/")[0] ?? ""}/` : start;
  const safeEnd = end.slice(Math.max(end.lastIndexOf("@"), 0));
  return start + end === "" ? undefined : maskString(`${safeStart}…${safeEnd}`);
}

function collapseMasks(text: string, masked: string): string {
  return masked.replace(/\*+/g, (run, at: number) => (text.startsWith(run, at) ? run : MASK));
}

export function truncate(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH).replace(/[\ud800-\udbff]$/, "")}…` : line;
}
