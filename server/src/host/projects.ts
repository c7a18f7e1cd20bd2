/** Gives both shells what a file's project knows about it. */
import path from "node:path";
import type { Surroundings } from "../api";
import { definitionFormatOf } from "../service/definitions";
import { Project, type ProjectHost } from "./project";
import { isFolder, isInside, projectRootOf, SCRIPT_NAME, SKIPPED_FOLDERS } from "./project-files";

export class Projects {
  private readonly byRoot = new Map<string, Project>();
  private readonly byFolder = new Map<string, Project>();

  /** `fallbacks` are the roots for files outside any repository. */
  constructor(
    private readonly host: ProjectHost,
    private readonly fallbacks: Iterable<string>,
  ) {}

  /** Takes an absolute path. */
  surroundingsOf(file: string): Promise<Surroundings> {
    const project = this.byFolder.get(path.dirname(file)) ?? this.projectOf(file);
    this.byFolder.set(path.dirname(file), project);
    return project.surroundingsOf(file);
  }

  /** Returns whether any project that has been read may be affected. */
  changed(target: string, how: "edited" | "moved"): boolean {
    const isDefinition = definitionFormatOf(target) !== undefined;
    if (how === "edited" && !isDefinition) return false;
    if (how === "moved" && [...this.byRoot.keys()].some((root) => isInside(target, root))) {
      this.forgetAll();
      return true;
    }
    // A name does not tell a folder from a file: `glue_4.0` may be either.
    const matters = (project: Project): boolean =>
      isDefinition || SCRIPT_NAME.test(target) || isFolder(target) || project.mayHaveFilesIn(target);
    const affected = [...this.byRoot].filter(
      ([root, project]) =>
        isInside(root, target) &&
        matters(project) &&
        !path
          .relative(root, target)
          .split(path.sep)
          .some((name) => SKIPPED_FOLDERS.has(name)),
    );
    for (const [, project] of affected) project[how](target);
    return affected.length > 0;
  }

  forgetAll(): void {
    this.byRoot.clear();
    this.byFolder.clear();
  }

  private projectOf(file: string): Project {
    const root = projectRootOf(file, [...this.fallbacks]);
    const project = this.byRoot.get(root) ?? new Project(root, this.host);
    this.byRoot.set(root, project);
    return project;
  }
}
