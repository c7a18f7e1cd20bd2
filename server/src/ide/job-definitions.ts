/** The service for a document that defines jobs. */
import { MAX_DEFINITION_SIZE } from "../base/limits";
import type { Source } from "../base/span";
import { DEFINITION_FORMATS, type DefinitionFormat, type ReadJobs, writeChange } from "../deployments";
import { dataCompletionContexts } from "../frontends/shared/data-completion-context";
import { stringLiterals } from "../frontends/string-literals";
import type { Job, JobDefinitions } from "../ir/job";
import { DEFINITION_RULES } from "../rules/jobs";
import type { CompletionItem, Diagnostic, Document, Host, Hover, Settings } from "./api";
import { withNoSafeFix } from "./code-actions/fix-safety";
import { toItems } from "./completion";
import { parameterCandidates } from "./completion/job-parameters";
import { diagnose } from "./diagnostics/run-rules";
import { versionOf } from "./document-session";
import { parameterHover } from "./hover/job-parameters";
import { maskDefinition } from "./secrets/job-definitions";

/** By its name alone. */
export function definitionFormatOf(name: string): DefinitionFormat | undefined {
  return DEFINITION_FORMATS.find(({ fileName }) => fileName.test(name));
}

/** Cheap: nothing is parsed. */
export function isDefinition({ uri, text }: Document): boolean {
  return text.length <= MAX_DEFINITION_SIZE && definitionFormatOf(uri)?.marker.test(text) === true;
}

const NOTHING: JobDefinitions = { jobs: [], hasSyntaxError: false };

export class Definitions {
  private readonly readers = new Map<DefinitionFormat, Promise<ReadJobs>>();

  constructor(private readonly host: Host) {}

  /** The sources are of one format, and are read together. Trouble with them is logged, never thrown. */
  async read(sources: readonly Source[]): Promise<JobDefinitions> {
    const format = definitionFormatOf(sources[0]?.id ?? "");
    if (format === undefined) return NOTHING;
    const loading = this.readers.get(format) ?? format.load((fileName) => this.host.readWasm(fileName));
    this.readers.set(format, loading);
    try {
      return (await loading)(sources);
    } catch (error) {
      // A parser's message may quote the text, and with it a secret.
      const kind = error instanceof Error ? error.name : "failure";
      this.host.log(`The jobs in ${sources[0]?.id ?? ""} could not be read (${kind}).`);
      return NOTHING;
    }
  }

  async check({ uri, text }: Document, settings: Settings): Promise<Diagnostic[]> {
    const source = { id: uri, text };
    const jobs = (await this.jobsWith(source, settings))
      .filter(({ hasSyntaxError }) => hasSyntaxError !== true)
      .map((job) => ({ ...job, version: versionOf(job) }));
    const log = (message: string): void => {
      this.host.log(message);
    };
    const checker = {
      rules: DEFINITION_RULES,
      classifyFixes: withNoSafeFix,
      frontend: { write: writeChange },
      settings,
      log,
    };
    const scripts = [...(settings.scripts ?? [])].map(([script, code]) => stringLiterals(script, code));
    return diagnose(checker, { jobs, scripts }, source).filter(({ span }) => span.document === uri);
  }

  async complete({ uri, text }: Document, offset: number, settings: Settings): Promise<CompletionItem[]> {
    const separator = definitionFormatOf(uri)?.separator ?? "";
    for (const probe of dataCompletionContexts({ id: uri, text }, offset, separator)) {
      const jobs = await this.jobsWith(probe.source, settings);
      const items = toItems(probe, parameterCandidates(jobs));
      if (items.length > 0 || (jobs.length > 0 && !jobs.some(({ hasSyntaxError }) => hasSyntaxError)))
        return items;
    }
    return [];
  }

  async hover({ uri, text }: Document, offset: number, settings: Settings): Promise<Hover | undefined> {
    return parameterHover(await this.jobsWith({ id: uri, text }, settings), uri, offset);
  }

  async maskSecrets({ uri, text }: Document): Promise<string> {
    return maskDefinition({ id: uri, text }, (await this.read([{ id: uri, text }])).jobs);
  }

  private async jobsWith(source: Source, { relatedFiles }: Settings): Promise<readonly Job[]> {
    const others = [...(relatedFiles ?? [])].flatMap(([id, text]) =>
      id === source.id ? [] : [{ id, text }],
    );
    return (await this.read([source, ...others])).jobs;
  }
}
