import type { Diagnostic } from "../../api";

/** Both count from 1, columns in UTF-16 units. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface CheckedFile {
  readonly path: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The only form of the text that a formatter sees, so that none can print a secret. */
  readonly maskedText: string;
  placeOf(offset: number): Place;
}

/** Each call returns the text to print now, so that a format may stream or hold everything back. */
export interface Formatter {
  /** Called for each file with findings. */
  add(file: CheckedFile): string;
  end(): string;
}
