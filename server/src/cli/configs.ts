/** Finds and loads the config for each file that the CLI checks. */
import path from "node:path";
import { type Config, DEFAULT_CONFIG, findConfigFile, loadConfig } from "../host/config";
import { ConfigError } from "../host/config-syntax";
import type { Terminal } from "./terminal";

/** Returns the config for a file or folder, or `undefined` if that config is invalid. */
export type ConfigLookup = (target: string) => Config | undefined;

/** Reads each config once, and so reports an invalid one once. */
export function nearestConfigs(terminal: Terminal): ConfigLookup {
  const load = memoized((file) => loadOrReport(displayPath(file), terminal));
  const forFolder = memoized((folder) => {
    const file = findConfigFile(folder);
    return file === undefined ? DEFAULT_CONFIG : load(file);
  });
  return (target) => forFolder(path.dirname(path.resolve(target)));
}

/** Returns `undefined` if the config is invalid, since no file can then be checked. */
export function fixedConfig(file: string, terminal: Terminal): ConfigLookup | undefined {
  const config = loadOrReport(file, terminal);
  return config === undefined ? undefined : () => config;
}

function loadOrReport(file: string, terminal: Terminal): Config | undefined {
  const config = loadConfig(file);
  if (!(config instanceof ConfigError)) return config;
  terminal.error(config.message);
  return undefined;
}

function displayPath(file: string): string {
  const relative = path.relative(".", file);
  return relative.length < file.length ? relative : file;
}

function memoized<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, { readonly value: T }>();
  return (key) => {
    const entry = known.get(key) ?? { value: compute(key) };
    known.set(key, entry);
    return entry.value;
  };
}
