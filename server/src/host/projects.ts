/** Finds the project of each file that a shell checks, routes file changes to it, and gives the service its context. */
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { definitionFormatOf } from "../ide/job-definitions";
import { EMPTY_CONTEXT, type ProjectContext, type ProjectView } from "../project/context";
import { isIgnoreFile } from "./gitignore";
import { isFolder, isInside } from "./paths";
import { projectRootOf, SCRIPT_NAME, SKIPPED_FOLDERS } from "./project-files";
import { ProjectFilter } from "./project-filter";
import { type LoaderHost, ProjectLoader, uriOf } from "./project-loader";

export type FileChange = "edited" | "createdOrDeleted";

interface TrackedFile {
  readonly file: string;
  loader?: ProjectLoader;
  /** The context as of the last `update`, so that a request never sees a half-loaded project. */
  context: ProjectContext;
}

export class Projects implements ProjectView {
  /** Keyed by root and exempt path. */
  private readonly loaders = new Map<string, ProjectLoader>();
  /** Keyed by the URI that the service is given. */
  private readonly tracked = new Map<string, TrackedFile>();

  /** `fallbackRoots` apply to files outside any repository. */
  constructor(
    private readonly host: LoaderHost,
    private readonly fallbackRoots: Iterable<string>,
  ) {}

  contextOf(uri: string): ProjectContext {
    return this.tracked.get(uri)?.context ?? EMPTY_CONTEXT;
  }

  /** Brings a file's context up to date, loading its project if necessary. `file` is an absolute path. */
  async update(uri: string, file: string): Promise<void> {
    const entry = this.tracked.get(uri) ?? { file, context: EMPTY_CONTEXT };
    this.tracked.set(uri, entry);
    const loader = (entry.loader ??= this.loaderFor(file));
    await loader.update();
    const context = loader.project.contextOf(uriOf(file));
    // Editing a definition rebuilds its own context too, usually to an equal one, which needs no new check.
    if (!isDeepStrictEqual(context, entry.context)) entry.context = context;
  }

  release(uri: string): void {
    const entry = this.tracked.get(uri);
    entry?.loader?.project.release(uriOf(entry.file));
    this.tracked.delete(uri);
  }

  /** Returns whether any context may be out of date. */
  changed(target: string, change: FileChange): boolean {
    const loaders = [...this.loaders.values()];
    const changesRoot =
      change === "createdOrDeleted" &&
      (path.basename(target) === ".git" || loaders.some(({ root }) => isInside(target, root)));
    if (changesRoot || isIgnoreFile(target)) {
      this.reset();
      return loaders.length > 0;
    }
    const owners = loaders.filter(({ root }) => isSearched(root, target));
    if (change === "edited") return owners.filter((loader) => loader.edited(target)).length > 0;
    // A name does not distinguish a folder from a file: `glue_4.0` may be either.
    const isSource = definitionFormatOf(target) !== undefined || SCRIPT_NAME.test(target);
    const affected = owners.filter((loader) => isSource || isFolder(target) || loader.mayHaveFilesIn(target));
    for (const loader of affected) loader.createdOrDeleted(target);
    return affected.length > 0;
  }

  /** Discards every project. Each file keeps its context until its next `update`, so diagnostics do not flicker. */
  reset(): void {
    this.loaders.clear();
    for (const entry of this.tracked.values()) entry.loader = undefined;
  }

  private loaderFor(file: string): ProjectLoader {
    const root = projectRootOf(file, [...this.fallbackRoots]);
    // A file that the user names or opens is checked even if the search skips it, so it needs its jobs too.
    const exempt = ProjectFilter.at(root).skippedPathTo(file);
    const key = JSON.stringify([root, exempt]);
    const loader = this.loaders.get(key) ?? new ProjectLoader(root, exempt, this.host);
    this.loaders.set(key, loader);
    return loader;
  }
}

function isSearched(root: string, target: string): boolean {
  const names = path.relative(root, target).split(path.sep);
  return isInside(root, target) && !names.some((name) => SKIPPED_FOLDERS.has(name));
}
