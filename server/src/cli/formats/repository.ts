/** Makes paths relative to the repository root, as git and GitHub expect, whichever folder the command runs in. */
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";

/**
 * The result has forward slashes and resolved symbolic links. The current folder's repository comes first, so that
 * it also covers submodules. Without a repository, the root is GitHub's workspace or the current folder.
 * The result is `undefined` for a file outside all of these.
 */
export function pathInRepository(file: string): string | undefined {
  const target = realPath(file);
  const roots = [
    repositoryOf(realPath(".")),
    repositoryOf(path.dirname(target)),
    process.env.GITHUB_WORKSPACE,
    ".",
  ];
  for (const root of roots) {
    if (root === undefined) continue;
    const relative = path.relative(realPath(root), target);
    const names = relative.split(path.sep);
    if (names[0] !== ".." && !path.isAbsolute(relative)) return names.join("/");
  }
  return undefined;
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(path.join(folder, ".git"))) return folder;
  return folder === path.dirname(folder) ? undefined : repositoryOf(path.dirname(folder));
}

/** The name given to standard input need not exist. */
function realPath(file: string): string {
  return existsSync(file) ? realpathSync.native(file) : path.resolve(file);
}
