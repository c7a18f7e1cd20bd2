export type Severity = "error" | "warning" | "info" | "hint";

/** Gravest first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "info", "hint"];
