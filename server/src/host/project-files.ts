/** Finds the project around a file, and lists its scripts and what may define its jobs. */
import { existsSync, statSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { definitionFormatOf } from "../service/definitions";
import { CONFIG_FILE_NAME } from "./config";

export const SKIPPED_FOLDERS: ReadonlySet<string> = new Set([
  ".aws-sam",
  ".git",
  ".ipynb_checkpoints",
  ".serverless",
  ".terraform",
  ".terragrunt-cache",
  ".venv",
  "__pycache__",
  "cdk.out",
  "node_modules",
  "site-packages",
]);

/** What a virtual environment or a conda environment holds at its top, whatever its name. */
export const ENVIRONMENT_MARKERS: ReadonlySet<string> = new Set(["pyvenv.cfg", "conda-meta"]);

export const SCRIPT_NAME = /\.(py|scala)$/i;

/** Of files and folders. */
export const MAX_PROJECT_ENTRIES = 100_000;

export interface Listing {
  readonly scripts: readonly string[];
  /** By their names alone. */
  readonly definitions: readonly string[];
}

/** The nearest folder with a repository or a config; else the first of `fallbacks` that holds the file. */
export function projectRootOf(file: string, fallbacks: readonly string[]): string {
  for (let folder = path.dirname(file); !isShared(folder); folder = path.dirname(folder)) {
    if ([".git", CONFIG_FILE_NAME].some((name) => existsSync(path.join(folder, name)))) return folder;
  }
  return fallbacks.find((folder) => !isShared(folder) && isInside(folder, file)) ?? path.dirname(file);
}

/** A stray script in the home folder does not make all of that a project. */
function isShared(folder: string): boolean {
  return folder === homedir() || folder === tmpdir() || folder === path.dirname(folder);
}

export function isFolder(target: string): boolean {
  try {
    return statSync(target).isDirectory();
  } catch {
    return false;
  }
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** Nothing for a project past the limit: part of a listing could make an ambiguous name look sure. */
export async function listProject(
  root: string,
  excludes: (target: string) => boolean,
): Promise<Listing | undefined> {
  const scripts: string[] = [];
  const definitions: string[] = [];
  const descends = !isShared(root);
  const folders = [root];
  let seen = 0;
  for (const folder of folders) {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    seen += entries.length;
    if (seen > MAX_PROJECT_ENTRIES) return undefined;
    // A repository inside this one is a project of its own.
    if (folder !== root && entries.some(({ name }) => name === ".git" || ENVIRONMENT_MARKERS.has(name)))
      continue;
    for (const entry of entries) {
      const target = path.join(folder, entry.name);
      if (entry.isDirectory()) {
        if (descends && !SKIPPED_FOLDERS.has(entry.name) && !excludes(target)) folders.push(target);
      } else if (SCRIPT_NAME.test(entry.name)) {
        if (entry.isFile() && !excludes(target)) scripts.push(target);
      } else if (definitionFormatOf(entry.name) !== undefined && !excludes(target)) {
        definitions.push(target);
      }
    }
  }
  return { scripts: scripts.sort(), definitions: definitions.sort() };
}
