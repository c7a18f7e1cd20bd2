/** Runs the built `check` command. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";

export interface JsonDiagnostic {
  readonly file: string;
  readonly rule: string;
  readonly severity: string;
  readonly message: string;
  readonly range: { readonly start: { readonly line: number; readonly column: number } };
}

export interface CheckResult {
  readonly status: number | null;
  readonly stderr: string;
  readonly diagnostics: readonly JsonDiagnostic[];
}

export function checkDirectory(program: string, cwd: string): CheckResult {
  const args = [program, "check", "--format", "json", "."];
  const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { error, status, stdout, stderr } = spawnSync(process.execPath, args, options);
  assert.ifError(error);
  return { status, stderr, diagnostics: stdout.trimEnd().endsWith("]") ? JSON.parse(stdout) : [] };
}
