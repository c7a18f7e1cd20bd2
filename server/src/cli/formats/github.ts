import path from "node:path";
import type { Diagnostic } from "../../api";
import type { Severity } from "../../model/finding";
import { printable } from "../terminal";
import { type CheckedFile, type Formatter, messageWithCell, pathWithin } from "./formatter";

const COMMANDS: Readonly<Record<Severity, string>> = {
  error: "error",
  warning: "warning",
  info: "notice",
  hint: "notice",
};

/** Workflow commands, which GitHub Actions shows beside the code. */
export function githubFormatter(): Formatter {
  return {
    add: (file) => file.diagnostics.map((diagnostic) => annotate(diagnostic, file)).join(""),
    end: () => "",
  };
}

function annotate(diagnostic: Diagnostic, file: CheckedFile): string {
  const { rule, severity, span } = diagnostic;
  const start = file.places.placeInFile(span.start);
  const end = file.places.placeInFile(span.end);
  const properties = {
    // GitHub reads paths from the top of the checkout, whatever the step's folder.
    file: pathWithin(process.env.GITHUB_WORKSPACE ?? ".", file.path) ?? path.resolve(file.path),
    line: start.line,
    endLine: end.line,
    // It takes columns only within one line.
    ...(start.line === end.line && { col: start.column, endColumn: end.column }),
    title: `glue-lens (${rule})`,
  };
  const list = Object.entries(properties).map(
    ([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${COMMANDS[severity]} ${list.join(",")}::${escape(messageWithCell(diagnostic, file), /[%\r\n]/g)}\n`;
}

/** Unescaped, a key or a file's name could end the command and start another. */
function escape(text: string, special: RegExp): string {
  return printable(text.replace(special, (character) => encodeURIComponent(character)));
}
