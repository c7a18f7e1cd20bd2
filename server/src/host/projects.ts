/** Gives both shells what a file's project knows about it. */
import path from "node:path";
import type { Surroundings } from "../api";
import { definitionFormatOf } from "../service/definitions";
import { Project, type ProjectHost } from "./project";
import { isInside, projectRootOf, SCRIPT_NAME, SKIPPED_FOLDERS } from "./project-files";

export class Projects {
  private readonly byRoot = new Map<string, Project>();
  private readonly byFolder = new Map<string, Project>();

  /** `fallbacks` are the roots for files outside any repository. */
  constructor(
    private readonly host: ProjectHost,
    private readonly fallbacks: readonly string[],
  ) {}

  /** Takes an absolute path. */
  surroundingsOf(file: string): Promise<Surroundings> {
    const project = this.byFolder.get(path.dirname(file)) ?? this.projectOf(file);
    this.byFolder.set(path.dirname(file), project);
    return project.surroundingsOf(file);
  }

  /** Returns whether any project that has been read may be affected. */
  changed(target: string, how: "edited" | "moved"): boolean {
    const mayBeFolder = path.extname(target) === "";
    const matters =
      definitionFormatOf(target) !== undefined ||
      (how === "moved" && (mayBeFolder || SCRIPT_NAME.test(target)));
    if (!matters) return false;
    const affected = [...this.byRoot].filter(
      ([root]) =>
        isInside(root, target) &&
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
    const root = projectRootOf(file, this.fallbacks);
    const project = this.byRoot.get(root) ?? new Project(root, this.host);
    this.byRoot.set(root, project);
    return project;
  }
}
