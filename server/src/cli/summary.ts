import type { Severity } from "../base/severity";
import type { Diagnostic } from "../ide/api";

const NOUNS: readonly (readonly [Severity, string])[] = [
  ["error", "error"],
  ["warning", "warning"],
  ["info", "info finding"],
  ["hint", "hint"],
];

/** Counts the files, diagnostics and fixes of one run, and formats the summary line. */
export class Summary {
  private files = 0;
  private scripts = 0;
  private definitions = 0;
  private partial = 0;
  private fixes = 0;
  private fixedFiles = 0;
  private readonly bySeverity = new Map<Severity, number>();

  get isEmpty(): boolean {
    return this.files === 0;
  }

  /** `diagnostics` is `undefined` for a file without Glue code. */
  add(diagnostics: readonly Diagnostic[] | undefined, isDefinition: boolean): void {
    this.files++;
    if (diagnostics === undefined) return;
    if (isDefinition) this.definitions++;
    else this.scripts++;
    for (const { severity } of diagnostics) this.bySeverity.set(severity, this.count(severity) + 1);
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
    return `${saved ? "Fixed" : "Would fix"} ${pluralize(this.fixes, "finding")} in ${pluralize(this.fixedFiles, "file")}.`;
  }

  count(severity: Severity): number {
    return this.bySeverity.get(severity) ?? 0;
  }

  describe(): string {
    if (this.isEmpty) return "No files to check.";
    const glueFiles = this.scripts + this.definitions;
    if (glueFiles === 0) return `No Glue code in ${pluralize(this.files, "file")}.`;
    const among = this.files > glueFiles ? ` among ${pluralize(this.files, "file")}` : "";
    const found = NOUNS.filter(([severity]) => this.count(severity) > 0)
      .map(([severity, noun]) => pluralize(this.count(severity), noun))
      .join(", ");
    const checked = [
      ...(this.scripts > 0 ? [pluralize(this.scripts, "Glue script")] : []),
      ...(this.definitions > 0 ? [pluralize(this.definitions, "definition file")] : []),
    ];
    const partial = this.partial > 0 ? ` (${this.partial} only in part)` : "";
    return `Checked ${checked.join(" and ")}${among}${partial}: ${found || "no findings"}.`;
  }
}

function pluralize(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
