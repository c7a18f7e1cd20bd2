/** What the command runs first. It is a bundle of its own, since it decides how the program's is compiled. */
import { createRequire } from "node:module";
import path from "node:path";

const PROGRAM = path.join(__dirname, "program.js");

async function launch(command: string | undefined): Promise<void> {
  if (command !== "lsp") {
    createRequire(__filename)(PROGRAM);
    return;
  }
  const { tuneEngine } = await import("./engine.js");
  const { runWithCodeCache } = await import("./code-cache.js");
  tuneEngine();
  runWithCodeCache(PROGRAM, path.join(__dirname, "program.cache"));
}

launch(process.argv[2]).catch((error: unknown) => {
  console.error(error);
  // Node's own code for a crash is 1, which would read as "findings".
  process.exitCode = 2;
});
