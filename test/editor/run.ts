// `npm run test:editor [api|ui|neovim] [--grep PATTERN]`
import path from "node:path";
import { parseArgs } from "node:util";
import { downloadAndUnzipVSCode } from "@vscode/test-electron";
import { runInCodeServer, runInDesktop } from "./harness/api-runners";
import { runMocha } from "./harness/mocha";
import { findNeovim, findPrograms, HOW_TO_INSTALL } from "./harness/programs";

const NO_NEOVIM = "Neovim was not found. docs/contributing.md says how to get it.";

// Leaving through `exit` runs the handlers that stop code-server.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

main().then(
  (passed) => process.exit(passed ? 0 : 1),
  (error) => {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  },
);

async function main(): Promise<boolean> {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { grep: { type: "string" } },
  });
  const [only] = positionals;
  if (only !== undefined && only !== "api" && only !== "ui" && only !== "neovim")
    throw new Error(`No suite "${only}". Use api, ui or neovim.`);
  // The extension host inherits the environment, and nothing else reaches it.
  process.env.GLUE_LENS_GREP = values.grep ?? "";

  if (only === "neovim") return runInNeovim();
  const passed = await runInVsCode(only);
  if (only !== undefined) return passed;
  if (findNeovim() !== undefined) return (await runInNeovim()) && passed;
  console.log(`The Neovim suite did not run: ${NO_NEOVIM}`);
  return passed;
}

function runInNeovim(): Promise<boolean> {
  if (findNeovim() === undefined) throw new Error(NO_NEOVIM);
  console.log("Neovim suite");
  return runMocha(path.join(__dirname, "neovim"));
}

async function runInVsCode(only: "api" | "ui" | undefined): Promise<boolean> {
  const desktop = only === "ui" ? undefined : await findDesktop();
  const hasCodeServer = findPrograms() !== undefined;
  if (desktop === undefined && !hasCodeServer) throw new Error(HOW_TO_INSTALL);

  let passed = true;
  if (only !== "ui") {
    console.log(`API suite, in ${desktop ? "desktop VS Code" : "code-server"}`);
    passed = await (desktop ? runInDesktop(desktop) : runInCodeServer());
  }
  if (only === "api") return passed;
  if (!hasCodeServer) {
    console.log(`The UI suite did not run: ${HOW_TO_INSTALL}`);
    return passed;
  }
  console.log("UI suite, in code-server");
  return (await runMocha(path.join(__dirname, "ui"))) && passed;
}

/** Desktop VS Code is a download, so it is tried only where a window could open, and never unasked in CI. */
async function findDesktop(): Promise<string | undefined> {
  const { GLUE_LENS_EDITOR: choice, CI, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (choice === "desktop") return downloadAndUnzipVSCode();
  if (choice === "code-server") return undefined;
  if (choice) throw new Error(`GLUE_LENS_EDITOR is "${choice}". Use desktop or code-server.`);
  if (CI || (process.platform === "linux" && !DISPLAY && !WAYLAND_DISPLAY)) return undefined;
  try {
    return await downloadAndUnzipVSCode({ timeout: 10_000 });
  } catch (error) {
    console.log(`Desktop VS Code could not be downloaded (${String(error)}).`);
    return undefined;
  }
}
