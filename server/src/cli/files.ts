/** From the paths on the command line to the files to check. */
import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { reasonOf } from "../host/errors";
import { ENVIRONMENT_MARKERS, SKIPPED_FOLDERS } from "../host/project-files";
import { definitionFormatOf } from "../service/definitions";

export interface SourceFile {
  /** As the user named it, or joined to the folder that the user named. */
  readonly path: string;
  readonly languageId: string;
}

export interface WalkHooks {
  /** Asked of every folder met on the way, and of every file. */
  skips(target: string): boolean;
  onError(message: string): void;
}

const LANGUAGE_BY_ENDING: ReadonlyMap<string, string> = new Map([[".py", "python"]]);

/** Stands for the language of a file that may define jobs. */
export const DEFINITION = "definition";

/** In the order given, folders sorted by name. A file that is reached twice is listed once. */
export function findFiles(paths: readonly string[], hooks: WalkHooks): SourceFile[] {
  const files = new Map<string, SourceFile>();

  const attempt = (target: string, visit: () => void): void => {
    try {
      visit();
    } catch (error) {
      hooks.onError(`${target}: ${reasonOf(error)}`);
    }
  };

  const add = (file: string, languageId: string): void => {
    const identity = realpathSync(file);
    if (!files.has(identity)) files.set(identity, { path: file, languageId });
  };

  // Links to folders are not followed: they can loop, or lead out of what the user named.
  const visitEntry = (entry: Dirent, target: string): void => {
    if (entry.isDirectory()) {
      if (SKIPPED_FOLDERS.has(entry.name) || hooks.skips(target)) return;
      const entries = readdirSync(target, { withFileTypes: true });
      if (!entries.some(({ name }) => ENVIRONMENT_MARKERS.has(name))) walk(target, entries);
      return;
    }
    const languageId = languageOf(entry.name);
    if (languageId === undefined || hooks.skips(target)) return;
    if (entry.isFile() || (languageId !== DEFINITION && statSync(target).isFile())) add(target, languageId);
  };

  const walk = (folder: string, entries: readonly Dirent[]): void => {
    // Not `localeCompare`: the order must be the same on every machine.
    for (const entry of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      const target = path.join(folder, entry.name);
      attempt(target, () => {
        visitEntry(entry, target);
      });
    }
  };

  for (const named of paths) {
    attempt(named, () => {
      if (statSync(named).isDirectory()) walk(named, readdirSync(named, { withFileTypes: true }));
      else if (!hooks.skips(named)) add(named, languageOfNamed(named));
    });
  }
  return [...files.values()];
}

function languageOf(file: string): string | undefined {
  if (definitionFormatOf(file) !== undefined) return DEFINITION;
  return LANGUAGE_BY_ENDING.get(path.extname(file).toLowerCase());
}

/** Passing over a file that the user named would look like a clean result. */
function languageOfNamed(file: string): string {
  const languageId = path.extname(file) === "" ? "python" : languageOf(file);
  if (languageId !== undefined) return languageId;
  const endings = [...LANGUAGE_BY_ENDING.keys()].join(", ");
  throw new Error(`not a kind of file that can be checked (${endings}, or a job's definition)`);
}
