/** All findings on one script: those of its code and its magics, less what comments silence. */
import type { Source } from "../../base/span";
import { stringLiterals } from "../../frontends/string-literals";
import { DEFINITION_RULES } from "../../rules/jobs";
import { sessionJob } from "../../semantic/notebook-session";
import type { Diagnostic } from "../api";
import { withNoSafeFix } from "../code-actions/fix-safety";
import type { JobModels } from "../document-session";
import { diagnoseForJobs } from "./per-job";
import { type Checker, diagnose } from "./run-rules";
import { createSuppressionFilter } from "./suppressions";

export function checkScript(checker: Checker, jobModels: JobModels, source: Source): Diagnostic[] {
  const { script, version, calls } = jobModels.perJob()[0] ?? jobModels.alone();
  const jobs = script.session ? [{ ...sessionJob(script.session, source.id), version }] : [];
  const scripts = script.session ? [stringLiterals(source.id, script.source.text)] : [];
  const inMagics = diagnose(
    { ...checker, rules: DEFINITION_RULES, classifyFixes: withNoSafeFix },
    { jobs, scripts },
    source,
  );
  const isSilenced = createSuppressionFilter(script, source.text);
  // Any guess may change what a purge receives, or let a script that failed get as far as its purge.
  const destroys = calls.some(({ signature }) => signature.destructive === true);
  return [...diagnoseForJobs(checker, jobModels, source), ...inMagics]
    .filter(({ rule, span }) => !isSilenced(rule, span))
    .map((diagnostic) => (destroys ? withGuessesByHand(diagnostic) : diagnostic))
    .sort((a, b) => a.span.start - b.span.start);
}

function withGuessesByHand(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, fixes: diagnostic.fixes.map((fix) => ({ ...fix, manual: !fix.safe })) };
}
