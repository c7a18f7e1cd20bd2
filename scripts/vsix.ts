import { spawnSync } from "node:child_process";
import path from "node:path";

export const ROOT = path.join(__dirname, "..");

/** Packages what is in dist/, as `npm run package` does. It prints nothing, and throws with vsce's output. */
export function packageExtension(vsix: string): void {
  const vsce = require.resolve("@vscode/vsce/vsce");
  const { status, stdout, stderr } = spawnSync(process.execPath, [vsce, "package", "--out", vsix], {
    cwd: ROOT,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`Could not package the extension.\n${stdout}${stderr}`);
}
