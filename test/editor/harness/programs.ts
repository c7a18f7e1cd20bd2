import { homedir } from "node:os";
import path from "node:path";
import which from "which";

export interface Programs {
  readonly codeServer: string;
  readonly chromium: string;
}

export const HOW_TO_INSTALL =
  "code-server and Chromium were not both found. docs/contributing.md says how to get them.";

/** What a browser-based editor needs, if it is installed. */
export function findPrograms(): Programs | undefined {
  const codeServer = find("GLUE_LENS_CODE_SERVER", [cached("code-server"), "code-server"]);
  const chromium = find("GLUE_LENS_CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
  return codeServer && chromium ? { codeServer, chromium } : undefined;
}

export function requirePrograms(): Programs {
  const programs = findPrograms();
  if (programs === undefined) throw new Error(HOW_TO_INSTALL);
  return programs;
}

export function findNeovim(): string | undefined {
  return find("GLUE_LENS_NEOVIM", [cached("nvim"), "nvim"]);
}

/** Where `.ci/run` installs a program. */
function cached(name: string): string {
  const cache = process.env.XDG_CACHE_HOME || path.join(homedir(), ".cache");
  return path.join(cache, "glue-lens", name, "bin", name);
}

function find(variable: string, candidates: string[]): string | undefined {
  const chosen = process.env[variable];
  if (!chosen)
    return candidates.map((name) => which.sync(name, { nothrow: true })).find(Boolean) ?? undefined;
  const found = which.sync(chosen, { nothrow: true });
  if (found === null) throw new Error(`${variable} is "${chosen}", which is not a program.`);
  return found;
}
