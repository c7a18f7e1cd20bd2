/** Locates the built program and the files of a corpus. */
import { existsSync, readdirSync, realpathSync } from "node:fs";
import path from "node:path";

export const REPOSITORY = path.join(__dirname, "..");

/** Resolves a command-line path. npm runs scripts in the package's directory and puts the user's in `INIT_CWD`. */
export function resolveArgument(argument: string): string {
  return path.resolve(process.env.INIT_CWD ?? ".", argument);
}

export function programOf(checkout: string): string {
  const program = path.join(checkout, "dist", "glue-lens.js");
  if (!existsSync(program)) throw new Error(`${program} does not exist. Build the checkout first.`);
  return realpathSync(program);
}

/** Lists regular files recursively, in an order that does not depend on the file system or the locale. */
export function listFiles(directory: string): string[] {
  return readdirSync(directory, { withFileTypes: true })
    .filter(({ name }) => name !== ".git" && name !== "node_modules")
    .flatMap((entry) => {
      const child = path.join(directory, entry.name);
      return entry.isDirectory() ? listFiles(child) : entry.isFile() ? [child] : [];
    })
    .sort();
}
