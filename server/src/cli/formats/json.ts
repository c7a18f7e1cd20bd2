import type { Diagnostic } from "../../ide/api";
import { type CheckedFile, type Formatter, rangeOf } from "./formatter";

/** One array, with a finding on each line. */
export function jsonFormatter(): Formatter {
  let started = false;
  return {
    add(file) {
      const lead = started ? ",\n" : "[\n";
      started = true;
      return lead + file.diagnostics.map((diagnostic) => `  ${toJson(diagnostic, file)}`).join(",\n");
    },
    end: () => (started ? "\n]\n" : "[]\n"),
  };
}

function toJson({ rule, severity, message, span, fixes: [fix] }: Diagnostic, file: CheckedFile): string {
  return JSON.stringify({
    file: file.path,
    cell: file.places.cellOf(span.start),
    rule,
    severity,
    message,
    range: rangeOf(span, file),
    fix: fix && { title: fix.title, safe: fix.safe },
  });
}
