import type { Severity } from "../../base/severity";
import type { Diagnostic } from "../../ide/api";
import { type Colors, printable } from "../terminal";
import { excerptOf } from "./excerpt";
import { type CheckedFile, fileAndLine, type Formatter, pathOfLocation } from "./formatter";

const SEVERITY_COLORS: Readonly<Record<Severity, "red" | "yellow" | "blue" | "cyan">> = {
  error: "red",
  warning: "yellow",
  info: "blue",
  hint: "cyan",
};

/** The default format. Each diagnostic starts with `file:line:column`, which terminals and CI logs turn into a link. */
export function prettyFormatter(colors: Colors): Formatter {
  return {
    add: (file) => file.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, file, colors)).join(""),
    end: () => "",
  };
}

function formatDiagnostic(diagnostic: Diagnostic, file: CheckedFile, colors: Colors): string {
  const { rule, severity, message, span, related, fixes } = diagnostic;
  const colorize = colors[SEVERITY_COLORS[severity]];
  const { line, column } = file.sourceMap.lineColumnAt(span.start);
  const location = `${fileAndLine(printable(file.path), file.sourceMap, span.start)}:${column}`;
  const excerpt = excerptOf(file.maskedText, span.start - (column - 1), span);
  const gutter = " ".repeat(String(line).length);
  const notes = [
    ...related.map((other) => `${formatRelatedLocation(other, file)}: ${other.message}`),
    ...fixes.map(
      (fix, index) => `${index > 0 ? "or" : fix.applicability === "safe" ? "safe fix" : "fix"}: ${fix.title}`,
    ),
  ];
  return [
    `${colors.bold(location)}: ${colorize(colors.bold(severity))}: ${printable(message)} ${colors.dim(`[${rule}]`)}`,
    `  ${colors.dim(`${line} |`)} ${excerpt.line}`,
    `  ${gutter} ${colors.dim("|")} ${" ".repeat(excerpt.indent)}${colorize("^".repeat(excerpt.width))}`,
    ...notes.map((note) => `  ${gutter} ${colors.dim("=")} ${printable(note)}`),
    "\n",
  ].join("\n");
}

function formatRelatedLocation({ span, location }: Diagnostic["related"][number], file: CheckedFile): string {
  if (location !== undefined) return `${pathOfLocation(location)}:${location.range.start.line + 1}`;
  const cell = file.sourceMap.cellOf(span.start);
  return `${cell === undefined ? "" : `cell ${cell}, `}line ${file.sourceMap.lineColumnAt(span.start).line}`;
}
