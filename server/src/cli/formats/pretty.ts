import type { Severity } from "../../base/severity";
import type { Diagnostic } from "../../ide/api";
import { type Colors, printable } from "../terminal";
import { excerptOf } from "./excerpt";
import { type CheckedFile, type Formatter, pathOfLocation } from "./formatter";

const SEVERITY_COLORS: Readonly<Record<Severity, "red" | "yellow" | "blue" | "cyan">> = {
  error: "red",
  warning: "yellow",
  info: "blue",
  hint: "cyan",
};

/** For people. The first line of a finding has the form that terminals and CI logs turn into a link. */
export function prettyFormatter(colors: Colors): Formatter {
  return {
    add: (file) => file.diagnostics.map((diagnostic) => describe(diagnostic, file, colors)).join(""),
    end: () => "",
  };
}

function describe(diagnostic: Diagnostic, file: CheckedFile, colors: Colors): string {
  const { rule, severity, message, span, related, fixes } = diagnostic;
  const paint = colors[SEVERITY_COLORS[severity]];
  const { line, column } = file.places.placeOf(span.start);
  const place = [printable(file.path), ...cellName(span.start, file), line, column].join(":");
  const excerpt = excerptOf(file.maskedText, span.start - (column - 1), span);
  const gutter = " ".repeat(String(line).length);
  const notes = [
    ...related.map((other) => `${placeOfRelated(other, file)}: ${other.message}`),
    ...fixes.map((fix, index) => `${index > 0 ? "or" : fix.safe ? "safe fix" : "fix"}: ${fix.title}`),
  ];
  return [
    `${colors.bold(place)}: ${paint(colors.bold(severity))}: ${printable(message)} ${colors.dim(`[${rule}]`)}`,
    `  ${colors.dim(`${line} |`)} ${excerpt.line}`,
    `  ${gutter} ${colors.dim("|")} ${" ".repeat(excerpt.indent)}${paint("^".repeat(excerpt.width))}`,
    ...notes.map((note) => `  ${gutter} ${colors.dim("=")} ${printable(note)}`),
    "\n",
  ].join("\n");
}

function placeOfRelated({ span, location }: Diagnostic["related"][number], file: CheckedFile): string {
  if (location === undefined)
    return [...cellName(span.start, file), `line ${file.places.placeOf(span.start).line}`].join(", ");
  return `${pathOfLocation(location)}:${location.range.start.line + 1}`;
}

function cellName(offset: number, { places }: CheckedFile): string[] {
  const cell = places.cellOf(offset);
  return cell === undefined ? [] : [`cell ${cell}`];
}
