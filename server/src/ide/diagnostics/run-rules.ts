/** Runs the rules, and turns their findings into diagnostics with written fixes. */
import { SEVERITIES } from "../../base/severity";
import { type Source, spanId, type TextEdit } from "../../base/span";
import type { Frontend } from "../../frontends/frontend";
import type { Change, NewEntry } from "../../ir/change";
import type { RuleDiagnostic } from "../../rules/diagnostic";
import type { Rule } from "../../rules/rule";
import type { SemanticModel } from "../../semantic/types";
import type { Diagnostic, QuickFix, Settings } from "../api";
import type { ClassifiedDiagnostic, ClassifiedFix } from "../code-actions/fix-safety";

export interface Checker<Subject = SemanticModel> {
  readonly rules: readonly Rule<Subject>[];
  readonly classifyFixes: (subject: Subject, findings: readonly RuleDiagnostic[]) => ClassifiedDiagnostic[];
  readonly frontend: Pick<Frontend, "write">;
  readonly settings: Settings;
  log(message: string): void;
}

export function diagnose<Subject>(checker: Checker<Subject>, subject: Subject, source: Source): Diagnostic[] {
  const diagnostics = checker.rules.flatMap((rule) => {
    const level = checker.settings.rules?.[rule.name];
    if (level === "off") return [];
    try {
      return mergeRepeats(checker.classifyFixes(subject, [...rule.check(subject)])).map(
        ({ severity, message, span, related = [], fixes, declaration }): Diagnostic => ({
          rule: rule.name,
          severity: level ?? severity,
          message,
          span,
          related,
          declaration,
          fixes: fixes.flatMap((fix) => writeFix(checker.frontend, source, fix) ?? []),
        }),
      );
    } catch (error) {
      checker.log(
        `The rule ${rule.name} failed: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`,
      );
      return [];
    }
  });
  return diagnostics.sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
}

/** A place that several calls or paths reach is reported once, with its gravest finding. */
function mergeRepeats(findings: readonly ClassifiedDiagnostic[]): ClassifiedDiagnostic[] {
  const byPlace = new Map<string, ClassifiedDiagnostic>();
  for (const finding of findings) {
    const place = spanId(finding.span);
    const earlier = byPlace.get(place) ?? finding;
    const graver =
      SEVERITIES.indexOf(finding.severity) < SEVERITIES.indexOf(earlier.severity) ? finding : earlier;
    const related = new Map(
      [...(earlier.related ?? []), ...(finding.related ?? [])].map((item) => [spanId(item.span), item]),
    );
    // The calls may disagree on what was meant.
    const [a, b] = [earlier.fixes[0], finding.fixes[0]];
    const agree = a?.title === b?.title && a?.safe === b?.safe && a?.manual === b?.manual;
    const fixes = agree ? graver.fixes : graver.fixes.map((fix) => ({ ...fix, safe: false, manual: true }));
    byPlace.set(place, { ...graver, related: [...related.values()].slice(0, MAX_RELATED), fixes });
  }
  return [...byPlace.values()];
}

const MAX_RELATED = 10;

function writeFix(
  frontend: Checker["frontend"],
  source: Source,
  { title, safe, manual, changes }: ClassifiedFix,
): QuickFix | undefined {
  const edits: TextEdit[] = [];
  for (const change of changes) {
    const written = frontend.write(change, source);
    if (written === undefined) return undefined;
    edits.push(...written);
  }
  if (edits.length === 0) return undefined;
  const needsPerson = manual === true || changes.every(dropsOrInvents);
  return { title, safe, manual: !safe && needsPerson, edits };
}

/** A move both removes and adds, but what it adds is the user's own code. */
function dropsOrInvents(change: Change): boolean {
  if (change.kind !== "addEntries") return change.kind === "removeEntry";
  const isOwn = ({ value }: NewEntry): boolean =>
    typeof value === "object" &&
    (value.kind === "code" || (value.kind === "map" && value.entries.some(isOwn)));
  return !change.entries.some(isOwn);
}
