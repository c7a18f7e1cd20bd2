/** Reads the files that ship with the program. Paths are relative to the bundle, which is in the package's `dist/`. */
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Host } from "../ide/api";
import { rulePagePath } from "../ide/reference/paths";

const PACKAGE_FOLDER = path.dirname(__dirname);
const DOCS_URL = pathToFileURL(path.join(PACKAGE_FOLDER, "docs")).href;

export function createHost(log: (message: string) => void): Host {
  return { readWasm: (fileName) => readFile(path.join(__dirname, fileName)), log };
}

export function rulePageUrl(rule: string): string {
  return `${DOCS_URL}/${rulePagePath(rule)}`;
}

export function programVersion(): string {
  const manifest: unknown = JSON.parse(readFileSync(path.join(PACKAGE_FOLDER, "package.json"), "utf8"));
  return typeof manifest === "object" && manifest !== null && "version" in manifest
    ? String(manifest.version)
    : "unknown";
}
