/** The servers that are measured. The peers are installed on demand, outside the repository. */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import spawn from "cross-spawn";
import which from "which";

const PYRIGHT_VERSION = "1.1.414";
const RUFF_VERSION = "0.16.9";
const CACHE = path.join(process.env.XDG_CACHE_HOME ?? path.join(homedir(), ".cache"), "glue-lens");

export interface Server {
  readonly name: string;
  readonly command: string;
  readonly args: readonly string[];
  /** The responses to `workspace/configuration`, by section. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

export function glueLensServer(program: string, nodeFlags: readonly string[] = []): Server {
  return { name: "Glue Lens", command: process.execPath, args: [...nodeFlags, program, "lsp", "--stdio"] };
}

export function pyrightServer(): Server {
  const prefix = path.join(CACHE, `pyright-${PYRIGHT_VERSION}`);
  const entry = path.join(prefix, "node_modules", "pyright", "langserver.index.js");
  if (!existsSync(entry)) {
    const quiet = ["--ignore-scripts", "--no-audit", "--no-fund"];
    install("npm", ["install", "--prefix", prefix, ...quiet, `pyright@${PYRIGHT_VERSION}`]);
  }
  // Pyright runs Python as it starts. A version manager's shim would add its own delay to that.
  const pythonPath = outputOf("python3", ["-c", "import sys; print(sys.executable)"]);
  return {
    name: `Pyright ${PYRIGHT_VERSION}`,
    command: process.execPath,
    args: [entry, "--stdio"],
    settings: { python: { pythonPath } },
  };
}

export function ruffServer(): Server {
  const prefix = path.join(CACHE, `ruff-${RUFF_VERSION}`);
  const pinned = (): string | null => which.sync("ruff", { path: path.join(prefix, "bin"), nothrow: true });
  if (pinned() === null && which.sync("micromamba", { nothrow: true }) !== null) {
    const from = ["--channel", "conda-forge", `ruff=${RUFF_VERSION}`];
    install("micromamba", ["create", "--yes", "--quiet", "--prefix", prefix, ...from]);
  }
  const command = pinned() ?? which.sync("ruff", { nothrow: true });
  if (command === null) throw new Error("Put ruff on the PATH, or micromamba so that it can be installed.");
  const version = outputOf(command, ["--version"])?.split(" ")[1];
  return { name: `Ruff ${version ?? "(unknown version)"}`, command, args: ["server"] };
}

function install(command: string, args: readonly string[]): void {
  console.error(`Installing: ${command} ${args.join(" ")}`);
  const { status } = spawn.sync(command, args, { stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) throw new Error(`The install with ${command} failed.`);
}

function outputOf(command: string, args: readonly string[]): string | undefined {
  const { status, stdout } = spawn.sync(command, args, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}
