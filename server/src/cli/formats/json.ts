import type { Diagnostic } from "../../api";
import type { CheckedFile, Formatter } from "./formatter";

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
    rule,
    severity,
    message,
    range: { start: file.placeOf(span.start), end: file.placeOf(span.end) },
    fix: fix && { title: fix.title, safe: fix.safe },
  });
}
