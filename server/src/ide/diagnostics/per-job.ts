/** Judges a script for each job that runs it, and says which jobs a finding is about. */
import { listOfAll, quote } from "../../base/messages";
import { type Source, spanId } from "../../base/span";
import type { Job } from "../../ir/job";
import type { Diagnostic } from "../api";
import type { JobModels } from "../document-session";
import { locate } from "../locations";
import { type Checker, diagnose } from "./run-rules";

interface Shared {
  readonly diagnostic: Diagnostic;
  readonly jobs: Job[];
  readonly related: Diagnostic["related"][number][];
}

const MAX_RELATED = 10;

export function diagnoseForJobs(checker: Checker, jobModels: JobModels, source: Source): Diagnostic[] {
  const judged = jobModels.perJob();
  if (judged.length === 0) return diagnose(checker, jobModels.alone(), source);

  const found = new Map<string, Shared>();
  for (const model of judged) {
    for (const diagnostic of diagnose(checker, model, source)) {
      const shared = found.get(identityOf(diagnostic)) ?? { diagnostic, jobs: [], related: [] };
      found.set(identityOf(diagnostic), shared);
      if (model.job !== undefined) shared.jobs.push(model.job);
      shared.related.push(...diagnostic.related);
    }
  }
  if (found.size === 0) return [];

  // What would be said anyway is not about any job.
  const reporting = new Set([...found.values()].map(({ diagnostic }) => diagnostic.rule));
  const rules = checker.rules.filter(({ name }) => reporting.has(name));
  const anyway = new Set(diagnose({ ...checker, rules }, jobModels.alone(), source).map(identityOf));

  return [...found]
    .map(([identity, shared]) => {
      const forAll = shared.jobs.length === judged.length;
      return forAll && anyway.has(identity) ? shared.diagnostic : naming(shared, forAll, checker, source);
    })
    .sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
}

function identityOf({ rule, severity, span, message }: Diagnostic): string {
  return [rule, severity, spanId(span), message].join(" ");
}

function naming(shared: Shared, forAll: boolean, { settings }: Checker, source: Source): Diagnostic {
  const { diagnostic, jobs } = shared;
  const names = [...new Set(jobs.map(({ name }) => quote(name)))];
  const definitions = jobs
    .filter(({ span }) => !shared.related.some((other) => other.span.document === span.document))
    .map(({ name, span }) => ({ span, message: `The job ${quote(name)} is defined here.` }));
  const related = new Map([...shared.related, ...definitions].map((item) => [spanId(item.span), item]));
  return {
    ...diagnostic,
    message: `${diagnostic.message} (${names.length > 1 ? "Jobs" : "Job"} ${listOfAll(names)})`,
    related: [...related.values()].slice(0, MAX_RELATED).flatMap((item) => {
      if (item.span.document === source.id) return [item];
      const location = locate(item.span, settings);
      return location === undefined ? [] : [{ ...item, location }];
    }),
    // What mends the script for one job may break it for another.
    fixes: forAll ? diagnostic.fixes : diagnostic.fixes.map((fix) => ({ ...fix, safe: false })),
  };
}
