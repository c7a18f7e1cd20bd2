/** Makes paths relative to the repository root, as git and GitHub expect, whichever folder the command runs in. */
import path from "node:path";
import { findUp, isInside, realPathOf } from "../../host/paths";

/**
 * The result has forward slashes and resolved symbolic links. The current folder's repository comes first, so that
 * it also covers submodules. Without a repository, the root is GitHub's workspace or the current folder.
 * The result is `undefined` for a file outside all of these.
 */
export function pathInRepository(file: string): string | undefined {
  const target = realPathOf(file);
  const repositories = [realPathOf("."), path.dirname(target)].map((folder) => findUp(folder, ".git"));
  const root = [...repositories, process.env.GITHUB_WORKSPACE, "."]
    .flatMap((folder) => (folder === undefined ? [] : realPathOf(folder)))
    .find((folder) => isInside(folder, target));
  return root && path.relative(root, target).replaceAll(path.sep, "/");
}
