/**
 * The model of one project: its source files, the jobs that they define, the script that each job runs, and which
 * file depends on which. The host feeds it changes, and it returns each file's context.
 */
import { groupBy } from "../base/multimap";
import type { Source } from "../base/span";
import type { Job } from "../ir/job";
import type { ProjectContext, ProjectView } from "./context";
import { createScriptMatcher } from "./script-matcher";

export interface ProjectHost {
  /** Returns the editor's text if the file is open, and otherwise the text on disk. */
  read(uri: string): string | undefined;
  /** Returns the id of a definition file's module, and `undefined` for any other file. */
  moduleIdOf(uri: string): string | undefined;
}

/** Definition files that are read together: a Terraform module, or one template. */
export interface DefinitionModule {
  readonly sources: readonly Source[];
  readonly jobs: readonly Job[];
}

interface LinkedModule extends DefinitionModule {
  readonly id: string;
  /** The path of the first file. It keeps a script's jobs in one order, whichever module was edited last. */
  readonly sortKey: string;
  readonly jobsByScript: ReadonlyMap<string, readonly Job[]>;
}

export class Project implements ProjectView {
  private matchScript = createScriptMatcher([]);
  /** The current text of the definition files. */
  private readonly sources = new Map<string, Source>();
  private readonly modules = new Map<string, LinkedModule>();
  private readonly modulesByScript = new Map<string, Set<LinkedModule>>();
  private readonly contexts = new Map<string, ProjectContext>();
  /** For a file or module, the files whose contexts were built from it. */
  private readonly dependents = new Map<string, Set<string>>();

  constructor(private readonly host: ProjectHost) {}

  /** Returns the same object until a dependency of the file changes. */
  contextOf(uri: string): ProjectContext {
    let context = this.contexts.get(uri);
    if (context === undefined) {
      const moduleId = this.host.moduleIdOf(uri);
      context = moduleId === undefined ? this.scriptContext(uri) : this.definitionContext(uri, moduleId);
      this.contexts.set(uri, context);
    }
    return context;
  }

  sourceOf(uri: string): Source | undefined {
    const known = this.sources.get(uri);
    if (known !== undefined) return known;
    const text = this.host.read(uri);
    return text === undefined ? undefined : { id: uri, text };
  }

  /** Records a change to a file's text. Returns whether another file depends on it. */
  fileChanged(uri: string): boolean {
    this.sources.delete(uri);
    return this.invalidateDependents(uri);
  }

  /** Takes a new listing. Every job is linked again, because one new script can make any match ambiguous. */
  setScripts(uris: readonly string[]): void {
    this.matchScript = createScriptMatcher(uris);
    for (const [id, module] of [...this.modules]) this.setModule(id, module);
    this.sources.clear();
  }

  /** Replaces a module and links its jobs to their scripts. Without `module`, removes it. */
  setModule(id: string, module: DefinitionModule | undefined): void {
    const previous = this.modules.get(id);
    if (previous !== undefined)
      for (const script of previous.jobsByScript.keys()) this.modulesByScript.get(script)?.delete(previous);
    this.modules.delete(id);
    this.invalidateDependents(id);
    if (module === undefined) return;

    const jobsByScript = new Map<string, readonly Job[]>();
    const linked = { ...module, id, sortKey: decodeURIComponent(module.sources[0]?.id ?? id), jobsByScript };
    this.modules.set(id, linked);
    for (const source of module.sources) this.sources.set(source.id, source);
    for (const [script, jobs] of groupBy(module.jobs, this.matchScript)) {
      if (script === undefined) continue;
      jobsByScript.set(script, jobs);
      addTo(this.modulesByScript, script, linked);
      this.contexts.delete(script);
    }
  }

  /** Frees a file's context. */
  release(uri: string): void {
    this.contexts.delete(uri);
  }

  private scriptContext(uri: string): ProjectContext {
    const modules = [...(this.modulesByScript.get(uri) ?? [])].sort((a, b) =>
      a.sortKey < b.sortKey ? -1 : 1,
    );
    for (const { id } of modules) addTo(this.dependents, id, uri);
    return {
      jobs: modules.flatMap(({ jobsByScript }) => jobsByScript.get(uri) ?? []),
      definitions: byUri(modules.flatMap(({ sources }) => sources)),
      scripts: new Map(),
    };
  }

  private definitionContext(uri: string, moduleId: string): ProjectContext {
    const module = this.modules.get(moduleId);
    const scriptUris = [...(module?.jobsByScript.keys() ?? [])];
    for (const dependency of [moduleId, ...scriptUris]) addTo(this.dependents, dependency, uri);
    const scripts = byUri(scriptUris.flatMap((script) => this.sourceOf(script) ?? []));
    return { jobs: [], definitions: byUri(module?.sources.filter(({ id }) => id !== uri) ?? []), scripts };
  }

  private invalidateDependents(dependency: string): boolean {
    for (const uri of this.dependents.get(dependency) ?? []) this.contexts.delete(uri);
    return this.dependents.delete(dependency);
  }
}

function byUri(sources: readonly Source[]): Map<string, Source> {
  return new Map(sources.map((source) => [source.id, source]));
}

function addTo<Value>(sets: Map<string, Set<Value>>, key: string, value: Value): void {
  sets.set(key, (sets.get(key) ?? new Set<Value>()).add(value));
}
