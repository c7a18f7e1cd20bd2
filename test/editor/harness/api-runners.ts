// Two ways to run the one suite in test/editor/api, which lives inside the extension host.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import path from "node:path";
import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { ROOT } from "../../../scripts/vsix";
import { TEST_TIMEOUT_MS } from "./eventually";
import { createSandbox } from "./sandbox";
import { startWebEditor } from "./web-editor";

/** The workbench logs its start-up through the channel that carries mocha's report. */
const WORKBENCH_LOG_NOISE = /connection token|Creating a socket|grace time|builtin extensions|Service Worker/;

export function runInDesktop(vscodeExecutablePath: string): Promise<boolean> {
  return withCompiledSuite(async (extensionTestsPath) => {
    const sandbox = createSandbox();
    try {
      await runTests({
        vscodeExecutablePath,
        extensionDevelopmentPath: ROOT,
        extensionTestsPath,
        launchArgs: [
          sandbox.workspace,
          `--user-data-dir=${sandbox.userData}`,
          `--extensions-dir=${sandbox.extensions}`,
        ],
      });
      return true;
    } catch (error) {
      console.error(String(error));
      return false;
    } finally {
      sandbox.remove();
    }
  });
}

export function runInCodeServer(): Promise<boolean> {
  return withCompiledSuite(async (entry) => {
    const editor = await startWebEditor();
    let watchdog: NodeJS.Timeout | undefined;
    try {
      return await new Promise<boolean>((resolve, reject) => {
        // A broken extension host never calls back. Any output shows that it is alive.
        watchdog = setTimeout(
          () => reject(new Error("The extension host went silent.")),
          2 * TEST_TIMEOUT_MS,
        );
        const log = (level: string, args: unknown[]) => {
          watchdog?.refresh();
          if (level === "error" || !WORKBENCH_LOG_NOISE.test(String(args[0]))) console.log(...args);
        };
        Promise.all([
          editor.page.exposeFunction("codeAutomationLog", log),
          editor.page.exposeFunction("codeAutomationExit", (code: number) => resolve(code === 0)),
        ])
          .then(() =>
            editor.load({
              extensionDevelopmentPath: editor.uri(ROOT),
              extensionTestsPath: editor.uri(entry),
            }),
          )
          .catch(reject);
      });
    } finally {
      clearTimeout(watchdog);
      await editor.close();
    }
  });
}

/** The output stays inside the project, where VS Code counts it as the extension's code and mocha is found. */
async function withCompiledSuite(run: (entry: string) => Promise<boolean>): Promise<boolean> {
  mkdirSync(path.join(ROOT, "out"), { recursive: true });
  const outdir = mkdtempSync(path.join(ROOT, "out", "api-"));
  try {
    await build({
      absWorkingDir: ROOT,
      entryPoints: ["test/editor/api/index.ts", "test/editor/api/*.test.ts"],
      outdir,
      bundle: true,
      packages: "external",
      platform: "node",
      target: "node20",
    });
    return await run(path.join(outdir, "index.js"));
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
}
