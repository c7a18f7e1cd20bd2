export type Severity = "error" | "warning" | "info" | "hint";

/** Most severe first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "info", "hint"];
