import type { Diagnostic } from "../../ide/api";
import { type CheckedFile, type Formatter, rangeOf } from "./formatter";

/** Prints one JSON array, with one diagnostic per line. */
export function jsonFormatter(): Formatter {
  let started = false;
  return {
    add(file) {
      const separator = started ? ",\n" : "[\n";
      started = true;
      return separator + file.diagnostics.map((diagnostic) => `  ${toJson(diagnostic, file)}`).join(",\n");
    },
    end: () => (started ? "\n]\n" : "[]\n"),
  };
}

function toJson({ rule, severity, message, span, fixes: [fix] }: Diagnostic, file: CheckedFile): string {
  return JSON.stringify({
    file: file.path,
    cell: file.sourceMap.cellOf(span.start),
    rule,
    severity,
    message,
    range: rangeOf(span, file),
    fix: fix && { title: fix.title, safe: fix.applicability === "safe" },
  });
}
