/** The CLI's output: results go to standard output, and errors, notes and progress to standard error. */
import picocolors from "picocolors";
import { errorMessageOf } from "../host/errors";

export type Colors = ReturnType<typeof picocolors.createColors>;

export const EXIT = { clean: 0, diagnostics: 1, error: 2 };

const DEFAULT_WIDTH = 100;

/** A run that ends within one interval shows no progress at all. */
const PROGRESS_INTERVAL_MS = 100;
const ERASE_LINE = "\r\u001b[K";

/** Control characters, line separators and bidirectional control marks. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export class Terminal {
  readonly colors: Colors = picocolors.createColors(process.stdout.isTTY && process.stdout.hasColors());
  /** The width for prose. */
  readonly width: number = Math.min(process.stdout.columns || DEFAULT_WIDTH, DEFAULT_WIDTH);
  /** False once results can't be written, as when `head` has read enough. */
  isOpen = true;
  /** The messages passed to `error`. Any of them means exit code 2. */
  readonly errors: string[] = [];
  private readonly canRedraw = process.stderr.isTTY && process.env.TERM !== "dumb";
  private showsProgress = false;
  private lastProgress = performance.now();

  constructor() {
    // `print` handles a write error in its callback. Without a listener, Node would also crash.
    for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  }

  /** Waits until the text is flushed, so that large output is not truncated at exit. */
  async print(text: string | Uint8Array): Promise<void> {
    if (!this.isOpen || text.length === 0) return;
    this.endProgress();
    const failure = await new Promise<Error | null | undefined>((done) => process.stdout.write(text, done));
    if (!failure) return;
    this.isOpen = false;
    const isPipeClosed = "code" in failure && (failure.code === "EPIPE" || failure.code === "EOF");
    if (!isPipeClosed) this.error(`cannot write the results: ${errorMessageOf(failure)}`);
  }

  /** Writes to standard error without sanitizing. */
  printToStderr(text: string): void {
    this.endProgress();
    process.stderr.write(text);
  }

  /** Redraws the progress line, if standard error is a terminal. */
  progress(text: string): void {
    if (!this.canRedraw || performance.now() - this.lastProgress < PROGRESS_INTERVAL_MS) return;
    this.lastProgress = performance.now();
    this.showsProgress = true;
    process.stderr.write(ERASE_LINE + text);
  }

  endProgress(): void {
    if (this.showsProgress) process.stderr.write(ERASE_LINE);
    this.showsProgress = false;
  }

  note(text: string): void {
    this.printToStderr(`${text.split("\n").map(printable).join("\n")}\n`);
  }

  error(message: string): void {
    this.errors.push(message);
    this.note(`error: ${printable(message)}`);
  }
}

/** Keeps text from a script or a file name from moving the cursor or restyling the terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, "\uFFFD");
}
