/** The language features for files that define jobs, such as Terraform and CloudFormation. */
import { MAX_DEFINITION_SIZE } from "../base/limits";
import { memoize } from "../base/memoize";
import type { Source } from "../base/span";
import { DEFINITION_FORMATS, type DefinitionFormat, type ReadJobs, writeChange } from "../deployments";
import { dataCompletionContexts } from "../frontends/shared/data-completion-context";
import { stringLiterals } from "../frontends/string-literals";
import type { Job, JobDefinitions } from "../ir/job";
import type { ProjectContext } from "../project/context";
import { DEFINITION_RULES } from "../rules/jobs";
import type { CompletionItem, Diagnostic, Document, Host, Hover, Settings } from "./api";
import { markFixesUnsafe } from "./code-actions/fix-safety";
import { toItems } from "./completion";
import { parameterCandidates } from "./completion/job-parameters";
import { diagnose } from "./diagnostics/run-rules";
import { parameterHover } from "./hover/job-configuration";
import { versionOf } from "./job-models";
import { maskDefinition } from "./secrets/job-definitions";

export function definitionFormatOf(name: string): DefinitionFormat | undefined {
  return DEFINITION_FORMATS.find(({ fileName }) => fileName.test(name));
}

/** Tests the file's name and a marker in its text, without parsing. */
export function isDefinition({ uri, text }: Document): boolean {
  return text.length <= MAX_DEFINITION_SIZE && definitionFormatOf(uri)?.marker.test(text) === true;
}

const NO_DEFINITIONS: JobDefinitions = { jobs: [], hasSyntaxError: false };

const stringLiteralsOf = memoize(({ id, text }: Source) => stringLiterals(id, text));

export class DefinitionService {
  private readonly readers = new Map<DefinitionFormat, Promise<ReadJobs>>();

  constructor(private readonly host: Host) {}

  /** Reads the files of one module. A parser failure is logged, never thrown. */
  async read(sources: readonly Source[]): Promise<JobDefinitions> {
    const format = definitionFormatOf(sources[0]?.id ?? "");
    if (format === undefined) return NO_DEFINITIONS;
    const loading = this.readers.get(format) ?? format.load((fileName) => this.host.readWasm(fileName));
    this.readers.set(format, loading);
    try {
      return (await loading)(sources);
    } catch (error) {
      // A parser's message may quote the text, and with it a secret.
      const kind = error instanceof Error ? error.name : "failure";
      this.host.log(`The jobs in ${sources[0]?.id ?? ""} could not be read (${kind}).`);
      return NO_DEFINITIONS;
    }
  }

  async check(source: Source, settings: Settings, context: ProjectContext): Promise<Diagnostic[]> {
    const jobs = (await this.moduleJobs(source, context))
      .filter(({ hasSyntaxError }) => hasSyntaxError !== true)
      .map((job) => ({ ...job, version: versionOf(job) }));
    const checker = {
      rules: DEFINITION_RULES,
      classifyFixes: markFixesUnsafe,
      frontend: { write: writeChange },
      settings,
      log: this.host.log,
    };
    const scripts = [...context.scripts.values()].map(stringLiteralsOf);
    // The module's other files report their own diagnostics.
    return diagnose(checker, { jobs, scripts }, source).filter(({ span }) => span.document === source.id);
  }

  async complete(source: Source, offset: number, context: ProjectContext): Promise<CompletionItem[]> {
    const separator = definitionFormatOf(source.id)?.separator ?? "";
    for (const completion of dataCompletionContexts(source, offset, separator)) {
      const jobs = await this.moduleJobs(completion.source, context);
      const items = toItems(completion, parameterCandidates(jobs));
      if (items.length > 0 || (jobs.length > 0 && !jobs.some(({ hasSyntaxError }) => hasSyntaxError)))
        return items;
    }
    return [];
  }

  async hover(source: Source, offset: number, context: ProjectContext): Promise<Hover | undefined> {
    return parameterHover(await this.moduleJobs(source, context), source.id, offset);
  }

  async maskSecrets(source: Source): Promise<string> {
    return maskDefinition(source, (await this.read([source])).jobs);
  }

  private async moduleJobs(source: Source, { definitions }: ProjectContext): Promise<readonly Job[]> {
    return (await this.read([source, ...definitions.values()])).jobs;
  }
}
