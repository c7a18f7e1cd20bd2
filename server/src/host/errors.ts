import { getSystemErrorMap } from "node:util";

/** A one-line message for the user. A system error is reduced to its description, such as `no such file or directory`. */
export function errorMessageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const errno = "errno" in error && typeof error.errno === "number" ? error.errno : 0;
  return getSystemErrorMap().get(errno)?.[1] ?? error.message.replace(/\s*\n[^]*/, "");
}

/** The stack trace, for a log. */
export function stackTraceOf(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}

/** Runs an operation whose failure is expected and needs no message. */
export function tryOrUndefined<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}
