/** Gives both shells what a file's project knows about it. */
import path from "node:path";
import type { ProjectContext } from "../ide/api";
import { definitionFormatOf } from "../ide/job-definitions";
import { isIgnoreFile } from "./gitignore";
import { Project, type ProjectHost } from "./project";
import { isFolder, isInside, projectRootOf, SCRIPT_NAME, SKIPPED_FOLDERS } from "./project-files";
import { ProjectFilter } from "./project-filter";

export class Projects {
  /** By root and exempt path. */
  private readonly byScope = new Map<string, Project>();
  private readonly byFile = new Map<string, Project>();

  /** `fallbacks` are the roots for files outside any repository. */
  constructor(
    private readonly host: ProjectHost,
    private readonly fallbacks: Iterable<string>,
  ) {}

  /** Takes an absolute path. */
  surroundingsOf(file: string): Promise<ProjectContext> {
    const project = this.byFile.get(file) ?? this.projectOf(file);
    this.byFile.set(file, project);
    return project.surroundingsOf(file);
  }

  /** Returns whether any project that has been read may be affected. */
  changed(target: string, how: "edited" | "moved"): boolean {
    const isDefinition = definitionFormatOf(target) !== undefined;
    const projects = [...this.byScope.values()];
    const movesRoot =
      how === "moved" &&
      (path.basename(target) === ".git" || projects.some(({ root }) => isInside(target, root)));
    if (movesRoot || isIgnoreFile(target)) {
      this.forgetAll();
      return projects.length > 0;
    }
    if (how === "edited" && !isDefinition) return false;
    // A name does not tell a folder from a file: `glue_4.0` may be either.
    const matters = (project: Project): boolean =>
      isDefinition || SCRIPT_NAME.test(target) || isFolder(target) || project.mayHaveFilesIn(target);
    const affected = projects.filter(
      (project) =>
        isInside(project.root, target) &&
        matters(project) &&
        !path
          .relative(project.root, target)
          .split(path.sep)
          .some((name) => SKIPPED_FOLDERS.has(name)),
    );
    for (const project of affected) project[how](target);
    return affected.length > 0;
  }

  forgetAll(): void {
    this.byScope.clear();
    this.byFile.clear();
  }

  private projectOf(file: string): Project {
    const root = projectRootOf(file, [...this.fallbacks]);
    // A file that the user names or opens is checked even if the search skips it, so it needs its jobs too.
    const exempt = ProjectFilter.at(root).skippedPathTo(file);
    const scope = JSON.stringify([root, exempt]);
    const project = this.byScope.get(scope) ?? new Project(root, exempt, this.host);
    this.byScope.set(scope, project);
    return project;
  }
}
