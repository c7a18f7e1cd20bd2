import type { Severity } from "../base/severity";
import type { Diagnostic } from "../ide/api";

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
  private definitions = 0;
  private partial = 0;
  private fixes = 0;
  private fixedFiles = 0;
  private readonly findings = new Map<Severity, number>();

  get isEmpty(): boolean {
    return this.files === 0;
  }

  /** Takes nothing for a file with nothing of Glue in it. */
  add(diagnostics: readonly Diagnostic[] | undefined, isDefinition: boolean): void {
    this.files++;
    if (diagnostics === undefined) return;
    if (isDefinition) this.definitions++;
    else this.scripts++;
    for (const { severity } of diagnostics) this.findings.set(severity, this.count(severity) + 1);
  }

  /** Counts a script that a syntax error kept from being checked in full. */
  addPartial(): void {
    this.partial++;
  }

  addFixes(count: number): void {
    this.fixes += count;
    if (count > 0) this.fixedFiles++;
  }

  describeFixes(saved: boolean): string {
    if (this.fixes === 0) return saved ? "Fixed nothing." : "Would fix nothing.";
    return `${saved ? "Fixed" : "Would fix"} ${counted(this.fixes, "finding")} in ${counted(this.fixedFiles, "file")}.`;
  }

  count(severity: Severity): number {
    return this.findings.get(severity) ?? 0;
  }

  describe(): string {
    if (this.isEmpty) return "No files to check.";
    const ours = this.scripts + this.definitions;
    if (ours === 0) return `No Glue code in ${counted(this.files, "file")}.`;
    const among = this.files > ours ? ` among ${counted(this.files, "file")}` : "";
    const found = NOUNS.filter(([severity]) => this.count(severity) > 0)
      .map(([severity, noun]) => counted(this.count(severity), noun))
      .join(", ");
    const checked = [
      ...(this.scripts > 0 ? [counted(this.scripts, "Glue script")] : []),
      ...(this.definitions > 0 ? [counted(this.definitions, "definition file")] : []),
    ];
    const partial = this.partial > 0 ? ` (${this.partial} only in part)` : "";
    return `Checked ${checked.join(" and ")}${among}${partial}: ${found || "no findings"}.`;
  }
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
