/** One script as each of its jobs runs it. */
import type { Library } from "../catalog/calls/types";
import { findJobParameter } from "../catalog/job-arguments";
import type { GlueVersion } from "../catalog/types";
import { parseGlueVersion } from "../catalog/versions";
import { findWorkerType } from "../catalog/workers";
import type { Job } from "../ir/job";
import type { Script } from "../ir/script";
import { PYTHON_RUNTIME, SCALA_RUNTIME, traceScript } from "../libraries";
import type { InterpreterResult } from "../libraries/trace";
import { CallResolver } from "../semantic";
import { sessionVersion } from "../semantic/notebook-session";
import type { SemanticModel } from "../semantic/types";
import type { Settings } from "./api";
import { calculateSplits } from "./calculators";
import { versionComment } from "./diagnostics/suppressions";

export interface JobModels {
  /** Under what all of its jobs agree on. */
  shared(): SemanticModel;
  perJob(): readonly SemanticModel[];
  /** As if no job were known. */
  alone(): SemanticModel;
}

/** Analyses one text of a document after another. Flow does not depend on the settings, so it outlasts them. */
export class DocumentSession {
  private readonly analyzers = new Map<GlueVersion | undefined, CallResolver>();
  /** The declared names that the analyzers were made with. */
  private declared = "";

  constructor(private readonly library: Library) {
  }

  jobModelsOf(script: Script, settings: Settings): JobModels {
    let trace: InterpreterResult | undefined;
    return jobModelsOf(script, settings, (version) =>
      this.analyzerFor(version, script, settings).analyze(script, (trace ??= this.followOrRefuse(script))),
    );
  }

  private analyzerFor(
    version: GlueVersion | undefined,
    { session }: Script,
    settings: Settings,
  ): CallResolver {
    const { extraOptions, extraConnectionTypes } = settings;
    const declared = JSON.stringify([extraOptions, extraConnectionTypes]);
    if (declared !== this.declared) this.analyzers.clear();
    this.declared = declared;
    const assumptions = { version, interactive: session !== undefined, extraOptions, extraConnectionTypes };
    const analyzer = this.analyzers.get(version) ?? new CallResolver(this.library, assumptions);
    this.analyzers.set(version, analyzer);
    return analyzer;
  }

  /** Blocks, calls and expressions are each within their limit, but together they can still exhaust the stack. */
  private followOrRefuse(script: Script): InterpreterResult {
    return traceScript(script, this.library === PYTHON_RUNTIME.library ? PYTHON_RUNTIME : SCALA_RUNTIME);
  }
}

function jobModelsOf(
  script: Script,
  settings: Settings,
  analyze: (version: GlueVersion | undefined) => SemanticModel,
): JobModels {
  const { jobs = [] } = settings;
  const stated = settings.forcedGlueVersion ?? versionComment(script) ?? sessionVersion(script.session);
  const versionFor = (job?: Job): GlueVersion | undefined => stated ?? versionOf(job) ?? settings.glueVersion;

  // Only rules read the job, so jobs of one version share the work.
  const byVersion = new Map<GlueVersion | undefined, SemanticModel>();
  const at = (version: GlueVersion | undefined): SemanticModel => {
    const model = byVersion.get(version) ?? analyze(version);
    byVersion.set(version, model);
    return model;
  };

  let judged: SemanticModel[] | undefined;
  const perJob = (): SemanticModel[] =>
    (judged ??= jobs.map((job) => {
      const version = versionFor(job);
      return { ...at(version), job: { ...job, slots: slotsOf(job, version) } };
    }));

  return {
    perJob,
    alone: () => at(versionFor()),
    shared() {
      const [version, ...others] = new Set([versionFor(jobs[0]), ...jobs.map(versionFor)]);
      return (jobs.length === 1 ? perJob()[0] : undefined) ?? at(others.length === 0 ? version : undefined);
    },
  };
}

/** Spark's versions say nothing about a Python shell job. */
export function versionOf(job: Job | undefined): GlueVersion | undefined {
  return job?.kind === "shell" ? undefined : parseGlueVersion(job?.glueVersion?.text ?? "");
}

export interface Size {
  readonly workerType?: string;
  readonly workers?: string;
  readonly dpu?: string;
}

/** The worker type and count that all the jobs agree on, as the calculators take them. */
export function sizeOf(jobs: readonly Job[]): Size {
  const agreed = (texts: readonly (string | undefined)[]): string | undefined =>
    new Set(texts).size === 1 ? texts[0] : undefined;
  const type = findWorkerType(agreed(jobs.map((job) => job.workerType?.text)) ?? "");
  const count = agreed(jobs.map((job) => job.workers?.text));
  // A Standard worker is one DPU.
  return { workerType: type?.name, [type?.countedIn ?? "workers"]: count };
}

/** With no version the default is assumed, which has the fewest slots. */
function slotsOf(job: Job, glueVersion: GlueVersion | undefined): Job["slots"] {
  const outcome = calculateSplits({ ...sizeOf([job]), glueVersion });
  if (!outcome.ok || job.kind === "shell") return undefined;
  const { splits, executors, estimated } = outcome.result;
  const cores = job.arguments.findLast(({ key }) => findJobParameter(key)?.slotsPerVCpu !== undefined);
  if (cores === undefined) return { count: splits, estimated };
  const text = cores.value.text ?? "";
  return /^[1-9]\d{0,2}$/.test(text) ? { count: executors * Number(text), estimated: true } : undefined;
}
