// Installs the dependencies if needed, then builds. It runs before any install, so it imports only Node's own modules.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = path.join(path.dirname(fileURLToPath(import.meta.url)), "..");

warnIfTestsNeedNewerNode();
if (!isInstalled()) install();
await import("../esbuild.mjs");

/** The product runs on Node 20, but Mocha and ESLint crash on its early releases with an obscure message. */
function warnIfTestsNeedNewerNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  const isSupported = major > 20 || (major === 20 && minor >= 19);
  if (!isSupported && process.env.npm_lifecycle_event?.startsWith("test"))
    console.error(`The tests need Node 20.19 or later. This is Node ${process.versions.node}.`);
}

/** Whether each package of the lockfile is installed at its version. Optional ones depend on the platform. */
function isInstalled() {
  const installed = readPackages("node_modules/.package-lock.json");
  if (installed === undefined) return false;
  return Object.entries(readPackages("package-lock.json") ?? {}).every(
    ([location, { version, optional }]) =>
      location === "" || optional || installed[location]?.version === version,
  );
}

function readPackages(lockfile) {
  try {
    return JSON.parse(readFileSync(path.join(root, lockfile), "utf8")).packages;
  } catch {
    return undefined;
  }
}

function install() {
  console.error("Installing dependencies...");
  // This follows the lockfile as `npm ci` does, but keeps the packages that are up to date.
  // For a global install from a git URL, npm passes `--global` on to this script and installs nothing here.
  const command =
    "npm install --global=false --no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error";
  // Windows can start npm only through a shell.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) {
    console.error(`Could not install the dependencies. The command was: ${command}`);
    process.exit(1);
  }
}
