import path from "node:path";
import type { Severity } from "../../base/severity";
import { toLineColumn } from "../../host/sources/mapped-document";
import type { Diagnostic } from "../../ide/api";
import { pluralize } from "../summary";
import { printable } from "../terminal";
import { type CheckedFile, type Formatter, messageWithCell } from "./formatter";
import { pathInRepository } from "./repository";

const COMMANDS: Readonly<Record<Severity, string>> = {
  error: "error",
  warning: "warning",
  info: "notice",
  hint: "notice",
};

/** GitHub shows this many errors and this many warnings for a step, and drops the rest without notice. */
const MAX_ANNOTATIONS = 10;

/** Prints workflow commands, which GitHub Actions shows as annotations. Diagnostics beyond its limit become log lines. */
export function githubFormatter(): Formatter {
  const counts = { error: 0, warning: 0 };
  // Notices are limited too, so they are printed after the one that reports the overflow.
  let notices = "";
  function format(diagnostic: Diagnostic, file: CheckedFile): string {
    const { severity } = diagnostic;
    if (severity === "error" || severity === "warning")
      return ++counts[severity] > MAX_ANNOTATIONS ? logLine(diagnostic, file) : annotate(diagnostic, file);
    notices += annotate(diagnostic, file);
    return "";
  }
  return {
    add: (file) => file.diagnostics.map((diagnostic) => format(diagnostic, file)).join(""),
    end: () => overflowNotice(counts) + notices,
  };
}

function overflowNotice(counts: Readonly<Record<string, number>>): string {
  const omitted = Object.entries(counts).flatMap(([severity, count]) =>
    count > MAX_ANNOTATIONS ? pluralize(count - MAX_ANNOTATIONS, `more ${severity}`) : [],
  );
  if (omitted.length === 0) return "";
  const limit = `GitHub shows only ${MAX_ANNOTATIONS} errors and ${MAX_ANNOTATIONS} warnings for a step.`;
  return `::notice title=glue-lens::${limit} The step's log lists ${omitted.join(" and ")}.\n`;
}

/** The line starts with the severity, so that a file name cannot start a workflow command. */
function logLine(diagnostic: Diagnostic, file: CheckedFile): string {
  const { rule, severity, span } = diagnostic;
  const { line, column } = toLineColumn(file.sourceMap.rangeInFile(span).start);
  const text = `${severity}: ${nameOf(file)}:${line}:${column}: ${messageWithCell(diagnostic, file)} [${rule}]`;
  // The runner also reads its older syntax, `##[command]`, anywhere in a line.
  return `${printable(text).replaceAll("##[", "## [")}\n`;
}

function nameOf(file: CheckedFile): string {
  return pathInRepository(file.path) ?? path.resolve(file.path);
}

function annotate(diagnostic: Diagnostic, file: CheckedFile): string {
  const { rule, severity, span } = diagnostic;
  const range = file.sourceMap.rangeInFile(span);
  const [start, end] = [toLineColumn(range.start), toLineColumn(range.end)];
  const properties = {
    file: nameOf(file),
    line: start.line,
    endLine: end.line,
    // GitHub accepts columns only for a single-line annotation.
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
