/** Finds and loads the `glue-lens.json` that applies to a script. */
import { existsSync } from "node:fs";
import path from "node:path";
import { Minimatch } from "minimatch";
import type { Settings } from "../ide/api";
import { ConfigError, parseConfig } from "./config-syntax";
import { errorMessageOf } from "./errors";
import { readText } from "./text";

export const CONFIG_FILE_NAME = "glue-lens.json";

export interface Config {
  readonly settings: Settings;
  /** Whether the file or folder, or a folder above it, is excluded. */
  excludes(file: string): boolean;
}

export const DEFAULT_CONFIG: Config = { settings: {}, excludes: () => false };

/** The absolute path of the nearest config in `folder` or above it. */
export function findConfigFile(folder: string): string | undefined {
  for (let current = path.resolve(folder); ; current = path.dirname(current)) {
    const file = path.join(current, CONFIG_FILE_NAME);
    if (existsSync(file)) return file;
    if (current === path.dirname(current)) return undefined;
  }
}

/** An error is returned, not thrown, because each shell reports it differently and continues. */
export function loadConfig(file: string, unsavedText?: string): Config | ConfigError {
  try {
    const { settings, exclude } = parseConfig(unsavedText ?? readText(file), file);
    return { settings, excludes: createExcluder(exclude, path.dirname(path.resolve(file))) };
  } catch (error) {
    return error instanceof ConfigError ? error : new ConfigError(`${file}: ${errorMessageOf(error)}`);
  }
}

function createExcluder(patterns: readonly string[], root: string): (file: string) => boolean {
  const globs = patterns.map(
    (pattern) => new Minimatch(pattern.replace(/^\.?\//, ""), { dot: true, nocomment: true, nonegate: true }),
  );
  return (file) => {
    const relative = path.relative(root, file);
    const parts = relative.split(path.sep);
    if (relative === "" || parts[0] === ".." || path.isAbsolute(relative)) return false;
    // With a final slash, `vendor` matches `vendor`, `vendor/` and `vendor/**` alike.
    const candidates = parts.map((_, index) => `${parts.slice(0, index + 1).join("/")}/`);
    return candidates.some((candidate) => globs.some((glob) => glob.match(candidate)));
  };
}
