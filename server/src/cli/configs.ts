import path from "node:path";
import { type Config, DEFAULT_CONFIG, findConfigFile, loadConfig } from "../host/config";
import { ConfigError } from "../host/config-syntax";
import type { Terminal } from "./terminal";

/** The config that governs a file or folder, or nothing if that config is bad. */
export type ConfigLookup = (target: string) => Config | undefined;

/** Reads each config once, and so reports a bad one once. */
export function nearestConfigs(terminal: Terminal): ConfigLookup {
  const load = memoized((file) => loadOrReport(shortened(file), terminal));
  const forFolder = memoized((folder) => {
    const file = findConfigFile(folder);
    return file === undefined ? DEFAULT_CONFIG : load(file);
  });
  return (target) => forFolder(path.dirname(path.resolve(target)));
}

/** Nothing if the config is bad, as no file could then be checked. */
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

function shortened(file: string): string {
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
