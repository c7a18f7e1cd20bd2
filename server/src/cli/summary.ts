import type { Diagnostic } from "../api";
import type { Severity } from "../model/finding";

const NOUNS: readonly (readonly [Severity, string])[] = [
  ["error", "error"],
  ["warning", "warning"],
  ["info", "info finding"],
  ["hint", "hint"],
];

/** The counts of one run. */
export class Summary {
  private files = 0;
  private scripts = 0;
  private readonly findings = new Map<Severity, number>();

  get isEmpty(): boolean {
    return this.files === 0;
  }

  /** Takes nothing for a file with nothing of Glue in it. */
  add(diagnostics: readonly Diagnostic[] | undefined): void {
    this.files++;
    if (diagnostics === undefined) return;
    this.scripts++;
    for (const { severity } of diagnostics) this.findings.set(severity, this.count(severity) + 1);
  }

  count(severity: Severity): number {
    return this.findings.get(severity) ?? 0;
  }

  describe(): string {
    if (this.isEmpty) return "No files to check.";
    if (this.scripts === 0) return `No Glue code in ${counted(this.files, "file")}.`;
    const among = this.files > this.scripts ? ` among ${counted(this.files, "file")}` : "";
    const found = NOUNS.filter(([severity]) => this.count(severity) > 0)
      .map(([severity, noun]) => counted(this.count(severity), noun))
      .join(", ");
    return `Checked ${counted(this.scripts, "Glue script")}${among}: ${found || "no findings"}.`;
  }
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
