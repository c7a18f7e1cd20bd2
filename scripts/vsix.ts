import { spawnSync } from "node:child_process";
import path from "node:path";
import { name, version } from "../package.json";

export const ROOT = path.join(__dirname, "..");

/** Everything is bundled, and the README's links point at pages that ship in the package. */
const FLAGS = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];

/** Packages what is in dist/ and returns the path of the `.vsix`. It prints nothing, and throws with vsce's output. */
export function packageExtension(folder = ROOT): string {
  const vsix = path.join(folder, `${name}-${version}.vsix`);
  const args = [require.resolve("@vscode/vsce/vsce"), "package", ...FLAGS, "--out", vsix];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  if (status !== 0) throw new Error(`Could not package the extension.\n${stdout}${stderr}`);
  return vsix;
}

if (require.main === module) console.log(`Wrote ${packageExtension()}`);
