/** The process's two outputs: results on one, all else on the other. */
import picocolors from "picocolors";
import { hasCode, reasonOf } from "../host/errors";

export type Colors = ReturnType<typeof picocolors.createColors>;

export const EXIT = { clean: 0, findings: 1, trouble: 2 };

const DEFAULT_WIDTH = 100;

/** Control characters, line separators and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export class Terminal {
  readonly colors: Colors = picocolors.createColors(process.stdout.isTTY && process.stdout.hasColors());
  /** The width for prose. */
  readonly width: number = Math.min(process.stdout.columns || DEFAULT_WIDTH, DEFAULT_WIDTH);
  private closed = false;
  private hadError = false;

  constructor() {
    // `print` hears of a failure through its callback. Without a listener, Node would also crash.
    for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  }

  /** False once results can't be written, as when `head` has read enough. */
  get isOpen(): boolean {
    return !this.closed;
  }

  /** Whether `error` was called, which calls for exit code 2. */
  get troubled(): boolean {
    return this.hadError;
  }

  /** Waits for the reader, so that output of any size arrives whole. */
  async print(text: string): Promise<void> {
    if (!this.isOpen || text === "") return;
    const failure = await new Promise<unknown>((resolve) => process.stdout.write(text, resolve));
    if (failure === null || failure === undefined) return;
    this.closed = true;
    if (!hasCode(failure, "EPIPE", "EOF")) this.error(`cannot write the results: ${reasonOf(failure)}`);
  }

  note(text: string): void {
    process.stderr.write(`${text.split("\n").map(printable).join("\n")}\n`);
  }

  error(message: string): void {
    this.hadError = true;
    this.note(`error: ${printable(message)}`);
  }
}

/** Keeps text from a script or a file name from moving the cursor or restyling the terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, "\uFFFD");
}
