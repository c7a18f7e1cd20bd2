import type { Source } from "../base/span";
import type { Job } from "../ir/job";

/** An immutable snapshot of what one file depends on. Sources are keyed by URI. */
export interface ProjectContext {
  /** The jobs that run a script. */
  readonly jobs: readonly Job[];
  /** For a script, the files that define its jobs. For a definition, the other files of its module. */
  readonly definitions: ReadonlyMap<string, Source>;
  /** For a definition, the scripts that its module's jobs run. */
  readonly scripts: ReadonlyMap<string, Source>;
}

export const EMPTY_CONTEXT: ProjectContext = { jobs: [], definitions: new Map(), scripts: new Map() };

/** The service's view of the project. It returns what is known so far, so no request waits for the project search. */
export interface ProjectView {
  contextOf(uri: string): ProjectContext;
}

export function dependencyOf({ definitions, scripts }: ProjectContext, uri: string): Source | undefined {
  return definitions.get(uri) ?? scripts.get(uri);
}
