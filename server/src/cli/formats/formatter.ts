import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Span } from "../../base/span";
import type { Place, Places } from "../../host/sources/source";
import type { Diagnostic, Location } from "../../ide/api";

export interface CheckedFile {
  readonly path: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The only form of the text that a formatter sees, so that none can print a secret. */
  readonly maskedText: string;
  readonly places: Places;
}

/** Each call returns the text to print now, so that a format may stream or hold everything back. */
export interface Formatter {
  /** Called for each file with findings. */
  add(file: CheckedFile): string;
  end(): string;
}

export function rangeOf({ start, end }: Span, { places }: CheckedFile): Record<"start" | "end", Place> {
  return { start: places.placeOf(start), end: places.placeOf(end) };
}

/** For a format whose own places must point into the file, and so into a notebook's JSON. */
export function messageWithCell({ message, span }: Diagnostic, { places }: CheckedFile): string {
  const cell = places.cellOf(span.start);
  if (cell === undefined) return message;
  const { line, column } = places.placeOf(span.start);
  return `Cell ${cell}, line ${line}, column ${column}: ${message}`;
}

export function pathOfLocation({ uri }: Location): string {
  return path.relative(".", fileURLToPath(uri));
}
